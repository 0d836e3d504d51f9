import type { InputFile } from './format.ts';

/** The files around one that is being read, on a disk, in a zip or among those dropped. */
export interface Neighbours {
  /** The names of a folder's files and folders. `folder` is empty or ends in `/`. */
  list(folder: string): readonly string[];
  /** A file's bytes; with `limit`, at least the first so many. */
  read(path: string, limit?: number): Uint8Array | undefined;
}

/** A path's folder, with its final `/`. */
export function folderPart(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

/** Follows a relative path from a folder. */
export function resolvePath(folder: string, relative: string): string {
  const steps = folder.split('/').slice(0, -1);
  for (const step of relative.split('/')) {
    if (step === '..' && !['..', '.', '', undefined].includes(steps.at(-1))) steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  return steps.join('/') + (steps.length > 0 && relative.endsWith('/') ? '/' : '');
}

/** What each folder holds, for `Neighbours.list`. */
export function listFolders(paths: Iterable<string>): Map<string, string[]> {
  const folders = new Map<string, string[]>();
  for (let path of paths) {
    for (;;) {
      const folder = folderPart(path);
      const known = folders.get(folder);
      if (known) known.push(path.slice(folder.length));
      else folders.set(folder, [path.slice(folder.length)]);
      if (known || folder.length <= 1) break;
      path = folder.slice(0, -1);
    }
  }
  return folders;
}

export function neighboursAmong(files: readonly InputFile[]): Neighbours {
  const contents = new Map(files.map(({ name, bytes }) => [name, bytes]));
  const folders = listFolders(contents.keys());
  return { list: (folder) => folders.get(folder) ?? [], read: (path) => contents.get(path) };
}

const folded = (name: string): string => name.replace(/\.gz$/i, '').normalize('NFC').toLowerCase();
const indexes = new WeakMap<readonly string[], Map<string, string>>();

const matches = new WeakMap<readonly string[], Map<string, string[]>>();

/** The unhidden names that fit. Each bundle asks this of its session's folder, so answers are kept. */
export function namesLike(names: readonly string[], pattern: RegExp): readonly string[] {
  const known = matches.get(names) ?? new Map<string, string[]>();
  const found =
    known.get(String(pattern)) ?? names.filter((name) => pattern.test(name) && !name.startsWith('.'));
  matches.set(names, known.set(String(pattern), found));
  return found;
}

/** The path of the file that has this name, whatever its letter case, gzipped or not. */
export function findPath(neighbours: Pick<Neighbours, 'list'>, path: string): string | undefined {
  const folder = folderPart(path);
  const names = neighbours.list(folder);
  let index = indexes.get(names);
  if (!index) {
    index = new Map(names.map((name) => [folded(name), name]));
    for (const name of names) index.set(name, name);
    indexes.set(names, index);
  }
  const name = path.slice(folder.length);
  const found = index.get(name) ?? index.get(folded(name));
  return found === undefined ? undefined : folder + found;
}
