import { type IDBPDatabase, openDB } from 'idb';
import { number, record } from '../formats/native/shape.ts';
import { readable } from './stored-records.ts';

/** An annotation as it stood until `time`. */
export interface Version {
  readonly revision: number;
  readonly time: number;
  /** An estimate. */
  readonly bytes: number;
}

const isVersion = record<Version>({ revision: number, time: number, bytes: number });
const TABLES = ['versions', 'contents'];
const MOST_VERSIONS = 20;
const MOST_BYTES = 32_000_000;
/** Earlier versions must leave room for the present ones. */
const SHARE_OF_QUOTA = 0.6;

/** Earlier versions of annotations, in a database of their own so that keeping one never holds up an edit. */
export class VersionStore {
  private connection?: Promise<IDBPDatabase>;
  private readonly name: string;

  constructor(name: string) {
    this.name = name;
  }

  /** The oldest first. */
  async list(annotation: string): Promise<Version[]> {
    const rows: unknown[] = await (await this.connect()).getAll('versions', allOf(annotation));
    return rows.flatMap((row) => readable(isVersion, row) ?? []);
  }

  async contentOf(annotation: string, revision: number): Promise<unknown> {
    return (await this.connect()).get('contents', [annotation, revision]);
  }

  async add(annotation: string, version: Version, content: unknown): Promise<void> {
    const { usage = 0, quota = Infinity } = (await navigator.storage?.estimate()) ?? {};
    if (usage + version.bytes > quota * SHARE_OF_QUOTA) return;
    const dropped = surplusOf([...(await this.list(annotation)), version]);
    const writing = (await this.connect()).transaction(TABLES, 'readwrite');
    await Promise.all([
      writing.objectStore('versions').put(version, [annotation, version.revision]),
      writing.objectStore('contents').put(content, [annotation, version.revision]),
      ...dropped.flatMap(({ revision }) =>
        TABLES.map((table) => writing.objectStore(table).delete([annotation, revision])),
      ),
      writing.done,
    ]);
  }

  async remove(annotations: readonly string[]): Promise<void> {
    const writing = (await this.connect()).transaction(TABLES, 'readwrite');
    await Promise.all([
      ...annotations.flatMap((id) => TABLES.map((table) => writing.objectStore(table).delete(allOf(id)))),
      writing.done,
    ]);
  }

  private async connect(): Promise<IDBPDatabase> {
    const forget = (): void => (this.connection = undefined);
    this.connection ??= openDB(this.name, 1, {
      upgrade: (database) => TABLES.forEach((table) => database.createObjectStore(table)),
      blocking: () => void this.connection?.then((database) => database.close()).then(forget),
      terminated: forget,
    });
    this.connection.catch(forget);
    return this.connection;
  }
}

/** The versions to let go, so that the rest lie further apart the older they are. The first and last stay. */
export function surplusOf(versions: readonly Version[]): Version[] {
  const kept = [...versions];
  const now = kept.at(-1)?.time ?? 0;
  const isOver = (): boolean =>
    kept.length > MOST_VERSIONS || kept.reduce((sum, { bytes }) => sum + bytes, 0) > MOST_BYTES;
  const dropped: Version[] = [];
  while (kept.length > 2 && isOver()) {
    // The gap that each would leave, against its age.
    const gaps = kept.map(({ time }, at) => {
      const [before, after] = [kept[at - 1], kept[at + 1]];
      return before && after ? (after.time - before.time) / Math.max(1, now - time) : Infinity;
    });
    dropped.push(...kept.splice(gaps.indexOf(Math.min(...gaps)), 1));
  }
  return dropped;
}

function allOf(annotation: string): IDBKeyRange {
  return IDBKeyRange.bound([annotation, 0], [annotation, Infinity]);
}
