import { type ByteSource, tagAt, viewOf } from './bytes.ts';
import { type Coding, CODINGS, pcmSource, signedCoding } from './pcm.ts';
import { AudioError, type AudioSource } from './source.ts';

const MOST_CHUNKS = 1000;
const FIXED_CODINGS = new Map<string, Coding>([
  ['ulaw', CODINGS.muLaw],
  ['alaw', CODINGS.aLaw],
  ['fl32', CODINGS.float32],
  ['fl64', CODINGS.float64],
  ['raw ', CODINGS.uint8],
  ['in24', CODINGS.int24],
  ['in32', CODINGS.int32],
]);

/** An 80-bit float: a biased exponent, then a mantissa with its leading one. */
export function extendedAt(view: DataView, at: number): number {
  return Number(view.getBigUint64(at + 2)) * 2 ** (view.getInt16(at) - 16383 - 63);
}

/** Reads AIFF and AIFF-C, whose COMM chunk describes the samples in its SSND chunk. */
export async function openAiff(file: ByteSource): Promise<AudioSource> {
  const isAifc = tagAt(await file.read(8, 4), 0) === 'AIFC';
  let common: Uint8Array | undefined;
  let offset: number | undefined;
  for (let at = 12, count = 0; at + 12 <= file.size && count < MOST_CHUNKS; count++) {
    const chunk = await file.read(at, 30);
    const size = viewOf(chunk).getUint32(4);
    if (tagAt(chunk, 0) === 'COMM') common = chunk.subarray(8, 8 + size);
    if (tagAt(chunk, 0) === 'SSND') offset = at + 16 + viewOf(chunk).getUint32(8);
    if (common && offset !== undefined) break;
    at += 8 + size + (size % 2);
  }
  if (!common || common.length < (isAifc ? 22 : 18))
    throw new AudioError('it is cut short or damaged: it has no whole COMM chunk');
  if (offset === undefined) throw new AudioError('it is cut short or damaged: it has no SSND chunk');

  const view = viewOf(common);
  const [channels, frames, bits] = [view.getUint16(0), view.getUint32(2), view.getUint16(6)];
  const sampleRate = extendedAt(view, 8);
  const kind = isAifc ? tagAt(common, 18).toLowerCase() : 'none';
  const coding = ['none', 'twos', 'sowt'].includes(kind)
    ? signedCoding(Math.ceil(bits / 8))
    : FIXED_CODINGS.get(kind);
  if (!coding)
    throw new AudioError(
      `AIFF of ${bits} bits coded as ${JSON.stringify(kind)} cannot be read; convert it to PCM`,
    );
  return pcmSource(file, {
    container: isAifc ? 'AIFF-C' : 'AIFF',
    coding,
    littleEndian: kind === 'sowt',
    sampleRate,
    channels,
    offset,
    // A writer to a pipe leaves the count at 0.
    length: frames * channels * coding.bytes || undefined,
  });
}
