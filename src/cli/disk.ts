import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs';
import type { Neighbours } from '../formats/neighbours.ts';
import { MAX_BYTES } from '../formats/text/gunzip.ts';

const FILES_KEPT = 8;

/** The disk as readers see it. Listings and the files used last are kept, so a DBconfig is read once. */
export function diskNeighbours(): Neighbours {
  const folders = new Map<string, string[]>();
  const files = new Map<string, Uint8Array | undefined>();
  return {
    list(folder) {
      const names = folders.get(folder) ?? attempt(() => readdirSync(folder || '.')) ?? [];
      folders.set(folder, names);
      return names;
    },
    read(path, limit) {
      if (limit !== undefined) return attempt(() => headOf(path, limit));
      const bytes = files.get(path) ?? attempt(() => (isReadable(path) ? readFileSync(path) : undefined));
      files.delete(path);
      files.set(path, bytes);
      for (const old of files.keys()) if (files.size > FILES_KEPT) files.delete(old);
      return bytes;
    },
  };
}

function isReadable(path: string): boolean {
  const status = statSync(path);
  return status.isFile() && status.size <= 4 * MAX_BYTES;
}

export function headOf(path: string, limit: number): Uint8Array {
  const file = openSync(path, 'r');
  try {
    const head = new Uint8Array(limit);
    return head.subarray(0, readSync(file, head));
  } finally {
    closeSync(file);
  }
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
