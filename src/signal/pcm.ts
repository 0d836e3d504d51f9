import { type ByteSource, viewOf } from './bytes.ts';
import { AudioError, type AudioSource, silence } from './source.ts';

/** G.711: a sign, a three-bit segment and a four-bit step within it. */
const MU_LAW = Float32Array.from({ length: 256 }, (_, byte) => {
  const code = byte ^ 0xff;
  const size = (2 * (code & 15) + 33) * 2 ** ((code >> 4) & 7) - 33;
  return (code & 0x80 ? -size : size) / 8192;
});
export const muLawLevel = (code: number): number => MU_LAW[code] ?? 0;

const A_LAW = Float32Array.from({ length: 256 }, (_, byte) => {
  const code = byte ^ 0x55;
  const segment = (code >> 4) & 7;
  const size = segment === 0 ? 2 * (code & 15) + 1 : (2 * (code & 15) + 33) * 2 ** (segment - 1);
  return (code & 0x80 ? size : -size) / 4096;
});

export interface Coding {
  readonly name: string;
  readonly bytes: number;
  readonly decode: (view: DataView, at: number, littleEndian: boolean) => number;
}

const coding = (name: string, bytes: number, decode: Coding['decode']): Coding => ({ name, bytes, decode });
/** One NaN or infinity would blank every picture that includes it. */
const finite = (value: number): number => (Math.abs(value) < 1e30 ? value : 0);

export const CODINGS = {
  muLaw: coding('mu-law', 1, (view, at) => MU_LAW[view.getUint8(at)] ?? 0),
  aLaw: coding('A-law', 1, (view, at) => A_LAW[view.getUint8(at)] ?? 0),
  uint8: coding('8-bit PCM', 1, (view, at) => (view.getUint8(at) - 128) / 128),
  int8: coding('8-bit PCM', 1, (view, at) => view.getInt8(at) / 128),
  int16: coding('16-bit PCM', 2, (view, at, little) => view.getInt16(at, little) / 0x8000),
  int24: coding('24-bit PCM', 3, (view, at, little) => {
    const top = view.getInt8(little ? at + 2 : at);
    return (top * 0x10000 + view.getUint16(little ? at : at + 1, little)) / 0x800000;
  }),
  int32: coding('32-bit PCM', 4, (view, at, little) => view.getInt32(at, little) / 0x80000000),
  float32: coding('32-bit float', 4, (view, at, little) => finite(view.getFloat32(at, little))),
  float64: coding('64-bit float', 8, (view, at, little) => finite(view.getFloat64(at, little))),
};

export function signedCoding(bytes: number): Coding | undefined {
  return [CODINGS.int8, CODINGS.int16, CODINGS.int24, CODINGS.int32][bytes - 1];
}

/** Where and how a file holds interleaved samples. Reading a container comes down to finding this. */
export interface PcmLayout {
  readonly container: string;
  readonly coding: Coding;
  readonly littleEndian: boolean;
  readonly sampleRate: number;
  readonly channels: number;
  readonly offset: number;
  /** The bytes of samples that the header promises. Without it, they run to the end of the file. */
  readonly length?: number;
}

export const MOST_CHANNELS = 256;
export const HIGHEST_RATE = 10_000_000;

export function checkRate(sampleRate: number): void {
  if (!(sampleRate >= 1 && sampleRate <= HIGHEST_RATE))
    throw new AudioError(`its header gives an impossible sample rate, ${sampleRate} Hz`);
}

export function pcmSource(file: ByteSource, layout: PcmLayout): AudioSource {
  const { container, coding, littleEndian, sampleRate, channels, offset, length } = layout;
  if (!Number.isInteger(channels) || channels < 1 || channels > MOST_CHANNELS)
    throw new AudioError(`its header gives ${channels} channels; 1 to ${MOST_CHANNELS} can be read`);
  checkRate(sampleRate);
  const frameBytes = channels * coding.bytes;
  const present = Math.floor((file.size - offset) / frameBytes);
  const promised = length === undefined ? present : Math.floor(length / frameBytes);
  const frames = Math.min(present, promised);
  if (frames <= 0)
    throw new AudioError(promised > 0 ? 'it is cut short before its first sample' : 'it holds no samples');
  const seconds = (count: number): string => `${Number((count / sampleRate).toFixed(3))} s`;
  return {
    sampleRate,
    channels,
    frames,
    encoding: `${container}, ${coding.name}`,
    costly: false,
    warnings:
      promised > present
        ? [`it is cut short: it holds ${seconds(present)} of the ${seconds(promised)} in its header`]
        : [],
    async read(first, count) {
      const samples = silence(channels, count);
      const [from, to] = [Math.max(0, first), Math.min(frames, first + count)];
      if (to <= from) return samples;
      const view = viewOf(await file.read(offset + from * frameBytes, (to - from) * frameBytes));
      if (view.byteLength < (to - from) * frameBytes)
        throw new AudioError('it has shrunk since it was opened');
      const { decode } = coding;
      samples.forEach((channel, index) => {
        for (let i = from - first, at = index * coding.bytes; i < to - first; i++, at += frameBytes)
          channel[i] = decode(view, at, littleEndian);
      });
      return samples;
    },
  };
}
