import type { Change } from '../graph/change.ts';
import type { Editor } from '../graph/editor.ts';
import { Autosave, type SaveState } from './autosave.ts';
import type { BrowserStore } from './browser-store.ts';
import type { Part } from './opening.ts';
import { pack, type PackedGraph } from './packed-graph.ts';
import { sourceOfPart } from './pairing.ts';
import {
  type AnnotationSummary,
  belongsInFolder,
  freshId,
  freshName,
  isUnread,
  type RecordingSummary,
} from './recording.ts';
import type { UpkeepHost } from './upkeep.ts';
import type { Version } from './version-store.ts';

export interface LibraryEvents extends UpkeepHost {
  /** The recordings have changed. Many changes in a row are told once. */
  onRecordings(): void;
  onSaveState(state: SaveState): void;
  /** Another tab changed an annotation too, so this tab's editor now belongs to `copy`. */
  onBranch(original: AnnotationSummary, copy: AnnotationSummary): void;
  /** Reads a file that was only listed. */
  readListed?(file: string): Promise<Part>;
}

/** Told of each edit to an annotation. There is no change to give where another tab made it. */
export type EditListener = (annotation: string, change?: Change) => void;

/** The recordings that the user has open, kept in browser storage. Everything works without storage too. */
export class Library {
  private byId = new Map<string, RecordingSummary>();
  private readonly autosave: Autosave;
  private readonly store: BrowserStore;
  private readonly events: LibraryEvents;
  private readonly editListeners = new Set<EditListener>();
  /** Each annotation's recording. An entry may be out of date. */
  private readonly owners = new Map<string, string>();
  private readonly editCounts = new Map<string, number>();
  private announcing = false;

  constructor(store: BrowserStore, events: LibraryEvents) {
    this.store = store;
    this.events = events;
    this.autosave = new Autosave(store, {
      ...events,
      findRecording: (id) => this.find(id),
      ownerIdOf: (id) => this.ownerOf(id)?.id,
      branch: (id) => this.branch(id),
      onEdit: (id, change) => {
        if (change) this.noteEdit(id);
        this.editListeners.forEach((listener) => listener(id, change));
      },
    });
  }

  get recordings(): RecordingSummary[] {
    return [...this.byId.values()];
  }

  get hasUnsavedWork(): boolean {
    return !this.autosave.isIdle;
  }

  /** Returns the way to stop. */
  onEdit(listener: EditListener): () => void {
    this.editListeners.add(listener);
    return () => this.editListeners.delete(listener);
  }

  isUnsaved(annotation: string): boolean {
    return this.autosave.isUnsaved(annotation);
  }

  find(id: string): RecordingSummary | undefined {
    return this.byId.get(id);
  }

  ownerOf(annotation: string): RecordingSummary | undefined {
    const owner = this.byId.get(this.owners.get(annotation) ?? '');
    return owner?.annotations.some(({ id }) => id === annotation) ? owner : undefined;
  }

  findAnnotation(id: string): AnnotationSummary | undefined {
    return this.ownerOf(id)?.annotations.find((annotation) => annotation.id === id);
  }

  /** Rises with each edit made in this tab. */
  editCountOf(annotation: string): number {
    return this.editCounts.get(annotation) ?? 0;
  }

  /** Takes in what earlier visits and other tabs have stored. Returns the keys of unreadable records. */
  async refresh(): Promise<readonly IDBValidKey[]> {
    if (this.hasUnsavedWork) return [];
    const { generation } = this.autosave;
    try {
      const { recordings, revisions, unreadable } = await this.store.list();
      if (generation !== this.autosave.generation) return unreadable;
      this.byId = new Map();
      for (const recording of recordings) this.hold(recording);
      this.autosave.dropOutdated(revisions);
      this.autosave.report({ state: 'saved' });
      this.announce();
      return unreadable;
    } catch (error) {
      this.autosave.fail(error);
      return [];
    }
  }

  async editorOf(annotation: string): Promise<Editor> {
    const part = this.isUnread(annotation) ? await this.readListed(annotation) : undefined;
    // Another call may have read it meanwhile.
    if (part?.graph && this.isUnread(annotation)) {
      this.autosave.add(annotation, part.graph);
      this.amendAnnotation(annotation, { source: sourceOfPart(part) });
    }
    return this.autosave.editorOf(annotation);
  }

  /** The annotation that an editor belongs to, unless it was removed or another tab has changed it. */
  annotationOf(editor: Editor): string | undefined {
    return this.autosave.idOf(editor);
  }

