import { sniffMedia } from '../signal/sniff.ts';

/** A file to open, whether chosen, dropped or served. Its content is fetched only when it is needed. */
export interface Source extends SourceFacts {
  readonly content: () => Promise<Blob>;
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

export function audioDigestOf(head: Uint8Array): string | undefined {
  return sniffMedia(head) ? digestOf(head) : undefined;
}

export async function sourceOf(blob: Blob, name: string, inFolder = false): Promise<Source> {
  // A file that cannot be read counts as an annotation, whose reader then reports it by name.
  const head = await blob
    .slice(0, HEAD_BYTES)
    .arrayBuffer()
    .catch(() => new ArrayBuffer(0));
  const audioDigest = audioDigestOf(new Uint8Array(head));
  return { name, size: blob.size, audioDigest, inFolder, content: () => Promise.resolve(blob) };
}

/** Tells files apart. Not `crypto.subtle`, which a site served over plain HTTP lacks. */
export function digestOf(bytes: Uint8Array): string {
  let [low, high] = [0x811c9dc5, 0x1b873593];
  for (let at = 0; at < bytes.length; at++) {
    low = Math.imul(low ^ (bytes[at] ?? 0), 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ low, 0x5bd1e995);
  }
  return [bytes.length, low >>> 0, high >>> 0].map((part) => part.toString(36)).join('-');
}

export function baseNameOf(path: string): string {
  return path.slice(folderOf(path).length).replace(/^[/\\]/, '');
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/'), path.lastIndexOf('\\')));
}
