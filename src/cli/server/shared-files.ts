import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { audioDigestOf, HEAD_BYTES, inNameOrder, type SourceFacts } from '../../corpus/source.ts';
import { headOf } from '../disk.ts';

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
export function findFiles(paths: readonly string[], warn: (text: string) => void): SharedFile[] {
  const roots = paths.map((path) => realpathSync.native(path));
  const found = new Map<string, SharedFile>();
  const folders = new Set<string>();
  const waiting: { name: string; inFolder: boolean; real?: string }[] = paths.map((path) => ({
    name: resolve(path),
    inFolder: false,
  }));

  const visit = (name: string, inFolder: boolean, path = realpathSync.native(name)): void => {
    if (!roots.some((root) => isWithin(root, path)))
      return warn(`${name}: passed over, as it leads outside the given paths`);
    const status = statSync(path);
    if (status.isFile() && !found.has(name)) {
      const audioDigest = audioDigestOf(headOf(path, Math.min(HEAD_BYTES, status.size)), name);
      found.set(name, {
        path,
        facts: { name: name.split(sep).join('/'), size: status.size, audioDigest, inFolder },
      });
    } else if (status.isDirectory() && !folders.has(path)) {
      folders.add(path);
      for (const entry of inNameOrder(readdirSync(path, { withFileTypes: true }))) {
        const real = entry.isSymbolicLink() ? undefined : join(path, entry.name);
        if (!entry.name.startsWith('.')) waiting.push({ name: join(name, entry.name), inFolder: true, real });
      }
    }
  };
  for (const { name, inFolder, real } of waiting) {
    try {
      visit(name, inFolder, real);
    } catch (error) {
      if (!inFolder) throw error;
      warn(`${name}: passed over, as it cannot be read`);
    }
  }
  return [...found.values()];
}
