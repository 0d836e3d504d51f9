import { type Change, compose } from '../graph/change.ts';
import { Editor } from '../graph/editor.ts';
import type { BrowserStore, Removal } from './browser-store.ts';
import { type PackedGraph, packSettled, unpack } from './packed-graph.ts';
import type { RecordingSummary } from './recording.ts';

export type SaveState =
  { readonly state: 'saved' | 'saving' } | { readonly state: 'failed'; readonly cause: string };

/** An annotation that this tab holds in memory. */
interface Held {
  id: string;
  editor?: Editor;
  stopJournal?: () => void;
  /** Its first state, until that is stored. */
  unstored?: PackedGraph;
  revision: number;
  readonly pending: Change[];
  /** The cost of replaying its journal. */
  weight: number;
}

export interface AutosaveHost {
  findRecording(id: string): RecordingSummary | undefined;
  ownerIdOf(annotation: string): string | undefined;
  onSaveState(state: SaveState): void;
  /** Another tab changed the annotation first. Returns the id of a new annotation to take this tab's version. */
  branch(id: string): string;
  compact(id: string): Promise<void>;
  /** An annotation was edited here or, with no change given, by another tab. */
  onEdit(id: string, change?: Change): void;
}

const RETRY_MS = 2000;
const RECORDINGS_PER_WRITE = 100;
const COMPACT_AT_WEIGHT = 20_000;
const ENTRY_WEIGHT = 100;

/** Keeps the store up with this tab's work. What cannot be written stays in memory and is tried again. */
export class Autosave {
  /** Rises with everything that there is to write. */
  generation = 0;
  private state: SaveState = { state: 'saved' };
  private readonly held = new Map<string, Held>();
  private readonly edited = new Set<Held>();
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
  }

  get isIdle(): boolean {
    return !this.running && !this.hasWork;
  }

  /** Holds a new annotation. It is stored with its recording: call `saveRecording`. */
  add(id: string, graph: PackedGraph): void {
    this.held.set(id, { id, unstored: graph, revision: 0, pending: [], weight: 0 });
  }

  saveRecording(id: string): void {
    this.changedRecordings.add(id);
    this.schedule();
  }

  remove(removal: Removal): void {
    const held = this.held.get(removal.id);
    held?.stopJournal?.();
    if (held) this.edited.delete(held);
    this.held.delete(removal.id);
    this.removals.push(removal);
    this.schedule();
  }

  /** The annotation's one editor, whose every change is saved. */
  async editorOf(id: string): Promise<Editor> {
    const known = this.held.get(id);
    if (known?.editor) return known.editor;
    if (known?.unstored) return this.edit(known, new Editor(unpack(known.unstored)));
    const { graph, revision, journal } = await this.store.load(id);
    const weight = journal.reduce((sum, change) => sum + weightOf(change), 0);
    return this.held.get(id)?.editor ?? this.edit({ id, revision, pending: [], weight }, new Editor(graph));
  }

  /** The annotation as it stands, if this tab holds it. */
  snapshotOf(id: string): PackedGraph | undefined {
    const held = this.held.get(id);
    return held?.editor ? packSettled(held.editor) : held?.unstored;
  }

  idOf(editor: Editor): string | undefined {
    return [...this.held.values()].find((held) => held.editor === editor)?.id;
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

  private edit(held: Held, editor: Editor): Editor {
    held.editor = editor;
    this.held.set(held.id, held);
    held.stopJournal = editor.journal((change) => {
      held.pending.push(change);
      this.edited.add(held);
      this.schedule();
      this.host.onEdit(held.id, change);
    });
    return editor;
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
        for (const held of [...this.edited]) if (!held.unstored) await this.writeEdits(held);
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
    held.weight += weightOf(change);
    if (held.weight < COMPACT_AT_WEIGHT) return;
    held.weight = 0;
    // If this fails, the journal still holds everything.
    this.host.compact(held.id).catch(() => undefined);
  }

  private branch(held: Held): void {
    if (!this.edited.delete(held) || !held.editor) return;
    if (this.held.get(held.id) === held) this.held.delete(held.id);
    held.unstored = packSettled(held.editor);
    held.revision = held.weight = held.pending.length = 0;
    held.id = this.host.branch(held.id);
    this.held.set(held.id, held);
  }

  private async writeRecordings(): Promise<void> {
    // Edits wait for their annotation's first state, which must not queue behind a large folder's list.
    const urgent = [...this.edited].flatMap(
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

function weightOf({ nodes, arcs, links }: Change): number {
  return ENTRY_WEIGHT + nodes.length + arcs.length + links.length;
}

function describeStorageError(error: unknown): string {
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  if (name === 'QuotaExceededError') return 'Browser storage is full';
  if (name === 'VersionError') return 'Browser storage belongs to a newer version of Tierline';
  if (name === 'SecurityError' || !globalThis.indexedDB) return 'Browser storage is denied';
  return `Browser storage is not available (${message.replace(/\.$/, '')})`;
}
