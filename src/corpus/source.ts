import { digestOf } from '../formats/digest.ts';
import { hasRawEnding } from '../signal/headerless.ts';
import { sniffMedia } from '../signal/sniff.ts';

/** A file to open, whether chosen, dropped or served. Its content is fetched only when it is needed. */
export interface Source extends SourceFacts {
  /** With `limit`, at least the first so many bytes. */
  readonly content: (limit?: number) => Promise<Blob>;
}

export interface SourceFacts {
  /** With its folders, where known, parted by `/`. */
  readonly name: string;
  readonly size: number;
  /** Present for audio alone: the digest of its first bytes. */
  readonly audioDigest?: string;
  /** It came with a folder, so it is passed over quietly if it is neither audio nor annotation. */
  readonly inFolder?: boolean;
}

/** How much of a file `audioDigestOf` wants. */
export const HEAD_BYTES = 16_384;

/** Lines with no control character, which samples do not stay clear of for long. */
const isText = (head: Uint8Array): boolean =>
  head.includes(10) && head.every((byte) => byte >= 32 || byte === 9 || byte === 10 || byte === 13);

export function audioDigestOf(head: Uint8Array, name: string): string | undefined {
  return sniffMedia(head) || (hasRawEnding(name) && !isText(head)) ? digestOf(head) : undefined;
}

export async function sourceOf(blob: Blob, name: string, inFolder = false): Promise<Source> {
  // A file that cannot be read counts as an annotation, whose reader then reports it by name.
  const head = await blob
    .slice(0, HEAD_BYTES)
    .arrayBuffer()
    .catch(() => new ArrayBuffer(0));
  const audioDigest = audioDigestOf(new Uint8Array(head), name);
  return { name, size: blob.size, audioDigest, inFolder, content: () => Promise.resolve(blob) };
}

/** Among more files than this, each is judged by its name, and annotations are read when they are needed. */
export const MANY_FILES = 300;

export const AUDIO_ENDING =
  /\.(wave?|w64|rf64|sph|nist|flac|mp3|og[ga]|opus|m4a|mp4|aac|webm|mkv|mov|aif[fc]?|au|snd)$/i;

/** A file of a large folder, which is not looked into. `size` is 0 where even that is not known. */
export function namedSource(name: string, size: number, content: Source['content']): Source {
  return {
    name,
    size,
    content,
    inFolder: true,
    audioDigest: AUDIO_ENDING.test(name) || hasRawEnding(name) ? name : undefined,
  };
}

/** The files of folders, by path. */
export async function folderSources(files: readonly (readonly [string, Blob])[]): Promise<Source[]> {
  const shown = files.filter(([name]) => !name.includes('/.'));
  return inNameOrder(
    shown.length > MANY_FILES
      ? shown.map(([name, blob]) => namedSource(name, blob.size, () => Promise.resolve(blob)))
      : await Promise.all(shown.map(([name, blob]) => sourceOf(blob, name, true))),
  );
}

let collator: Intl.Collator | undefined;

export function inNameOrder<T extends { readonly name: string }>(files: readonly T[]): T[] {
  const { compare } = (collator ??= new Intl.Collator('en', { numeric: true }));
  return files.toSorted((a, b) => compare(a.name, b.name));
}

export function baseNameOf(path: string): string {
  return path.slice(folderOf(path).length).replace(/^[/\\]/, '');
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/'), path.lastIndexOf('\\')));
}
