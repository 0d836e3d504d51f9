/** Pitch by the autocorrelation method of Boersma (1993). */
import { type AudioSource, type ChannelChoice, mixDown } from '../source.ts';
import { type Analysis, gridOf, readChannels, timeOfFrame, windowStart } from './frames.ts';
import { CandidateFinder, PERIODS_A_WINDOW } from './pitch-candidates.ts';
import { bestPath } from './pitch-path.ts';
import { type AnalysisSettings, settingOf } from './settings.ts';

/** A block's path starts and ends this many seconds outside it, by when rival paths have merged. */
const PATH_MARGIN = 0.3;
/** Silence is judged against the peak of a section this long at most, so that hours need not be read first. */
const LONGEST_SECTION = 600;
const SAMPLES_A_READ = 1 << 18;

export function pitchAnalysis(
  source: AudioSource,
  settings: AnalysisSettings,
  channel: ChannelChoice,
): Analysis {
  const { sampleRate } = source;
  const floor = settingOf(settings, 'pitchFloor');
  const seconds = PERIODS_A_WINDOW / floor;
  const grid = gridOf(source, seconds, settingOf(settings, 'timeStep') || seconds / 4);
  const finder = new CandidateFinder(sampleRate, grid.rate, settings);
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
      const offsets = Array.from({ length: to - from }, (_, at) => startOf(from + at) - origin);
      const path = bestPath(finder.candidatesAt(samples, offsets, peak), grid.rate, settings);
      return [path.slice(first - from, end - from)];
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
