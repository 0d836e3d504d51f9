import { extendedAt } from '../signal/aiff.ts';
import { tagAt, viewOf } from '../signal/bytes.ts';
import { findPath, type Neighbours } from './neighbours.ts';

const HEAD_BYTES = 1 << 16;
const EXTENSIONS = ['.wav', '.sph', '.flac', '.nist', '.wav.wav', '.aiff', '.aif', '.aifc', '.au'];

/** The sample rate in the header of the WAV, SPHERE, FLAC, AIFF or AU file whose path begins with `stem`. */
export function rateOfAudio(neighbours: Neighbours, stem: string): number | undefined {
  for (const extension of EXTENSIONS) {
    const path = findPath(neighbours, stem + extension);
    const head = path === undefined ? undefined : neighbours.read(path, HEAD_BYTES);
    const rate = head && rateInHeader(head);
    if (rate) return rate;
  }
  return undefined;
}

export function rateInHeader(head: Uint8Array): number | undefined {
  const tag = tagAt(head, 0);
  if (tag === 'NIST')
    return Number(/^sample_rate\s+-\w+\s+([\d.]+)/m.exec(tagAt(head, 0, 4096))?.[1]) || undefined;
  const view = viewOf(head);
  if (tag === 'fLaC') return head.length < 22 ? undefined : view.getUint32(18) >>> 12;
  if (tag === '.snd' || tag === 'dns.')
    return head.length < 20 ? undefined : view.getUint32(16, tag === 'dns.');
  for (let at = 12; tag === 'FORM' && at + 26 <= head.length;) {
    if (tagAt(head, at) === 'COMM') return extendedAt(view, at + 16);
    const size = view.getUint32(at + 4);
    at += 8 + size + (size % 2);
  }
  if (tagAt(head, 8) !== 'WAVE') return undefined;
  for (let at = 12; at + 16 <= head.length;) {
    if (tagAt(head, at) === 'fmt ') return view.getUint32(at + 12, tag !== 'RIFX');
    const size = view.getUint32(at + 4, tag !== 'RIFX');
    at += 8 + size + (size % 2);
  }
  return undefined;
}