  /** An annotation as it stands, without keeping it in memory. */
  async snapshotOf(annotation: string): Promise<PackedGraph> {
    const part = this.isUnread(annotation) ? await this.readListed(annotation) : undefined;
    if (part?.graph && this.isUnread(annotation)) return part.graph;
    return this.autosave.snapshotOf(annotation) ?? pack((await this.store.load(annotation)).graph);
  }

  /** The latest first. */
  async versionsOf(annotation: string): Promise<Version[]> {
    await this.autosave.upkeep.done;
    return (await this.store.versions.list(annotation)).reverse();
  }

  keepVersionBeforeNextEdit(annotation: string): void {
    this.autosave.upkeep.makeVersionDue(annotation);
  }

  /** Adds a recording, or replaces the one with its id. */
  put(recording: RecordingSummary): void {
    this.hold(recording);
    this.autosave.saveRecording(recording.id);
    this.announce();
  }

  /** Returns the new annotation, whose name is made unique within the recording. */
  addAnnotation(
    recordingId: string,
    facts: Omit<AnnotationSummary, 'id'>,
    graph?: PackedGraph,
  ): AnnotationSummary {
    const recording = this.byId.get(recordingId);
    if (!recording) throw new RangeError('The recording has been removed');
    const name = freshName(facts.name, new Set(recording.annotations.map((other) => other.name)));
    const annotation = { ...facts, id: freshId(), name };
    if (graph) this.autosave.add(annotation.id, graph);
    this.put({ ...recording, annotations: [...recording.annotations, annotation] });
    return annotation;
  }

  renameAnnotation(id: string, name: string): void {
    this.amendAnnotation(id, { name });
  }

  amendAnnotation(id: string, facts: Partial<Omit<AnnotationSummary, 'id'>>): void {
    const owner = this.ownerOf(id);
    if (owner)
      this.put({
        ...owner,
        annotations: owner.annotations.map((a) => (a.id === id ? { ...a, ...facts } : a)),
      });
  }

  /** After an annotation has failed to load, lets its file be opened afresh beside it. Nothing is written. */
  distrust(id: string): void {
    if (this.isUnread(id)) return;
    const owner = this.ownerOf(id);
    const annotations = owner?.annotations.map((other) =>
      other.id === id ? { id, name: other.name } : other,
    );
    if (owner && annotations) this.byId.set(owner.id, { ...owner, annotations });
  }

  removeAnnotation(id: string, revision?: number): void {
    const owner = this.ownerOf(id);
    this.autosave.remove({ table: 'annotations', id, revision });
    if (owner) this.put({ ...owner, annotations: owner.annotations.filter((other) => other.id !== id) });
  }

  /** Removes an annotation that no tab has ever edited. */
  async removeIfUnedited(id: string): Promise<void> {
    await this.editorOf(id);
    if (!this.autosave.isEdited(id)) this.removeAnnotation(id, 0);
  }

  removeRecording(id: string): void {
    for (const annotation of this.find(id)?.annotations ?? [])
      this.autosave.remove({ table: 'annotations', id: annotation.id });
    this.autosave.remove({ table: 'recordings', id });
    this.byId.delete(id);
    this.announce();
  }

  private hold(recording: RecordingSummary): void {
    this.byId.set(recording.id, recording);
    for (const { id } of recording.annotations) this.owners.set(id, recording.id);
  }

  private isUnread(id: string): boolean {
    const annotation = this.findAnnotation(id);
    return annotation !== undefined && isUnread(annotation);
  }

  private readListed(id: string): Promise<Part> | undefined {
    return this.events.readListed?.(this.findAnnotation(id)?.source?.name ?? '');
  }

  private noteEdit(id: string): void {
    this.editCounts.set(id, this.editCountOf(id) + 1);
    const [owner, annotation] = [this.ownerOf(id), this.findAnnotation(id)];
    if (owner && annotation && !annotation.unwritten && belongsInFolder(owner, annotation))
      this.amendAnnotation(id, { unwritten: true });
  }

  private branch(id: string): string {
    const original = this.findAnnotation(id);
    const owner = this.ownerOf(id)?.id ?? freshId();
    if (!this.find(owner)) this.put({ id: owner, name: 'recovered', annotations: [] });
    const copy = this.addAnnotation(owner, { name: `${original?.name ?? 'annotation'} (copy)` });
    this.events.onBranch(original ?? copy, copy);
    return copy.id;
  }

  private announce(): void {
    if (this.announcing) return;
    this.announcing = true;
    queueMicrotask(() => {
      this.announcing = false;
      this.events.onRecordings();
    });
  }
}
