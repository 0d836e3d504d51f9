import { type Change, compose } from '../graph/change.ts';
import { Editor, type History } from '../graph/editor.ts';
import type { Graph } from '../graph/graph.ts';
import type { BrowserStore, Removal } from './browser-store.ts';
import { Residents } from './residents.ts';
import { Upkeep, type UpkeepHost } from './upkeep.ts';
import { type PackedGraph, packSettled, unpack } from './packed-graph.ts';
import type { RecordingSummary } from './recording.ts';

export type SaveState =
  { readonly state: 'saved' | 'saving' } | { readonly state: 'failed'; readonly cause: string };

/** An annotation that this tab has opened. */
interface Held {
  id: string;
  /** Gone once nothing uses it and all is saved. It is then loaded again, and given its history back. */
  editor?: WeakRef<Editor>;
  history?: History;
  removed?: boolean;
  /** Its first state, until that is stored. */
  unstored?: PackedGraph;
  revision: number;
  readonly pending: Change[];
}

export interface AutosaveHost extends UpkeepHost {
  findRecording(id: string): RecordingSummary | undefined;
  ownerIdOf(annotation: string): string | undefined;
  onSaveState(state: SaveState): void;
  /** Another tab changed the annotation first. Returns the id of a new annotation to take this tab's version. */
  branch(id: string): string;
  /** An annotation was edited here or, with no change given, by another tab. */
  onEdit(id: string, change?: Change): void;
}

const RETRY_MS = 2000;
const RECORDINGS_PER_WRITE = 100;

/** Keeps the store up with this tab's work. What cannot be written stays in memory and is tried again. */
export class Autosave {
  /** Rises with everything that there is to write. */
  generation = 0;
  readonly upkeep: Upkeep;
  private state: SaveState = { state: 'saved' };
  private readonly held = new Map<string, Held>();
  /** Those with changes to write, whose editors must stay until then. */
  private readonly edited = new Map<Held, Editor>();
  private readonly residents = new Residents();
  private readonly changedRecordings = new Set<string>();
  private readonly removals: Removal[] = [];
  private running = false;
  /** A run is about to start. */
  private due = false;
  private timer?: ReturnType<typeof setTimeout>;
  private readonly store: BrowserStore;
  private readonly host: AutosaveHost;

  constructor(store: BrowserStore, host: AutosaveHost) {
    this.store = store;
    this.host = host;
    this.upkeep = new Upkeep(host);
  }

  get isIdle(): boolean {
    return !this.running && !this.hasWork;
  }

  /** Holds a new annotation. It is stored with its recording: call `saveRecording`. */
  add(id: string, graph: PackedGraph): void {
    this.held.set(id, { id, unstored: graph, revision: 0, pending: [] });
  }

  saveRecording(id: string): void {
    this.changedRecordings.add(id);
    this.schedule();
  }

  remove(removal: Removal): void {
    const held = this.held.get(removal.id);
    if (held) held.removed = true;
    if (held) this.edited.delete(held);
    this.held.delete(removal.id);
    this.removals.push(removal);
    this.schedule();
  }

  /** The annotation's one editor, whose every change is saved. */
  async editorOf(id: string): Promise<Editor> {
    const known = this.held.get(id);
    const living = known?.editor?.deref();
    if (living) return this.residents.use(living);
    if (known?.unstored) return this.edit(known, unpack(known.unstored));
    const { graph, revision, journal } = await this.store.load(id);
    const held = this.held.get(id);
    if (held?.editor?.deref()) return this.editorOf(id);
    this.upkeep.loaded(id, journal);
    if (held?.revision === revision) return this.edit(held, graph);
    // Another tab has edited it, so this tab's history no longer fits.
    if (held) this.host.onEdit(id);
    return this.edit({ id, revision, pending: [] }, graph);
  }

  /** The annotation as it stands, if this tab holds it. */
  snapshotOf(id: string): PackedGraph | undefined {
    const held = this.held.get(id);
    const editor = held?.editor?.deref();
    return editor ? packSettled(editor) : held?.unstored;
  }

  idOf(editor: Editor): string | undefined {
    return [...this.held.values()].find((held) => held.editor?.deref() === editor)?.id;
  }

  isUnsaved(id: string): boolean {
    const held = this.held.get(id);
    return held !== undefined && (held.unstored !== undefined || held.pending.length > 0);
  }

