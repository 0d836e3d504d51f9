import { type AudioSource, type ChannelChoice, mixDown } from '../source.ts';
import { readChannels } from './frames.ts';

export function sinc(x: number): number {
  return x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
}

/** Zero crossings on each side of the kernel. A soft cut-off would cost the linear predictor a pole. */
const DEPTH = 64;
/** Kernels for this many places between two samples. */
const PHASES = 512;

export type Reader = (first: number, count: number) => Promise<Float64Array>;

/** Reads a recording as one channel at another rate, by windowed sinc interpolation. */
export function resampled(source: AudioSource, channel: ChannelChoice, rate: number): Reader {
  const ratio = source.sampleRate / rate;
  const stretch = Math.max(1, ratio);
  const reach = Math.ceil(DEPTH * stretch);
  const kernels: Float64Array[] = [];
  const kernelAt = (phase: number): Float64Array =>
    Float64Array.from({ length: 2 * reach }, (_, tap) => {
      const distance = tap - reach + 1 - phase / PHASES;
      return (sinc(distance / stretch) / stretch) * (0.5 + 0.5 * Math.cos((Math.PI * distance) / reach));
    });
  const placeOf = (sample: number): number => (sample + 0.5) * ratio - 0.5;
  return async (first, count) => {
    const origin = Math.floor(placeOf(first)) - reach + 1;
    const input = mixDown(
      await readChannels(source, channel, origin, Math.ceil(count * ratio) + 2 * reach + 1),
    );
    const output = new Float64Array(count);
    for (let at = 0; at < count; at++) {
      const place = placeOf(first + at);
      const whole = Math.floor(place);
      const phase = Math.round((place - whole) * PHASES);
      output[at] = weighed(input, whole - reach + 1 - origin, (kernels[phase] ??= kernelAt(phase)));
    }
    return output;
  };
}

function weighed(input: Float32Array, offset: number, kernel: Float64Array): number {
  let even = 0;
  let odd = 0;
  for (let tap = 0; tap < kernel.length; tap += 2) {
    even += (input[offset + tap] ?? 0) * (kernel[tap] ?? 0);
    odd += (input[offset + tap + 1] ?? 0) * (kernel[tap + 1] ?? 0);
  }
  return even + odd;
}
