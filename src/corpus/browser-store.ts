import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from 'idb';
import type { Change } from '../graph/change.ts';
import type { Graph } from '../graph/graph.ts';
import { checkStructure } from '../graph/structure.ts';
import { pack, type PackedGraph, unpack } from './packed-graph.ts';
import { type AnnotationSummary, isUnread, type RecordingSummary } from './recording.ts';
import {
  parseStored,
  readable,
  STORE_VERSION as version,
  storedAnnotation,
  storedChange,
  storedRecording,
  storedSnapshot,
  storedVersion,
} from './stored-records.ts';
import { VersionStore } from './version-store.ts';

/** Values are `unknown`, since another release or a failing disk may have written them. */
interface Schema extends DBSchema {
  recordings: { key: string; value: unknown };
  annotations: { key: string; value: unknown };
  snapshots: { key: string; value: unknown };
  journal: { key: [annotation: string, revision: number]; value: unknown };
}

const TABLES = ['recordings', 'annotations', 'snapshots', 'journal'] as const;
type Writing = IDBPTransaction<Schema, typeof TABLES, 'readwrite'>;

export interface Listing {
  readonly recordings: readonly RecordingSummary[];
  readonly revisions: ReadonlyMap<string, number>;
  /** The keys of records that are damaged or from a newer release. They are left as they are. */
  readonly unreadable: readonly IDBValidKey[];
}

export interface Loaded {
  readonly graph: Graph;
  readonly revision: number;
  readonly journal: readonly Change[];
}

/**
 * Recordings and annotations in IndexedDB. An annotation is a snapshot and the journal of changes since.
 * Each change raises its revision by one, and is accepted only from a tab that has seen the one before.
 */
export class BrowserStore {
  readonly versions: VersionStore;
  private connection?: Promise<IDBPDatabase<Schema>>;
  private readonly name: string;
  /** Each recording as this tab last read or wrote it. */
  private readonly seen = new Map<string, RecordingSummary>();

  constructor(name = 'tierline') {
    this.name = name;
    this.versions = new VersionStore(`${name}-versions`);
  }

  async list(): Promise<Listing> {
    const reading = (await this.connect()).transaction(['recordings', 'annotations']);
    const [recordingRows, annotationRows, recordingKeys, annotationKeys] = await Promise.all([
      reading.objectStore('recordings').getAll(),
      reading.objectStore('annotations').getAll(),
      reading.objectStore('recordings').getAllKeys(),
      reading.objectStore('annotations').getAllKeys(),
    ]);
    const heads = recordingRows.flatMap((row) => readable(storedRecording, row)?.recording ?? []);
    const recordings = new Map(
      heads.map((head) => [head.id, { ...head, annotations: Array<AnnotationSummary>() }]),
    );
    const revisions = new Map<string, number>();
    for (const row of annotationRows) {
      const stored = readable(storedAnnotation, row);
      if (!stored) continue;
      // Labels stay within reach even if their recording's own record is damaged.
      const id = recordings.has(stored.recording) ? stored.recording : `${stored.recording}-recovered`;
      const recording = recordings.get(id) ?? { id, name: 'recovered', annotations: [] };
      recordings.set(id, recording);
      recording.annotations.push(stored.annotation);
      revisions.set(stored.annotation.id, stored.revision);
    }
    for (const recording of recordings.values()) this.seen.set(recording.id, recording);
    return {
      recordings: [...recordings.values()].filter(({ annotations }) => annotations.length > 0),
      revisions,
      unreadable: [
        ...recordingKeys.filter((key) => !recordings.has(key)),
        ...annotationKeys.filter((key) => !revisions.has(key)),
      ],
    };
  }

