/** What every analysis shares: frames at a fixed rate, computed a block at a time and in any order. */
import { type AudioSource, type ChannelChoice, chosen, type Samples } from '../source.ts';
import type { Track, TrackColumn } from '../track.ts';

export interface Grid extends Pick<Track, 'rate' | 'start'> {
  readonly count: number;
}

export interface Layout extends Grid {
  readonly columns: readonly Omit<TrackColumn, 'values'>[];
  readonly sampleRate: number;
}

export interface Analysis {
  readonly layout: Layout;
  /** Each column's values for the frames from `first` up to `end`. Zero stands for no value. */
  frames(first: number, end: number): Promise<Float64Array[]>;
}

/** As many windows as fit, centred in the recording, which is where Praat puts them. */
export function gridOf(
  { frames, sampleRate }: Pick<AudioSource, 'frames' | 'sampleRate'>,
  window: number,
  step: number,
): Grid {
  // Where the last window only just fits, a quotient would round otherwise than Praat, and shift all by half a step.
  const duration = frames * (1 / sampleRate);
  const count = Math.max(0, Math.floor((duration - window) / step) + 1);
  return { rate: 1 / step, start: (duration - Math.max(0, count - 1) * step) / 2, count };
}

export function timeOfFrame({ start, rate }: Pick<Grid, 'start' | 'rate'>, frame: number): number {
  return start + frame / rate;
}

/** The first sample of a window of `length` samples around a time. */
export function windowStart(time: number, sampleRate: number, length: number): number {
  return Math.round(time * sampleRate - length / 2);
}

export function gaussianWindow(length: number): Float64Array {
  const edge = Math.exp(-12);
  return Float64Array.from({ length }, (_, i) => {
    return (Math.exp(-48 * ((i + 0.5) / length - 0.5) ** 2) - edge) / (1 - edge);
  });
}

function silenceDamage(samples: Float32Array): void {
  for (let i = 0; i < samples.length; i++) if (!(Math.abs(samples[i] ?? 0) < Infinity)) samples[i] = 0;
}

/** The chosen channels, with silence for any sample that is not a number. */
export async function readChannels(
  source: AudioSource,
  channel: ChannelChoice,
  first: number,
  count: number,
): Promise<Samples> {
  const channels = chosen(await source.read(first, count), channel);
  channels.forEach(silenceDamage);
  return channels;
}

/** Blocks are the same whoever asks, so the page and the command line give the same values. */
export function blockSize({ rate }: Grid): number {
  return Math.min(1024, Math.ceil(10 * rate));
}

export function blockCount(grid: Grid): number {
  return Math.ceil(grid.count / blockSize(grid));
}

export function computeBlock(analysis: Analysis, block: number): Promise<Float64Array[]> {
  const size = blockSize(analysis.layout);
  return analysis.frames(block * size, Math.min(analysis.layout.count, (block + 1) * size));
}

export function emptyTrack({ rate, start, count, columns, sampleRate }: Layout): Track {
  return {
    rate,
    start,
    columns: columns.map((column) => ({ ...column, values: new Float64Array(count * column.width) })),
    extras: [`Original_Freq DOUBLE ${sampleRate.toFixed(1)}`],
  };
}

export function putBlock(track: Track, grid: Grid, block: number, columns: readonly Float64Array[]): void {
  track.columns.forEach(({ values, width }, at) =>
    values.set(columns[at] ?? [], block * blockSize(grid) * width),
  );
}

/** Only one block of the audio is in memory at a time. */
export async function wholeTrack(analysis: Analysis): Promise<Track> {
  const { layout } = analysis;
  const track = emptyTrack(layout);
  for (let block = 0; block < blockCount(layout); block++)
    putBlock(track, layout, block, await computeBlock(analysis, block));
  return track;
}
