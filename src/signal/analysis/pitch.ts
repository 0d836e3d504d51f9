/** Pitch by the autocorrelation method of Boersma (1993). */
import { type AudioSource, type ChannelChoice, mixDown } from '../source.ts';
import { PairCorrelator } from './autocorrelation.ts';
import { type Analysis, gridOf, readChannels, timeOfFrame, windowStart } from './frames.ts';
import { bestPath, type Candidate } from './pitch-path.ts';
import { sinc } from './resample.ts';
import { type AnalysisSettings, settingOf } from './settings.ts';

const PERIODS_A_WINDOW = 3;
const MOST_VOICED_CANDIDATES = 14;
/** A block's path starts and ends this many seconds outside it, by when rival paths have merged. */
const PATH_MARGIN = 0.4;
/** Silence is judged against the peak of a section this long at most, so that hours need not be read first. */
const LONGEST_SECTION = 600;
const SAMPLES_A_READ = 1 << 18;

/** The weights that interpolate halfway between two lags, from the nearest pair outward. */
const HALFWAY = Float64Array.from({ length: 8 }, (_, i) => {
  return sinc(i + 0.5) * (0.5 + 0.5 * Math.cos((Math.PI * (i + 0.5)) / 8.5));
});

export function pitchAnalysis(
  source: AudioSource,
  settings: AnalysisSettings,
  channel: ChannelChoice,
): Analysis {
  const { sampleRate } = source;
  const floor = settingOf(settings, 'pitchFloor');
  const seconds = PERIODS_A_WINDOW / floor;
  const grid = gridOf(source, seconds, settingOf(settings, 'timeStep') || seconds / 4);
  const finder = new CandidateFinder(sampleRate, settings);
  const startOf = (frame: number): number => windowStart(timeOfFrame(grid, frame), sampleRate, finder.length);
  const sectionSize = Math.ceil(source.frames / Math.ceil(source.frames / sampleRate / LONGEST_SECTION));
  const peaks: Promise<number>[] = [];
  return {
    layout: { ...grid, sampleRate, columns: [{ name: 'F0', width: 1 }] },
    async frames(first, end) {
      const margin = Math.ceil(PATH_MARGIN * grid.rate);
      const [from, to] = [Math.max(0, first - margin), Math.min(grid.count, end + margin)];
      const section = Math.floor(Math.max(0, startOf((first + end - 1) / 2)) / sectionSize);
      const sectionEnd = Math.min(source.frames, (section + 1) * sectionSize);
      const peak = await (peaks[section] ??= peakOf(source, channel, section * sectionSize, sectionEnd));
      const origin = startOf(from);
      const samples = mixDown(
        await readChannels(source, channel, origin, startOf(to) + finder.length - origin),
      );
      const frames: Candidate[][] = [];
      for (let frame = from; frame < to; frame += 2)
        frames.push(...finder.pairAt(samples, startOf(frame) - origin, startOf(frame + 1) - origin, peak));
      return [bestPath(frames.slice(0, to - from), grid.rate, settings).slice(first - from, end - from)];
    },
  };
}

/** The greatest distance of a sample from the mean. */
async function peakOf(
  source: AudioSource,
  channel: ChannelChoice,
  first: number,
  end: number,
): Promise<number> {
  let [low, high, sum] = [Infinity, -Infinity, 0];
  for (let at = first; at < end; at += SAMPLES_A_READ) {
    const block = sumUp(mixDown(await readChannels(source, channel, at, Math.min(SAMPLES_A_READ, end - at))));
    [low, high, sum] = [Math.min(low, block.low), Math.max(high, block.high), sum + block.sum];
  }
  const mean = sum / (end - first);
  return Math.max(high - mean, mean - low);
}

function sumUp(samples: Float32Array): { low: number; high: number; sum: number } {
  let low = Infinity;
  let high = -Infinity;
  let sum = 0;
  for (let i = 0; i < samples.length; i++) {
    const sample = samples[i] ?? 0;
    if (sample < low) low = sample;
    if (sample > high) high = sample;
    sum += sample;
  }
  return { low, high, sum };
}

class CandidateFinder {
  readonly length: number;
  private readonly sampleRate: number;
  private readonly settings: AnalysisSettings;
  /** The longest period, in samples. */
  private readonly period: number;
  private readonly window: Float64Array;
  private readonly windowCorrelation: Float64Array;
  private readonly correlation: Float64Array;
  private readonly correlator: PairCorrelator;

  constructor(sampleRate: number, settings: AnalysisSettings) {
    this.sampleRate = sampleRate;
    this.settings = settings;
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

  /** The candidates of the two frames that start at these samples. */
  pairAt(samples: Float32Array, one: number, other: number, peak: number): Candidate[][] {
    const localPeaks = [this.load(samples, one, 0), this.load(samples, other, 1)];
    this.correlator.correlate();
    return localPeaks.map((local, side) => this.candidates(side, peak > 0 ? Math.min(1, local / peak) : 0));
  }

  /** Windows a frame, less its mean, and gives the peak of its middle period. */
  private load(samples: Float32Array, offset: number, side: number): number {
    const { length, window, period } = this;
    const { signals } = this.correlator;
    const middle = length / 2;
    let sum = 0;
    for (let i = middle - period; i < middle + period; i++) sum += samples[offset + i] ?? 0;
    const mean = sum / (2 * period);
    for (let i = 0; i < length; i++)
      signals[2 * i + side] = ((samples[offset + i] ?? 0) - mean) * (window[i] ?? 0);
    let peak = 0;
    for (let i = middle - (period >> 1) - 1; i <= middle + (period >> 1); i++)
      peak = Math.max(peak, Math.abs(signals[2 * i + side] ?? 0));
    return peak;
  }

  private candidates(side: number, loudness: number): Candidate[] {
    const { correlation, windowCorrelation, settings, sampleRate } = this;
    const { correlations } = this.correlator;
    const voicing = settingOf(settings, 'voicingThreshold');
    const silence = settingOf(settings, 'silenceThreshold');
    const ceiling = Math.min(sampleRate / 2, settingOf(settings, 'pitchCeiling'));
    const octaveCost = settingOf(settings, 'octaveCost');
    const quietness = silence > 0 ? Math.max(0, 2 - (loudness * (1 + voicing)) / silence) : 0;
    const unvoiced = { frequency: 0, octave: 0, strength: voicing + quietness };
    if (loudness === 0) return [unvoiced];

    const energy = correlations[side] ?? 1;
    for (let lag = 0; lag < correlation.length; lag++)
      correlation[lag] = (correlations[2 * lag + side] ?? 0) / (energy * (windowCorrelation[lag] ?? 1));
    const found: Candidate[] = [];
    for (let lag = 2; lag <= this.period; lag++) {
      const height = correlation[lag] ?? 0;
      if (!(
        height > voicing / 2 &&
        height > (correlation[lag - 1] ?? 0) &&
        height >= (correlation[lag + 1] ?? 0)
      ))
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
    return [unvoiced, ...found.filter(({ frequency }) => frequency <= ceiling)];
  }

  private halfwayAfter(lag: number): number {
    const { correlation } = this;
    let sum = 0;
    for (let i = 0; i < HALFWAY.length; i++)
      sum += (HALFWAY[i] ?? 0) * ((correlation[Math.abs(lag - i)] ?? 0) + (correlation[lag + 1 + i] ?? 0));
    return sum;
  }
}
