import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { type ColumnMapping, parseMapping } from '../formats/csv/mapping.ts';
import { Damage, describe } from '../formats/diagnostics.ts';
import type { Diagnostic, ReadOptions, ReadResult } from '../formats/format.ts';
import { type Neighbours, neighboursAmong } from '../formats/neighbours.ts';
import { readFile } from '../formats/read.ts';
import { findFormat, formats, hasOwnExtension, leadsFirst } from '../formats/registry.ts';
import { isEncoding } from '../formats/text/decode.ts';
import { MAX_BYTES, TOO_LARGE } from '../formats/text/gunzip.ts';
import { isZipName, unzip } from '../formats/zip.ts';
import { diskNeighbours } from './disk.ts';
import { causeOf, EXIT, Failure, tell } from './failure.ts';

const MEDIA =
  /\.(wav|sph|mp3|flac|ogg|opus|m4a|aif[fc]?|au|raw|pcm|ul|al|mp4|mov|mkv|webm|avi|png|jpe?g|pdf|zip|fms|dft|f0|ssff)$/i;
/** A file that stands for the database in its folder. */
const DATABASE = /(_DBconfig\.json|\.tpl)$/i;
const SHOWN_FOR_EACH_FILE = 20;

export interface InputFlags {
  readonly from?: string;
  readonly encoding?: string;
  readonly columns?: string;
}

export interface Input extends ReadResult {
  readonly path: string;
  readonly format?: string;
  /** The other files that went into it. */
  readonly consumed?: readonly string[];
  /** The way to its audio and tracks. */
  readonly neighbours?: Neighbours;
}

/**
 * Reads files, `-` for standard input, and every annotation in folders and zips, one at a time.
 * Whatever goes wrong with an input is among its diagnostics.
 */
export function* readInputs(paths: readonly string[], flags: InputFlags): Generator<Input> {
  const options = { ...readOptions(flags), neighbours: diskNeighbours() };
  const consumed = new Set<string>();
  for (const path of leadsFirst(paths, portable)) {
    if (consumed.has(portable(path))) continue;
    const folder = DATABASE.test(path) && existsSync(path) && !isFolder(path) ? dirname(path) : path;
    if (isFolder(folder)) yield* readFolder(path, filesUnder(folder).map(portable), options, readPath);
    else if (isZipName(path)) yield* readZip(path, options);
    else {
      const input = readPath(path, options);
      for (const other of input.consumed ?? []) consumed.add(other);
      yield input;
    }
  }
}

const portable = (path: string): string => path.replaceAll(sep, '/');

function* readFolder(
  path: string,
  files: readonly string[],
  options: ReadOptions,
  read: typeof readPath,
): Generator<Input> {
  const consumed = new Set<string>();
  let found = 0;
  for (const file of leadsFirst(files, String)) {
    if (consumed.has(file)) continue;
    // In a folder, `--from` picks out the files of that format.
    const input = read(file, { ...options, format: undefined });
    const wanted =
      input.format === undefined
        ? input.unreadable || namesFormat(file, options.format)
        : input.format === (options.format ?? input.format);
    if (!wanted) continue;
    for (const other of input.consumed ?? []) consumed.add(other);
    found++;
    yield input;
  }
  if (found === 0) yield refused(path, 'the folder holds no annotation files');
}

function readZip(path: string, options: ReadOptions): Iterable<Input> {
  try {
    const files = unzip({ name: portable(path), bytes: readFileSync(path) });
    const neighbours = neighboursAmong(files);
    const names = files.map(({ name }) => name).filter((name) => !MEDIA.test(name));
    return readFolder(path, names.sort(), { ...options, neighbours }, (name, within) => ({
      path: name,
      neighbours,
      ...readFile({ name, bytes: neighbours.read(name) ?? new Uint8Array() }, within),
    }));
  } catch (error) {
    return [refused(path, error instanceof Damage ? error.message : causeOf(error))];
  }
}

/** Prints a file's diagnostics, and returns how many are errors. */
export function report(diagnostics: readonly Diagnostic[], shown = SHOWN_FOR_EACH_FILE): number {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  for (const diagnostic of diagnostics) {
    if (diagnostic.severity === 'warning')
      tell(describe({ ...diagnostic, cause: `warning: ${diagnostic.cause}` }));
  }
  for (const error of errors.slice(0, shown)) tell(describe(error));
  if (errors.length > shown) tell(`${errors[0]?.file}: and ${errors.length - shown} more errors`);
  return errors.length;
}

export function isFolder(path: string): boolean {
  try {
    return path !== '-' && statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Whether a file that could not be looked into (broken gzip, too large) is named like an annotation. */
function namesFormat(file: string, only: string | undefined): boolean {
  return formats.some((format) => format.id === (only ?? format.id) && hasOwnExtension(format, file));
}

function mappingOf(columns: string): ColumnMapping {
  try {
    return parseMapping(columns);
  } catch (error) {
    throw error instanceof Damage ? new Failure(`--columns: ${error.message}`, EXIT.badUsage) : error;
  }
}

function readOptions({ columns, from, encoding }: InputFlags): ReadOptions {
  const format = from === undefined ? undefined : findFormat(from)?.id;
  if (from !== undefined && !format)
    throw new Failure(
      `--from ${from}: the formats are ${formats.map(({ id }) => id).join(', ')}`,
      EXIT.badUsage,
    );
  if (encoding !== undefined && !isEncoding(encoding))
    throw new Failure(
      `--encoding ${encoding}: not a known encoding; try utf-8, windows-1252 or gb2312`,
      EXIT.badUsage,
    );
  return { ...(columns !== undefined && { columns: mappingOf(columns) }), format, encoding };
}

function readPath(path: string, options: ReadOptions): Input & { unreadable?: true } {
  let bytes: Uint8Array;
  try {
    if (path !== '-' && statSync(path).size > MAX_BYTES) return refused(path, TOO_LARGE);
    bytes = readFileSync(path === '-' ? 0 : path);
  } catch (error) {
    return { ...refused(path, causeOf(error)), unreadable: true };
  }
  const name = path === '-' ? 'stdin' : portable(path);
  const neighbours = path === '-' ? undefined : options.neighbours;
  return { path: name, neighbours, ...readFile({ name, bytes }, { ...options, neighbours }) };
}

function refused(path: string, cause: string): Input {
  return { path, graphs: [], diagnostics: [{ severity: 'error', file: path, cause }] };
}

/** In order of name, without hidden files and media. A folder that links lead to twice is read once. */
function filesUnder(root: string): string[] {
  const files: string[] = [];
  const folders = [root];
  const seen = new Set<string>();
  for (const folder of folders) {
    try {
      const real = realpathSync(folder);
      if (seen.has(real)) continue;
      seen.add(real);
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const path = join(folder, entry.name);
        if (entry.name.startsWith('.')) continue;
        if (entry.isDirectory() || (entry.isSymbolicLink() && isFolder(path))) folders.push(path);
        else if ((entry.isFile() || entry.isSymbolicLink()) && !MEDIA.test(path)) files.push(path);
      }
    } catch (error) {
      throw new Failure(`${folder}: ${causeOf(error)}`);
    }
  }
  return files.sort();
}
