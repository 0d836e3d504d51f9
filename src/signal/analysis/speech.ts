import type { TrackValues } from '../track.ts';
import { timeOfFrame } from './frames.ts';

export const SHORTEST_PAUSE = 0.3;
const SHORTEST_SPEECH = 0.1;
/** Speech stands at least this many dB above the background, and at most so many below the loudest. */
const [LEAST_RISE, WIDEST_RANGE] = [6, 30];

/** The stretches of an intensity track that stand out from its background, with short pauses bridged. */
export function speechSegments({ track, column: { values } }: TrackValues): { start: number; end: number }[] {
  const sorted = values.toSorted();
  const [quiet = 0, loud = 0] = [0.05, 0.995].map((share) => sorted[Math.floor(share * sorted.length)]);
  const threshold = Math.max(quiet + Math.max(LEAST_RISE, 0.3 * (loud - quiet)), loud - WIDEST_RANGE);
  const timeAt = (frame: number): number => Math.round(1000 * timeOfFrame(track, frame)) / 1000;
  const segments: { start: number; end: number }[] = [];
  values.forEach((level, frame) => {
    if (level < threshold) return;
    const [last, start, end] = [segments.at(-1), timeAt(frame - 0.5), timeAt(frame + 0.5)];
    if (last && start - last.end < SHORTEST_PAUSE) last.end = end;
    else segments.push({ start, end });
  });
  return segments.filter(({ start, end }) => end - start >= SHORTEST_SPEECH);
}
