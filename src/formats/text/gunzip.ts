import { Gunzip } from 'fflate';
import { Damage } from '../diagnostics.ts';

/** The most that an annotation file may hold, packed or not: a little under the longest string of V8. */
export const MAX_BYTES = 500 * 2 ** 20;
export const TOO_LARGE = 'the file holds more than 500 MB, the limit for an annotation file';

const STEP = 1 << 16;
const SMALLEST = 18;
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc & 1 ? 0xedb88320 : 0) ^ (crc >>> 1);
  return crc;
});

/** Unpacks gzip, and passes anything else through. */
export function unpack(bytes: Uint8Array): Uint8Array {
  if (bytes.length > MAX_BYTES) throw new Damage(TOO_LARGE);
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const chunks: Uint8Array[] = [];
  let size = 0;
  const broken = new Damage('the gzip data is damaged or cut short');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let member = { start: 0, crc: 0 };
  // fflate does not look at the checksum and size that end each member.
  const endMember = (end: number): void => {
    if (end < SMALLEST || view.getInt32(end - 8, true) !== member.crc) throw broken;
    if (view.getUint32(end - 4, true) !== size - member.start) throw broken;
    member = { start: size, crc: 0 };
  };
  const stream = new Gunzip((chunk) => {
    size += chunk.length;
    if (size > MAX_BYTES) throw new Damage(TOO_LARGE);
    member.crc = crc32(chunk, member.crc);
    chunks.push(chunk);
  });
  stream.onmember = endMember;
  try {
    for (let at = 0; at < bytes.length; at += STEP)
      stream.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  } catch (error) {
    throw error instanceof Damage ? error : broken;
  }
  endMember(bytes.length);
  const whole = new Uint8Array(size);
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

function crc32(bytes: Uint8Array, earlier: number): number {
  let crc = ~earlier;
  for (let at = 0; at < bytes.length; at++)
    crc = (CRC_TABLE[(crc ^ (bytes[at] ?? 0)) & 0xff] ?? 0) ^ (crc >>> 8);
  return ~crc;
}
