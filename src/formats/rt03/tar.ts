/** Tar archives in memory: written as ustar, read also with GNU and pax long names. */
import { Damage, quote } from '../diagnostics.ts';
import type { InputFile } from '../format.ts';

const BLOCK = 512;
const MAX_ENTRIES = 60_000;
const CHECKSUM_AT = 148;

const padded = (size: number): number => Math.ceil(size / BLOCK) * BLOCK;
const encode = (text: string): Uint8Array => new TextEncoder().encode(text);
const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes).split('\0', 1)[0] ?? '';

/** The checksum's own field counts as spaces. */
function checksumOf(header: Uint8Array): number {
  return header.reduce((sum, byte, at) => sum + (at >= CHECKSUM_AT && at < CHECKSUM_AT + 8 ? 32 : byte), 0);
}

/** A name that ends in `/` is a folder. */
export function tar(files: readonly InputFile[], modified: Date): Uint8Array {
  const archive = new Uint8Array(
    files.reduce((sum, { bytes }) => sum + BLOCK + padded(bytes.length), 2 * BLOCK),
  );
  let at = 0;
  for (const { name, bytes } of files) {
    const header = archive.subarray(at, at + BLOCK);
    const octal = (offset: number, digits: number, value: number): void =>
      header.set(encode(value.toString(8).padStart(digits, '0')), offset);
    const isFolder = name.endsWith('/');
    const cut = encode(name).length > 100 ? name.lastIndexOf('/', name.length - 2) : -1;
    const [folder, base] = [encode(name.slice(0, Math.max(0, cut))), encode(name.slice(cut + 1))];
    if (base.length > 100 || folder.length > 155)
      throw new Damage(`${quote(name.slice(cut + 1))} is too long a name for tar`);
    header.set(base);
    octal(100, 7, isFolder ? 0o755 : 0o644);
    octal(108, 7, 0);
    octal(116, 7, 0);
    octal(124, 11, bytes.length);
    octal(136, 11, Math.floor(modified.getTime() / 1000));
    header.set(encode(isFolder ? '5' : '0'), 156);
    header.set(encode('ustar\u000000'), 257);
    header.set(folder, 345);
    octal(CHECKSUM_AT, 7, checksumOf(header));
    archive.set(bytes, at + BLOCK);
    at += BLOCK + padded(bytes.length);
  }
  return archive;
}

/** The files, and the folders with `/` at their end. Throws `Damage` to refuse the archive. */
export function untar(archive: Uint8Array): InputFile[] {
  const files = new Map<string, Uint8Array>();
  let longName: string | undefined;
  for (let at = 0; ;) {
    const header = archive.subarray(at, at + BLOCK);
    const field = (offset: number, length: number): string =>
      textOf(header.subarray(offset, offset + length));
    if (header.length === BLOCK && header.every((byte) => byte === 0)) break;
    const size = parseInt(field(124, 12), 8);
    if (header.length < BLOCK || parseInt(field(CHECKSUM_AT, 8), 8) !== checksumOf(header) || !(size >= 0))
      throw new Damage(at === 0 ? 'it is not a tar archive' : 'the tar archive is damaged or cut short');
    const bytes = archive.subarray(at + BLOCK, at + BLOCK + size);
    if (bytes.length < size) throw new Damage('the tar archive is cut short');
    at += BLOCK + padded(size);
    const kind = field(156, 1);
    if (kind === 'L') longName = textOf(bytes.subarray(0, 4096));
    if (kind === 'x') longName = /^\d+ path=(.*)$/m.exec(textOf(bytes.subarray(0, 1 << 16)))?.[1];
    if (/[Lxg]/.test(kind)) continue;
    const prefix = field(257, 6) === 'ustar' ? field(345, 155) : '';
    const path = (longName ?? (prefix && `${prefix}/`) + field(0, 100)).replace(/^(\.(\/|$))+/, '');
    longName = undefined;
    if (/^\/|(^|\/)\.\.(\/|$)/.test(path))
      throw new Damage(`it holds ${quote(path)}, which leads out of its folder`);
    if (!['', '0', '5'].includes(kind))
      throw new Damage(`it holds ${quote(path)}, which is a link or a special file`);
    if (path === '') continue;
    const name = kind === '5' ? path.replace(/\/?$/, '/') : path;
    if (kind !== '5' && files.has(name)) throw new Damage(`it holds ${quote(name)} twice`);
    if (files.set(name, bytes).size > MAX_ENTRIES) throw new Damage('it holds more than 60,000 files');
  }
  return [...files].map(([name, bytes]) => ({ name, bytes }));
}
