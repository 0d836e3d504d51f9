import FFT from 'fft.js';
import { type AudioSource, type ChannelChoice, chosen, type KeepGoing, type Samples } from './source.ts';

/** Each shape's weight at a phase from -0.5 to 0.5. */
const SHAPES = {
  gaussian: (phase: number) => (Math.exp(-48 * phase * phase) - Math.exp(-12)) / (1 - Math.exp(-12)),
  hann: (phase: number) => 0.5 + 0.5 * Math.cos(2 * Math.PI * phase),
  hamming: (phase: number) => 0.54 + 0.46 * Math.cos(2 * Math.PI * phase),
  rectangular: () => 1,
};
export type WindowShape = keyof typeof SHAPES;

export interface SpectrogramSettings {
  readonly minFrequency: number;
  readonly maxFrequency: number;
  /** In seconds. As in Praat, a Gaussian window's physical length is twice this. */
  readonly windowLength: number;
  readonly windowShape: WindowShape;
  /** How many dB below the strongest point in view are still drawn. */
  readonly dynamicRange: number;
  /** In dB an octave. */
  readonly preEmphasis: number;
}

export const DEFAULT_SPECTROGRAM: SpectrogramSettings = {
  minFrequency: 0,
  maxFrequency: 5000,
  windowLength: 0.005,
  windowShape: 'gaussian',
  dynamicRange: 70,
  preEmphasis: 6,
};

export interface SpectrogramRequest {
  readonly start: number;
  readonly end: number;
  readonly columns: number;
  readonly rows: number;
  readonly channel: ChannelChoice;
  readonly settings: SpectrogramSettings;
}

/** The frequencies that can be shown of those asked for: none above half the sample rate. */
export function frequencyRange(settings: SpectrogramSettings, sampleRate: number): [number, number] {
  const highest = Math.min(settings.maxFrequency, sampleRate / 2);
  return [settings.minFrequency < highest ? settings.minFrequency : 0, highest];
}

/** A column wider than this many seconds is analysed in its middle only, so hours cost no more than minutes. */
const WIDEST_COLUMN = 0.1;
const COLUMNS_A_BATCH = 64;
const SECONDS_A_BATCH = 6;
/** Roughly how many FFT points one picture may spend on averaging several windows a column. */
const FFT_BUDGET = 3e6;

/** Power spectra of windows of samples, summed. */
class Analyser {
  readonly window: Float64Array;
  readonly size: number;
  readonly power: Float64Array;
  private readonly fft: FFT;
  private readonly input: Float64Array;
  private readonly output: Float64Array;

  constructor({ windowLength, windowShape }: SpectrogramSettings, sampleRate: number, binWidth: number) {
    const seconds = windowShape === 'gaussian' ? 2 * windowLength : windowLength;
    const length = Math.max(2, Math.round(seconds * sampleRate));
    this.window = Float64Array.from({ length }, (_, i) => SHAPES[windowShape]((i + 0.5) / length - 0.5));
    // Padding with zeros smooths the picture between bins; beyond fourfold it adds nothing visible.
    const wanted = Math.max(16, length, Math.min(4 * length, sampleRate / binWidth));
    this.size = 2 ** Math.ceil(Math.log2(wanted));
    this.fft = new FFT(this.size);
    this.input = new Float64Array(this.size);
    this.output = new Float64Array(2 * this.size);
    this.power = new Float64Array(this.size / 2 + 1);
  }

  add(samples: Float32Array, offset: number, bins: number): void {
    const { window, input, output, power } = this;
    for (let i = 0; i < window.length; i++) input[i] = (samples[offset + i] ?? 0) * (window[i] ?? 0);
    this.fft.realTransform(output, input);
    for (let bin = 0; bin < bins; bin++) {
      const real = output[2 * bin] ?? 0;
      const imaginary = output[2 * bin + 1] ?? 0;
      power[bin] = (power[bin] ?? 0) + real * real + imaginary * imaginary;
    }
  }
}

/** For each row of a picture, where it lies among the bins and what is added to it, in dB. */
interface Rows {
  readonly places: Float64Array;
  readonly emphasis: Float64Array;
}

