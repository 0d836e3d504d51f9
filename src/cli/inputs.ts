import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe } from '../formats/diagnostics.ts';
import type { Diagnostic, ReadOptions, ReadResult } from '../formats/format.ts';
import { readFile } from '../formats/read.ts';
import { findFormat, formats, hasOwnExtension } from '../formats/registry.ts';
import { isEncoding } from '../formats/text/decode.ts';
import { MAX_BYTES, TOO_LARGE } from '../formats/text/gunzip.ts';
import { causeOf, EXIT, Failure, tell } from './failure.ts';

const MEDIA = /\.(wav|sph|mp3|flac|ogg|opus|m4a|aiff?|au|mp4|mov|mkv|webm|avi|png|jpe?g|pdf|zip)$/i;
const SHOWN_FOR_EACH_FILE = 20;

export interface InputFlags {
  readonly from?: string;
  readonly encoding?: string;
}

export interface Input extends ReadResult {
  readonly path: string;
  readonly format?: string;
}

/**
 * Reads files, `-` for standard input, and every annotation in folders and their subfolders, one at a time.
 * Whatever goes wrong with an input is among its diagnostics.
 */
export function* readInputs(paths: readonly string[], flags: InputFlags): Generator<Input> {
  const options = readOptions(flags);
  for (const path of paths) {
    if (!isFolder(path)) {
      yield readPath(path, options);
      continue;
    }
    let found = 0;
    for (const file of filesUnder(path)) {
      // In a folder, `--from` picks out the files of that format.
      const input = readPath(file, { encoding: options.encoding });
      const wanted =
        input.format === undefined
          ? input.unreadable || namesFormat(file, options.format)
          : input.format === (options.format ?? input.format);
      if (!wanted) continue;
      found++;
      yield input;
    }
    if (found === 0) yield refused(path, 'the folder holds no annotation files');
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

function readOptions({ from, encoding }: InputFlags): ReadOptions {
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
  return { format, encoding };
}

function readPath(path: string, options: ReadOptions): Input & { unreadable?: true } {
  let bytes: Uint8Array;
  try {
    if (path !== '-' && statSync(path).size > MAX_BYTES) return refused(path, TOO_LARGE);
    bytes = readFileSync(path === '-' ? 0 : path);
  } catch (error) {
    return { ...refused(path, causeOf(error)), unreadable: true };
  }
  const name = path === '-' ? 'stdin' : path;
  return { path: name, ...readFile({ name, bytes }, options) };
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
        if (isFolder(path)) folders.push(path);
        else if ((entry.isFile() || entry.isSymbolicLink()) && !MEDIA.test(path)) files.push(path);
      }
    } catch (error) {
      throw new Failure(`${folder}: ${causeOf(error)}`);
    }
  }
  return files.sort();
}
