import { lengthOf, type Samples } from './source.ts';

const HEADER = 44;

/** A WAV file that holds the samples exactly: as 16-bit PCM if they fit that, else as 32-bit float. */
export function writeWav(samples: Samples, sampleRate: number): Uint8Array<ArrayBuffer> {
  const isShort = samples.every((channel) =>
    channel.every((value) => Number.isInteger(value * 0x8000) && value >= -1 && value < 1),
  );
  const size = isShort ? 2 : 4;
  const frameBytes = size * samples.length;
  const bytes = new Uint8Array(HEADER + lengthOf(samples) * frameBytes);
  const view = new DataView(bytes.buffer);
  for (const [at, tag] of [
    [0, 'RIFF'],
    [8, 'WAVEfmt '],
    [36, 'data'],
  ] as const)
    bytes.set(new TextEncoder().encode(tag), at);
  const rate = Math.round(sampleRate);
  for (const [at, value] of [
    [4, bytes.length - 8],
    [16, 16],
    [24, rate],
    [28, rate * frameBytes],
    [40, bytes.length - HEADER],
  ] as const)
    view.setUint32(at, value, true);
  for (const [at, value] of [
    [20, isShort ? 1 : 3],
    [22, samples.length],
    [32, frameBytes],
    [34, 8 * size],
  ] as const)
    view.setUint16(at, value, true);
  samples.forEach((channel, index) =>
    channel.forEach((value, frame) => {
      const at = HEADER + frame * frameBytes + index * size;
      if (isShort) view.setInt16(at, value * 0x8000, true);
      else view.setFloat32(at, value, true);
    }),
  );
  return bytes;
}
