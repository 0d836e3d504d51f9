import { Gunzip } from 'fflate';
import { Damage } from '../diagnostics.ts';

/** The most that an annotation file may hold, packed or not: a little under the longest string of V8. */
export const MAX_BYTES = 500 * 2 ** 20;
export const TOO_LARGE = 'the file holds more than 500 MB, the limit for an annotation file';

const STEP = 1 << 16;

/** Unpacks gzip, and passes anything else through. */
export function unpack(bytes: Uint8Array): Uint8Array {
  if (bytes.length > MAX_BYTES) throw new Damage(TOO_LARGE);
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const chunks: Uint8Array[] = [];
  let size = 0;
  let memberStart = 0;
  const stream = new Gunzip((chunk) => {
    size += chunk.length;
    if (size > MAX_BYTES) throw new Damage(TOO_LARGE);
    chunks.push(chunk);
  });
  stream.onmember = () => (memberStart = size);
  const broken = new Damage('the gzip data is damaged or cut short');
  try {
    for (let at = 0; at < bytes.length; at += STEP)
      stream.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  } catch (error) {
    throw error instanceof Damage ? error : broken;
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 18 || view.getUint32(bytes.length - 4, true) !== size - memberStart) throw broken;
  const whole = new Uint8Array(size);
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}