/** Turns `power` into dB, and writes each row's level to every `stride`th place. */
function writeColumn(
  power: Float64Array,
  bins: number,
  { places, emphasis }: Rows,
  out: Float32Array,
  stride: number,
): void {
  for (let bin = 0; bin < bins; bin++) power[bin] = 10 * Math.log10((power[bin] ?? 0) + 1e-30);
  for (let row = 0; row < places.length; row++) {
    const place = places[row] ?? 0;
    const bin = Math.floor(place);
    const below = power[bin] ?? 0;
    out[row * stride] = below + (place - bin) * ((power[bin + 1] ?? below) - below) + (emphasis[row] ?? 0);
  }
}

/**
 * Pre-emphasised power in dB (on an arbitrary scale), row by row from the highest frequency down. Channels
 * are mixed by power, so that opposite phases do not cancel. Gives null once `keepGoing` says no.
 */
export async function computeSpectrogram(
  source: AudioSource,
  { start, end, columns, rows, channel, settings }: SpectrogramRequest,
  keepGoing: KeepGoing = async () => true,
): Promise<Float32Array | null> {
  const { sampleRate } = source;
  const [lowest, highest] = frequencyRange(settings, sampleRate);
  const analyser = new Analyser(settings, sampleRate, (highest - lowest) / 100);
  const { size, power, window } = analyser;
  const bins = Math.min(power.length, Math.ceil((highest / sampleRate) * size) + 2);
  const frequencies = Float64Array.from({ length: rows }, (_, row) => {
    return highest - ((row + 0.5) / rows) * (highest - lowest);
  });
  const rowsAt = {
    places: frequencies.map((frequency) => (frequency / sampleRate) * size),
    emphasis: frequencies.map((frequency) => settings.preEmphasis * Math.log2(frequency / 1000)),
  };

  // One window a column would beat against the pitch pulses when columns are wide, so several are averaged.
  const width = (end - start) / columns;
  const analysed = Math.min(width, WIDEST_COLUMN);
  const affordable = FFT_BUDGET / (size * columns * (channel === 'all' ? source.channels : 1));
  const windows = Math.max(1, Math.round(Math.min((2 * analysed) / settings.windowLength, affordable)));
  const frameOf = (column: number, index: number): number => {
    const centre = start + (column + 0.5) * width + ((index + 0.5) / windows - 0.5) * analysed;
    return Math.round(centre * sampleRate - window.length / 2);
  };
  const read = async (from: number, to: number): Promise<{ first: number; samples: Samples }> => {
    const first = frameOf(from, 0);
    const samples = await source.read(first, frameOf(to - 1, windows - 1) + window.length - first);
    return { first, samples: chosen(samples, channel) };
  };

  const decibels = new Float32Array(columns * rows);
  // Each read of a file waits on the browser, so neighbouring columns are read many at a time.
  const batch =
    width > analysed ? COLUMNS_A_BATCH : Math.max(COLUMNS_A_BATCH, Math.floor(SECONDS_A_BATCH / width));
  for (let from = 0; from < columns; from += batch) {
    if (!(await keepGoing())) return null;
    const count = Math.min(batch, columns - from);
    const stretches = await Promise.all(
      width > analysed
        ? Array.from({ length: count }, (_, i) => read(from + i, from + i + 1))
        : [read(from, from + count)],
    );
    for (let column = from; column < from + count; column++) {
      const stretch = stretches[Math.min(column - from, stretches.length - 1)];
      if (!stretch) continue;
      power.fill(0);
      for (const samples of stretch.samples)
        for (let i = 0; i < windows; i++) analyser.add(samples, frameOf(column, i) - stretch.first, bins);
      writeColumn(power, bins, rowsAt, decibels.subarray(column), columns);
    }
  }
  return decibels;
}

/** Keeps digital silence blank, where scaling to the strongest point would make it black. */
const WEAKEST_MAXIMUM = -120;

/** How much ink each point gets: 255 at the strongest, 0 from `dynamicRange` below it. */
export function shade(decibels: Float32Array, dynamicRange: number): Uint8ClampedArray<ArrayBuffer> {
  let most = WEAKEST_MAXIMUM;
  for (let i = 0; i < decibels.length; i++) most = Math.max(most, decibels[i] ?? most);
  const ink = new Uint8ClampedArray(decibels.length);
  for (let i = 0; i < ink.length; i++) ink[i] = 255 * (1 + ((decibels[i] ?? 0) - most) / dynamicRange);
  return ink;
}
