import { open, readdir, realpath, stat } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import { audioDigestOf, HEAD_BYTES, type SourceFacts } from '../../corpus/source.ts';

export interface SharedFile {
  /** Absolute, with every link resolved. */
  readonly path: string;
  readonly facts: SourceFacts;
}

export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/**
 * The files named and those in the folders named. Hidden files are passed over; so are links that lead out of
 * the given paths and whatever else cannot be read in a folder, each with a warning.
 */
export async function findFiles(
  paths: readonly string[],
  warn: (text: string) => void,
): Promise<SharedFile[]> {
  const roots = await Promise.all(paths.map((path) => realpath(path)));
  const found = new Map<string, SharedFile>();
  const folders = new Set<string>();
  const waiting = paths.map((path) => ({ name: resolve(path), inFolder: false }));

  const visit = async (name: string, inFolder: boolean): Promise<void> => {
    const path = await realpath(name);
    if (!roots.some((root) => isWithin(root, path)))
      return warn(`${name}: passed over, as it leads outside the given paths`);
    const status = await stat(path);
    if (status.isFile() && !found.has(name)) {
      const audioDigest = audioDigestOf(await headOf(path));
      found.set(name, {
        path,
        facts: { name: name.split(sep).join('/'), size: status.size, audioDigest, inFolder },
      });
    } else if (status.isDirectory() && !folders.has(path)) {
      folders.add(path);
      for (const entry of (await readdir(path)).sort(new Intl.Collator('en', { numeric: true }).compare))
        if (!entry.startsWith('.')) waiting.push({ name: join(name, entry), inFolder: true });
    }
  };
  for (const { name, inFolder } of waiting) {
    await visit(name, inFolder).catch((error: unknown) => {
      if (!inFolder) throw error;
      warn(`${name}: passed over, as it cannot be read`);
    });
  }
  return [...found.values()];
}

async function headOf(path: string): Promise<Uint8Array> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(new Uint8Array(HEAD_BYTES), 0, HEAD_BYTES, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}