  /** Throws if the annotation is damaged or from a newer release. */
  async load(id: string): Promise<Loaded> {
    const reading = (await this.connect()).transaction(TABLES);
    const [annotationRow, snapshotRow, journalRows] = await Promise.all([
      reading.objectStore('annotations').get(id),
      reading.objectStore('snapshots').get(id),
      reading.objectStore('journal').getAll(journalOf(id)),
    ]);
    const { revision } = parseStored(storedAnnotation, annotationRow);
    const snapshot = parseStored(storedSnapshot, snapshotRow);
    const journal = journalRows.map((row) => parseStored(storedChange, row).change);
    if (snapshot.revision + journal.length !== revision) throw new Error('some of its edits are missing');
    return { graph: replay(snapshot.graph, journal), revision, journal };
  }

  /** Copies the records that make up an earlier revision, which the journal must still reach. */
  async keepVersion(id: string, revision: number): Promise<void> {
    const reading = (await this.connect()).transaction(TABLES);
    const [snapshotRow, journal] = await Promise.all([
      reading.objectStore('snapshots').get(id),
      reading.objectStore('journal').getAll(journalOf(id, revision)),
    ]);
    const snapshot = parseStored(storedSnapshot, snapshotRow);
    if (snapshot.revision + journal.length !== revision) return;
    const { nodes, arcs, ...rest } = snapshot.graph;
    const bytes = nodes.byteLength + arcs.byteLength + JSON.stringify([rest, journal]).length;
    await this.versions.add(id, { revision, time: Date.now(), bytes }, { version, snapshot, journal });
  }

  async loadVersion(id: string, revision: number): Promise<Graph> {
    const { snapshot, journal } = parseStored(storedVersion, await this.versions.contentOf(id, revision));
    return replay(
      snapshot.graph,
      journal.map(({ change }) => change),
    );
  }

  /** All that is stored under a recording's or an annotation's key, unchecked. */
  async rawRecords(key: IDBValidKey): Promise<Record<string, unknown>> {
    const reading = (await this.connect()).transaction(TABLES);
    const only = IDBKeyRange.only(key);
    const [recording, annotation, snapshot, journal] = await Promise.all([
      reading.objectStore('recordings').get(only),
      reading.objectStore('annotations').get(only),
      reading.objectStore('snapshots').get(only),
      reading.objectStore('journal').getAll(journalOf(key)),
    ]);
    return { key, recording, annotation, snapshot, journal };
  }

  /**
   * Stores names and audio facts, and those of the annotations that `snapshots` holds, which are new.
   * What another tab has changed of them stays, unless this tab has changed it too.
   */
  async save(
    recordings: readonly RecordingSummary[],
    snapshots: ReadonlyMap<string, PackedGraph>,
  ): Promise<void> {
    await this.write(async (writing) => {
      const table = writing.objectStore('annotations');
      const saveAnnotation = async (recording: string, annotation: AnnotationSummary): Promise<unknown> => {
        const { id } = annotation;
        const graph = snapshots.get(id);
        const stored = readable(storedAnnotation, await table.get(id));
        // Another tab may have read a listed file first, and edited it.
        if (graph && !stored?.revision) {
          await writing.objectStore('snapshots').put({ version, revision: 0, graph }, id);
          return table.put({ version, recording, annotation, revision: 0 }, id);
        }
        if (!stored)
          return isUnread(annotation) && table.put({ version, recording, annotation, revision: 0 }, id);
        const facts =
          annotation.source && !isUnread(annotation)
            ? annotation
            : { ...annotation, source: stored.annotation.source };
        const seen = this.seen.get(recording)?.annotations.find((other) => other.id === id);
        const { name } = facts.name === seen?.name ? stored.annotation : facts;
        return table.put({ ...stored, recording, annotation: { ...facts, name } }, id);
      };
      await Promise.all(
        recordings.map(async ({ annotations, ...mine }) => {
          const seen = this.seen.get(mine.id);
          const row = seen && (await writing.objectStore('recordings').get(mine.id));
          const theirs = seen && readable(storedRecording, row)?.recording;
          const recording = theirs ? merged(seen, mine, theirs) : mine;
          await writing.objectStore('recordings').put({ version, recording }, recording.id);
          for (const annotation of annotations) await saveAnnotation(recording.id, annotation);
        }),
      );
    });
    for (const recording of recordings) this.seen.set(recording.id, recording);
  }

