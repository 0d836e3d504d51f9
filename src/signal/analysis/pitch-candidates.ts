/** The pitches that a frame may have: the peaks of its autocorrelation, divided by its window's. */
import { PairCorrelator } from './autocorrelation.ts';
import { type Candidate, costOf } from './pitch-path.ts';
import { sinc } from './resample.ts';
import { type AnalysisSettings, settingOf } from './settings.ts';

export const PERIODS_A_WINDOW = 3;
const MOST_VOICED_CANDIDATES = 14;

/** The weights that interpolate halfway between two lags, from the nearest pair outward. */
const HALFWAY = Float64Array.from({ length: 8 }, (_, i) => {
  return sinc(i + 0.5) * (0.5 + 0.5 * Math.cos((Math.PI * (i + 0.5)) / 8.5));
});

export class CandidateFinder {
  /** Of a frame, in samples. */
  readonly length: number;
  private readonly sampleRate: number;
  private readonly settings: AnalysisSettings;
  /** No voiced candidate is stronger than 1, so an unvoiced one stronger than this is on the best path for sure. */
  private readonly unbeatable: number;
  /** The longest period, in samples. */
  private readonly period: number;
  private readonly window: Float64Array;
  private readonly windowCorrelation: Float64Array;
  private readonly correlation: Float64Array;
  private readonly correlator: PairCorrelator;

  constructor(sampleRate: number, frameRate: number, settings: AnalysisSettings) {
    this.sampleRate = sampleRate;
    this.settings = settings;
    this.unbeatable = 1 + 2 * costOf(settings, 'voicedUnvoicedCost', frameRate);
    this.period = Math.max(2, Math.floor(sampleRate / settingOf(settings, 'pitchFloor')));
    const length = (this.length = 2 * Math.floor((PERIODS_A_WINDOW * this.period) / 2));
    this.window = Float64Array.from({ length }, (_, i) => Math.sin((Math.PI * (i + 1)) / (length + 1)) ** 2);
    const lags = Math.min(this.period + HALFWAY.length + 2, length / 2 + 1);
    const { signals, correlations } = (this.correlator = new PairCorrelator(length, lags));
    this.window.forEach((weight, i) => (signals[2 * i] = weight));
    this.correlator.correlate();
    this.correlation = new Float64Array(lags);
    this.windowCorrelation = this.correlation.map(
      (_, lag) => (correlations[2 * lag] ?? 0) / (correlations[0] ?? 1),
    );
  }

  /** The candidates of the frames that start at these samples. `peak` is the recording's. */
  candidatesAt(samples: Float32Array, offsets: readonly number[], peak: number): Candidate[][] {
    const voicing = settingOf(this.settings, 'voicingThreshold');
    const silence = settingOf(this.settings, 'silenceThreshold');
    const sums = runningSums(samples);
    const loaded: Candidate[][] = [];
    const flush = (): void => {
      this.correlator.correlate();
      loaded.splice(0).forEach((candidates, side) => candidates.push(...this.voiced(side)));
    };
    const frames = offsets.map((offset) => {
      const middle = offset + this.length / 2;
      const mean =
        ((sums[middle + this.period] ?? 0) - (sums[middle - this.period] ?? 0)) / (2 * this.period);
      const loudness = peak > 0 ? Math.min(1, this.middlePeak(samples, offset, mean) / peak) : 0;
      const quietness = silence > 0 ? Math.max(0, 2 - (loudness * (1 + voicing)) / silence) : 0;
      const candidates = [{ frequency: 0, octave: 0, strength: voicing + quietness }];
      if (loudness === 0 || voicing + quietness > this.unbeatable) return candidates;
      this.load(samples, offset, mean, loaded.length);
      if (loaded.push(candidates) === 2) flush();
      return candidates;
    });
    flush();
    return frames;
  }

  private middlePeak(samples: Float32Array, offset: number, mean: number): number {
    const { length, window, period } = this;
    let peak = 0;
    for (let i = (length >> 1) - (period >> 1) - 1; i <= (length >> 1) + (period >> 1); i++) {
      const size = Math.abs((samples[offset + i] ?? 0) - mean) * (window[i] ?? 0);
      if (size > peak) peak = size;
    }
    return peak;
  }

  private load(samples: Float32Array, offset: number, mean: number, side: number): void {
    const { length, window } = this;
    const { signals } = this.correlator;
    for (let i = 0; i < length; i++)
      signals[2 * i + side] = ((samples[offset + i] ?? 0) - mean) * (window[i] ?? 0);
  }

  private voiced(side: number): Candidate[] {
    const { correlation, windowCorrelation, settings, sampleRate } = this;
    const { correlations } = this.correlator;
    const lowest = settingOf(settings, 'voicingThreshold') / 2;
    const ceiling = Math.min(sampleRate / 2, settingOf(settings, 'pitchCeiling'));
    const octaveCost = settingOf(settings, 'octaveCost');
    const energy = correlations[side] ?? 1;
    for (let lag = 0; lag < correlation.length; lag++)
      correlation[lag] = (correlations[2 * lag + side] ?? 0) / (energy * (windowCorrelation[lag] ?? 1));
    const found: Candidate[] = [];
    for (let lag = 2; lag <= this.period; lag++) {
      const height = correlation[lag] ?? 0;
      if (!(height > lowest && height > (correlation[lag - 1] ?? 0) && height >= (correlation[lag + 1] ?? 0)))
        continue;
      const before = this.halfwayAfter(lag - 1);
      const after = this.halfwayAfter(lag);
      const bend = 2 * height - before - after;
      const shift = bend > 0 ? Math.max(-1, Math.min(1, (after - before) / (2 * bend))) : 0;
      const top = height + (shift * (after - before)) / 2 - (bend * shift * shift) / 2;
      const frequency = sampleRate / (lag + shift / 2);
      const octave = Math.log2(frequency / ceiling);
      // A height above 1 comes of a changing amplitude, and is no better than its reciprocal.
      found.push({ frequency, octave, strength: Math.min(top, 1 / top) + octaveCost * octave });
    }
    // Peaks above the ceiling compete for places, so that hiss does not pass for voice by their multiples.
    if (found.length > MOST_VOICED_CANDIDATES)
      found.sort((a, b) => b.strength - a.strength).length = MOST_VOICED_CANDIDATES;
    return found.filter(({ frequency }) => frequency <= ceiling);
  }

  private halfwayAfter(lag: number): number {
    const { correlation } = this;
    let sum = 0;
    for (let i = 0; i < HALFWAY.length; i++)
      sum += (HALFWAY[i] ?? 0) * ((correlation[Math.abs(lag - i)] ?? 0) + (correlation[lag + 1 + i] ?? 0));
    return sum;
  }
}

/** At each place, the sum of the samples before it. */
function runningSums(samples: Float32Array): Float64Array {
  const sums = new Float64Array(samples.length + 1);
  for (let i = 0, sum = 0; i < samples.length; i++) sums[i + 1] = sum += samples[i] ?? 0;
  return sums;
}
