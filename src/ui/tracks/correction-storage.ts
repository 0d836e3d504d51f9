/** Keeps each stroke as a record of its own in browser storage, so that two tabs cannot overwrite each other's. */
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import { messageOf, notify } from '../kit/notices.ts';
import { type Correction, useTracks } from './track-store.ts';

interface Schema extends DBSchema {
  strokes: { key: string; value: Correction; indexes: { recording: string } };
}

let opening: Promise<IDBPDatabase<Schema>> | undefined;
const recalled = new Map<string, Promise<void>>();

async function database(): Promise<IDBPDatabase<Schema>> {
  return (opening ??= openDB<Schema>('tierline-corrections', 1, {
    upgrade: (db) =>
      void db.createObjectStore('strokes', { keyPath: 'id' }).createIndex('recording', 'recordingId'),
  }));
}

function hold(added: readonly Correction[], removed: readonly Correction[]): void {
  const gone = new Set([...added, ...removed].map(({ id }) => id));
  useTracks.setState(({ corrections }) => ({
    corrections: [...corrections.filter(({ id }) => !gone.has(id)), ...added].sort((a, b) =>
      a.id < b.id ? -1 : 1,
    ),
  }));
}

/** Brings a recording's corrections from earlier visits into `useTracks`. */
export function recallCorrections(recordingId: string): Promise<void> {
  const read = async (): Promise<void> => {
    // Storage that cannot be opened has taken no stroke, and says so at the first.
    const db = await database().catch(() => undefined);
    const stored = (await db?.getAllFromIndex('strokes', 'recording', recordingId)) ?? [];
    if (stored.length > 0) hold(stored, []);
  };
  const reading = recalled.get(recordingId) ?? read();
  recalled.set(recordingId, reading);
  return reading;
}

export function changeCorrections(added: readonly Correction[], removed: readonly Correction[] = []): void {
  const count = (more: number): void => useTracks.setState(({ unstored }) => ({ unstored: unstored + more }));
  hold(added, removed);
  count(1);
  const write = async (): Promise<void> => {
    const { store, done } = (await database()).transaction('strokes', 'readwrite');
    await Promise.all([
      ...added.map((each) => store.put(each)),
      ...removed.map(({ id }) => store.delete(id)),
      done,
    ]);
    count(-1);
  };
  write().catch((error: unknown) =>
    notify(
      `The browser cannot keep your corrections (${messageOf(error)}). Save them as SSFF before you leave.`,
      'error',
    ),
  );
}
