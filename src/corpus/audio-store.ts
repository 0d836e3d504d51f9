import { type IDBPDatabase, openDB } from 'idb';
import type { MediaSummary } from './recording.ts';

const TABLE = 'audio';
/** Audio can be chosen again and labels cannot, so audio must leave them room. */
const SHARE_OF_QUOTA = 0.5;

/**
 * Copies of audio files, by recording. It is a database of its own, so that a long copy never holds up an
 * edit. Every failure here only means that the file is asked for by name, so none is thrown.
 */
export class AudioStore {
  private connection?: Promise<IDBPDatabase>;

  async get(recording: string, media: MediaSummary): Promise<Blob | undefined> {
    const stored: unknown = await this.attempt((database) => database.get(TABLE, [recording, media.digest]));
    return stored instanceof Blob && (media.size === 0 || stored.size === media.size) ? stored : undefined;
  }

  /** Keeps the file in place of any other for this recording, if there is room. */
  async put(recording: string, media: MediaSummary, blob: Blob): Promise<void> {
    if (await this.get(recording, media)) return;
    await this.remove(recording);
    await this.attempt(async (database) => {
      const { usage = 0, quota = Infinity } = (await navigator.storage?.estimate()) ?? {};
      if (usage + blob.size > quota * SHARE_OF_QUOTA) return;
      // A slice is stored as bytes, where a File might be stored as a path that later leads nowhere.
      await database.put(TABLE, blob.slice(0, blob.size, blob.type), [recording, media.digest]);
    });
  }

  async remove(recording: string): Promise<void> {
    await this.attempt((database) => database.delete(TABLE, IDBKeyRange.bound([recording], [recording, []])));
  }

  private async attempt<T>(work: (database: IDBPDatabase) => Promise<T>): Promise<T | undefined> {
    try {
      this.connection ??= openDB('tierline-audio', 1, {
        upgrade: (database) => database.createObjectStore(TABLE),
      });
      return await work(await this.connection);
    } catch {
      this.connection = undefined;
      return undefined;
    }
  }
}
