/** One array of samples a channel, all of one length, with full scale at ±1. */
export type Samples = Float32Array<ArrayBuffer>[];

/** A channel's index from 0, or every channel. */
export type ChannelChoice = number | 'all';

export interface AudioFacts {
  readonly sampleRate: number;
  readonly channels: number;
  /** Samples in each channel. Frame `n` lasts from `n / sampleRate` to `(n + 1) / sampleRate`. */
  readonly frames: number;
  /** Such as "WAV, 16-bit PCM". */
  readonly encoding: string;
  /** Reading costs much more than copying, as with a compressed file. */
  readonly costly: boolean;
  /** What the user should know about a file that opened nonetheless. */
  readonly warnings: readonly string[];
}

/** A recording that is decoded a stretch at a time. */
export interface AudioSource extends AudioFacts {
  /** Gives `count` frames in arrays that the caller owns, with silence for those outside the recording. */
  read(first: number, count: number): Promise<Samples>;
  /** The whole recording in order, for a source that does this faster than by many reads. */
  scan?(): AsyncIterable<Samples>;
}

/** A file that cannot be read as audio. The message is the cause, for the user; the caller names the file. */
export class AudioError extends Error {}

/** Lets other work run during a long computation, and says whether its result is still wanted. */
export type KeepGoing = () => Promise<boolean>;

export function silence(channels: number, frames: number): Samples {
  return Array.from({ length: channels }, () => new Float32Array(frames));
}

export function lengthOf(samples: Samples): number {
  return samples[0]?.length ?? 0;
}

export function chosen<T>(channels: T[], choice: ChannelChoice): T[] {
  return choice === 'all' ? channels : channels.slice(choice, choice + 1);
}

/** The mean of the channels. A single channel is given as it is, not copied. */
export function mixDown(samples: Samples): Float32Array<ArrayBuffer> {
  if (samples.length === 1 && samples[0]) return samples[0];
  const mix = new Float32Array(lengthOf(samples));
  for (const channel of samples)
    for (let i = 0; i < mix.length; i++) mix[i] = (mix[i] ?? 0) + (channel[i] ?? 0) / samples.length;
  return mix;
}

/** Copies what two stretches of one recording have in common. Each is given with its first frame. */
export function copyOverlap(from: Samples, fromFirst: number, to: Samples, toFirst: number): void {
  const first = Math.max(fromFirst, toFirst);
  const end = Math.min(fromFirst + lengthOf(from), toFirst + lengthOf(to));
  if (end <= first) return;
  from.forEach((channel, index) =>
    to[index]?.set(channel.subarray(first - fromFirst, end - fromFirst), first - toFirst),
  );
}

const SAMPLES_A_BLOCK = 1 << 19;

/** The frames from `first` up to `end` in order, in blocks of bounded size. */
export async function* blocksOf(source: AudioSource, first = 0, end = source.frames): AsyncIterable<Samples> {
  const size = Math.ceil(SAMPLES_A_BLOCK / source.channels);
  for (let at = first; at < end; at += size) yield await source.read(at, Math.min(size, end - at));
}
