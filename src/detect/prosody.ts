/** The measures of each word boundary that the prosody model reads. NaN is a measure that cannot be taken. */
import type { Coded } from './lexicon.ts';
import { gapAfter, SOUND_WIDTH, type Voice } from './voice.ts';

export const COLUMN = {
  pause: 0,
  /** The log of the word's length over its usual one, less the speaker's mean of that. */
  stretch: 1,
  /** The time to the next word's start, beyond the word's usual length. It is the same whoever gets the silence. */
  slack: 2,
  pauseBefore: 3,
  pauseNext: 4,
  stretchBefore: 5,
  stretchNext: 6,
  wordsSincePause: 7,
  wordsToPause: 8,
  othersInPause: 9,
  othersBefore: 10,
  othersAfter: 11,
  closes: 12,
  timing: 13,
  length: 14,
  sound: 15,
} as const;
export const WIDTH = COLUMN.sound + SOUND_WIDTH;

/** How a voice was timed. An aligner's words touch; a recogniser's have many short gaps. */
export const TIMING = {
  none: 0,
  turns: 1,
  touching: 2,
  gapped: 3,
  touchingAlone: 4,
  gappedAlone: 5,
} as const;

const LONG_PAUSE = 0.4;
const PAUSE_AT_END = 30;

export function timingOf(voice: Voice, alone: boolean): number {
  let timed = 0;
  let short = 0;
  for (let at = 0; at < voice.words.length; at++) {
    const gap = Math.abs(gapAfter(voice, at));
    if ((voice.ends[at] ?? NaN) >= (voice.starts[at] ?? NaN)) timed++;
    if (gap > 0.004 && gap < 0.3) short++;
  }
  if (timed <= 0.7 * voice.words.length) return voice.closes.includes(1) ? TIMING.turns : TIMING.none;
  if (short > 0.15 * timed) return alone ? TIMING.gappedAlone : TIMING.gapped;
  return alone ? TIMING.touchingAlone : TIMING.touching;
}

/** Every word's start in a recording, in order. */
export function onsetsOf(voices: readonly Voice[]): Float64Array {
  const all = new Float64Array(voices.reduce((sum, { starts }) => sum + starts.length, 0));
  voices.reduce((at, { starts }) => (all.set(starts, at), at + starts.length), 0);
  return all.filter((start) => !Number.isNaN(start)).sort();
}

/** Counts the times below a limit, quickly when each limit is near the last. */
function counter(times: Float64Array): (limit: number) => number {
  let count = 0;
  return (limit) => {
    if (Number.isNaN(limit)) return NaN;
    while (count > 0 && (times[count - 1] ?? 0) >= limit) count--;
    while (count < times.length && (times[count] ?? 0) < limit) count++;
    return count;
  };
}

export function prosodyOf(
  voice: Voice,
  { lengths }: Coded,
  onsets: Float64Array,
  alone: boolean,
): Float32Array {
  const { starts, ends, closes, sound } = voice;
  const count = starts.length;
  const timing = timingOf(voice, alone);
  const table = new Float32Array(count * WIDTH).fill(NaN);
  const timed = timing > TIMING.turns;
  const pauses = starts.map((_, at) => (at === count - 1 && timed ? PAUSE_AT_END : gapAfter(voice, at)));
  const stretches = starts.map((start, at) =>
    timed ? Math.log(Math.max(0.01, (ends[at] ?? NaN) - start) / (lengths[at] ?? NaN)) : NaN,
  );
  const pace = stretches.reduce((sum, stretch) => sum + (stretch || 0), 0) / (count + 20);
  const all = counter(onsets);
  const own = counter(onsetsOf([voice]));
  const others = (time: number): number => (alone ? NaN : all(time) - own(time));
  const breaks = (at: number): boolean => closes[at] === 1 || (pauses[at] ?? 0) > LONG_PAUSE;
  for (let at = 0, since = 0; at < count; at++) {
    const row = at * WIDTH;
    const end = ends[at] ?? NaN;
    const pause = pauses[at] ?? NaN;
    table[row + COLUMN.timing] = timing;
    if (timing === TIMING.none) continue;
    const length = timed ? end - (starts[at] ?? NaN) : NaN;
    const heard = others(end);
    table[row + COLUMN.pause] = pause;
    table[row + COLUMN.stretch] = (stretches[at] ?? NaN) - pace;
    table[row + COLUMN.slack] = length + pause - (lengths[at] ?? NaN) * Math.exp(pace);
    table[row + COLUMN.pauseBefore] = pauses[at - 1] ?? NaN;
    table[row + COLUMN.pauseNext] = pauses[at + 1] ?? NaN;
    table[row + COLUMN.stretchBefore] = (stretches[at - 1] ?? NaN) - pace;
    table[row + COLUMN.stretchNext] = (stretches[at + 1] ?? NaN) - pace;
    table[row + COLUMN.wordsSincePause] = since;
    table[row + COLUMN.othersBefore] = heard - others(end - 1.5);
    table[row + COLUMN.othersAfter] = others(end + 1.5) - heard;
    table[row + COLUMN.othersInPause] = others(end + Math.min(pause, 10)) - heard;
    table[row + COLUMN.closes] = closes[at] ?? 0;
    table[row + COLUMN.length] = length;
    if (sound) table.set(sound.subarray(at * SOUND_WIDTH, (at + 1) * SOUND_WIDTH), row + COLUMN.sound);
    since = breaks(at) ? 0 : since + 1;
  }
  for (let at = count - 1, left = 0; at >= 0 && timing !== TIMING.none; at--) {
    table[at * WIDTH + COLUMN.wordsToPause] = left;
    left = breaks(at) ? 1 : left + 1;
  }
  return table;
}