  isEdited(id: string): boolean {
    const held = this.held.get(id);
    return held !== undefined && held.revision + held.pending.length > 0;
  }

  /** Lets go of annotations that another tab has changed. Call it only when idle. */
  dropOutdated(revisions: ReadonlyMap<string, number>): void {
    for (const { id, revision } of this.held.values())
      if (revisions.get(id) !== revision && this.held.delete(id)) this.host.onEdit(id);
  }

  fail(error: unknown): void {
    this.report({ state: 'failed', cause: describeStorageError(error) });
  }

  private get hasWork(): boolean {
    return this.edited.size + this.changedRecordings.size + this.removals.length > 0;
  }

  private edit(held: Held, graph: Graph): Editor {
    const editor = new Editor(graph, (held.history ??= { done: [], undone: [] }));
    held.editor = new WeakRef(editor);
    this.held.set(held.id, held);
    editor.journal((change) => {
      if (held.removed) return;
      held.pending.push(change);
      this.edited.set(held, editor);
      this.schedule();
      this.host.onEdit(held.id, change);
    });
    return this.residents.use(editor);
  }

  private schedule(delay = 0): void {
    this.generation++;
    if (this.state.state === 'saved') this.report({ state: 'saving' });
    if (this.running || this.due) return;
    this.due = delay === 0;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.run(), delay);
  }

  private async run(): Promise<void> {
    this.due = false;
    this.running = true;
    try {
      while (this.hasWork) {
        // Removals go first, since they may make the room that the rest needs.
        await this.writeRemovals();
        for (const held of [...this.edited.keys()]) if (!held.unstored) await this.writeEdits(held);
        await this.writeRecordings();
      }
      this.running = false;
      this.report({ state: 'saved' });
    } catch (error) {
      this.running = false;
      this.fail(error);
      this.schedule(RETRY_MS);
    }
  }

  private async writeRemovals(): Promise<void> {
    const removals = [...this.removals];
    if (removals.length > 0) await this.store.remove(removals);
    this.removals.splice(0, removals.length);
  }

  private async writeEdits(held: Held): Promise<void> {
    const count = held.pending.length;
    const change = compose(held.pending);
    if (!(await this.store.append(held.id, held.revision, change))) return this.branch(held);
    held.revision++;
    held.pending.splice(0, count);
    if (held.pending.length === 0) this.edited.delete(held);
    this.upkeep.appended(held.id, held.revision, change);
  }

  private branch(held: Held): void {
    const editor = this.edited.get(held);
    if (!editor) return;
    this.edited.delete(held);
    if (this.held.get(held.id) === held) this.held.delete(held.id);
    held.unstored = packSettled(editor);
    held.revision = held.pending.length = 0;
    held.id = this.host.branch(held.id);
    this.held.set(held.id, held);
  }

  private async writeRecordings(): Promise<void> {
    // Edits wait for their annotation's first state, which must not queue behind a large folder's list.
    const urgent = [...this.edited.keys()].flatMap(
      ({ id, unstored }) => (unstored && this.host.ownerIdOf(id)) || [],
    );
    const ids = [...new Set([...urgent, ...this.changedRecordings])].slice(0, RECORDINGS_PER_WRITE);
    if (ids.length === 0) return;
    const recordings = ids.flatMap((id) => this.host.findRecording(id) ?? []);
    const held = recordings.flatMap(({ annotations }) =>
      annotations.flatMap(({ id }) => this.held.get(id) ?? []),
    );
    await this.store.save(
      recordings,
      new Map(held.flatMap(({ id, unstored }) => (unstored ? [[id, unstored]] : []))),
    );
    for (const annotation of held) {
      annotation.unstored = undefined;
      if (!annotation.editor) this.held.delete(annotation.id);
    }
    const written = new Set<RecordingSummary | undefined>([...recordings, undefined]);
    // A recording that changed during the write is written again.
    for (const id of ids) if (written.has(this.host.findRecording(id))) this.changedRecordings.delete(id);
  }

  report(state: SaveState): void {
    this.state = state;
    this.host.onSaveState(state);
  }
}

function describeStorageError(error: unknown): string {
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  if (name === 'QuotaExceededError') return 'Browser storage is full';
  if (name === 'VersionError') return 'Browser storage belongs to a newer version of Tierline';
  if (name === 'SecurityError' || !globalThis.indexedDB) return 'Browser storage is denied';
  return `Browser storage is not available (${message.replace(/\.$/, '')})`;
}