  /** Adds the change that follows `revision`. Gives false, and writes nothing, if another tab came first. */
  append(id: string, revision: number, change: Change): Promise<boolean> {
    return this.write(async (writing) => {
      const stored = readable(storedAnnotation, await writing.objectStore('annotations').get(id));
      if (stored?.revision !== revision) return false;
      await writing.objectStore('journal').put({ version, change }, [id, revision + 1]);
      await writing.objectStore('annotations').put({ ...stored, revision: revision + 1 }, id);
      return true;
    });
  }

  /** Folds the journal into the snapshot. It needs only what is stored, so a worker can do it while edits go on. */
  async compact(id: string): Promise<void> {
    const { graph, revision, journal } = await this.load(id);
    const snapshot = { version, revision, graph: pack(graph) };
    await this.write(async (writing) => {
      const folded = journalOf(id, revision);
      // Another tab may have compacted or removed the annotation meanwhile.
      if (journal.length === 0 || (await writing.objectStore('journal').count(folded)) !== journal.length)
        return;
      await writing.objectStore('snapshots').put(snapshot, id);
      await writing.objectStore('journal').delete(folded);
    });
  }

  /** With a `revision`, an annotation goes only if no tab has edited it since. */
  async remove(removals: readonly Removal[]): Promise<void> {
    // One that was never edited has no versions.
    const edited = removals.filter(
      ({ table, revision }) => table === 'annotations' && revision === undefined,
    );
    if (edited.length > 0) await this.versions.remove(edited.map(({ id }) => id)).catch(() => undefined);
    await this.write(async (writing) => {
      for (const { table, id, revision } of removals) {
        if (table === 'annotations') {
          const stored = readable(storedAnnotation, await writing.objectStore(table).get(id));
          if (revision !== undefined && stored?.revision !== revision) continue;
          await writing.objectStore('snapshots').delete(id);
          await writing.objectStore('journal').delete(journalOf(id));
        }
        await writing.objectStore(table).delete(id);
      }
    });
  }

  /** All or nothing, and on the disk by the time it resolves. */
  private async write<T>(work: (writing: Writing) => Promise<T>): Promise<T> {
    let writing: Writing | undefined;
    try {
      writing = (await this.connect()).transaction(TABLES, 'readwrite', { durability: 'strict' });
      const [result] = await Promise.all([work(writing), writing.done]);
      return result;
    } catch (error) {
      const cause = writing?.error ?? error;
      if (!writing) this.connection = undefined;
      try {
        writing?.abort();
      } catch {
        // The failure has aborted it already.
      }
      throw cause;
    }
  }

  private async connect(): Promise<IDBPDatabase<Schema>> {
    const forget = (): void => (this.connection = undefined);
    try {
      return await (this.connection ??= openDB<Schema>(this.name, version, {
        upgrade: (database) => TABLES.forEach((table) => database.createObjectStore(table)),
        blocking: () => void this.connection?.then((database) => database.close()).then(forget),
        terminated: forget,
      }));
    } catch (error) {
      forget();
      throw error;
    }
  }
}

export interface Removal {
  readonly table: 'recordings' | 'annotations';
  readonly id: string;
  readonly revision?: number;
}

type Facts = Omit<RecordingSummary, 'annotations'>;

function merged(seen: Facts, mine: Facts, theirs: Facts): Facts {
  const pick = <Key extends keyof Facts>(key: Key): Facts[Key] =>
    (mine[key] === seen[key] ? theirs : mine)[key];
  return { ...mine, name: pick('name'), media: pick('media'), mark: pick('mark'), comment: pick('comment') };
}

function replay(packed: PackedGraph, journal: readonly Change[]): Graph {
  const graph = unpack(packed);
  for (const change of journal) graph.apply(change);
  const [fault] = checkStructure(graph);
  if (fault) throw new Error(fault.cause);
  return graph;
}

function journalOf(id: IDBValidKey, upTo = Infinity): IDBKeyRange {
  return IDBKeyRange.bound([id, 0], [id, upTo]);
}
