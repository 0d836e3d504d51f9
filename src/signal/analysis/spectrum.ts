import FFT from 'fft.js';
import type { AudioSource, ChannelChoice } from '../source.ts';
import { gaussianWindow, readChannels, windowStart } from './frames.ts';
import { decibelsOf } from './intensity.ts';

export interface SliceRequest {
  readonly start: number;
  readonly end: number;
  /** Of the window at an instant, as the spectrogram's settings give it. */
  readonly windowLength: number;
  readonly channel: ChannelChoice;
}

/** A longer stretch is the mean of several windows, evenly spread. */
const LONGEST_WINDOW = 0.2;
const MOST_WINDOWS = 100;

/** Power density in dB/Hz at an instant or over a stretch, in even steps from 0 Hz to half the sample rate. */
export async function spectralSlice(
  source: AudioSource,
  { start, end, windowLength, channel }: SliceRequest,
): Promise<Float64Array> {
  const { sampleRate } = source;
  const seconds = end > start ? Math.min(end - start, LONGEST_WINDOW) : 2 * windowLength;
  const window = gaussianWindow(Math.max(4, Math.round(seconds * sampleRate)));
  const spare = Math.max(0, end - start - seconds);
  const count = Math.min(MOST_WINDOWS, 1 + Math.ceil((4 * spare) / seconds));
  const size = 2 ** Math.ceil(Math.log2(Math.max(2048, window.length)));
  const [fft, input, output] = [new FFT(size), new Float64Array(size), new Float64Array(2 * size)];
  const power = new Float64Array(size / 2 + 1);
  const scale = 2 / (sampleRate * count * window.reduce((sum, weight) => sum + weight * weight, 0));
  for (let at = 0; at < count; at++) {
    const centre = (start + end) / 2 + ((at + 0.5) / count - 0.5) * spare;
    const first = windowStart(centre, sampleRate, window.length);
    const channels = await readChannels(source, channel, first, window.length);
    for (const samples of channels) {
      input.set(window.map((weight, i) => weight * (samples[i] ?? 0)));
      fft.realTransform(output, input);
      for (let bin = 0; bin < power.length; bin++)
        power[bin] =
          (power[bin] ?? 0) +
          ((output[2 * bin] ?? 0) ** 2 + (output[2 * bin + 1] ?? 0) ** 2) / channels.length;
    }
  }
  return power.map((value) => decibelsOf(value * scale));
}
