import { folderPart, type Neighbours } from '../formats/neighbours.ts';

/** Files that take time to reach: picked, dropped or served. */
export interface DistantFiles {
  list(folder: string): Promise<readonly string[]> | readonly string[];
  read(path: string, limit?: number): Promise<Blob | undefined>;
}

class NotFetched extends Error {
  readonly fetch: () => Promise<unknown>;

  constructor(fetch: () => Promise<unknown>) {
    super('a file is still to be fetched');
    this.fetch = fetch;
  }
}

/**
 * Readers cannot wait. So `work` is stopped when it asks for something new, and run again once that is here.
 * `folders` may be kept from call to call while no file comes or goes.
 */
export async function withNeighbours<T>(
  file: string,
  distant: DistantFiles,
  work: (neighbours: Neighbours) => T,
  folders = new Map<string, readonly string[]>(),
): Promise<T> {
  const files = new Map<string, Uint8Array | undefined>();
  const neighbours: Neighbours = {
    list(folder) {
      const names = folders.get(folder);
      if (names) return names;
      throw new NotFetched(async () => folders.set(folder, await distant.list(folder)));
    },
    read(path, limit) {
      const key = `${limit}:${path}`;
      if (files.has(key)) return files.get(key);
      throw new NotFetched(async () => {
        const blob = await distant.read(path, limit);
        files.set(key, blob && new Uint8Array(await blob.arrayBuffer()));
      });
    },
  };
  for (;;) {
    try {
      // Every reading ends with a look into this folder, and a long one should not be done twice.
      neighbours.list(folderPart(file));
      return work(neighbours);
    } catch (error) {
      if (!(error instanceof NotFetched)) throw error;
      await error.fetch();
    }
  }
}
