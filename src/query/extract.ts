/** A track's values for a stretch of time. */
import type { Span } from '../graph/model.ts';
import { frameCount, frameOf, type Track, type TrackColumn } from '../signal/track.ts';

/** All frames; the one nearest a proportional point; or so many points, evenly spaced and interpolated. */
export type Sampling =
  | { readonly kind: 'whole' }
  | { readonly kind: 'point'; readonly at: number }
  | { readonly kind: 'normalised'; readonly points: number };

export interface Extract {
  /** In milliseconds. */
  readonly times: number[];
  /** A list for each time. */
  readonly values: number[][];
}

/** Rounding must not push a frame that lies on a boundary out of the stretch, nor decide a tie. */
const HAIR = 1e-6;

/** An instant gets its nearest frame. A stretch with no frame in it gets nothing. */
export function extract(
  track: Track,
  column: TrackColumn,
  { start, end }: Span,
  sampling: Sampling,
): Extract {
  const count = frameCount(column);
  const placeOf = (time: number): number => (time - track.start) * track.rate;
  const timeOf = (place: number): number => Math.round((track.start + place / track.rate) * 1e9) / 1e6;
  const nearest = (time: number): number => Math.ceil(placeOf(time) - 0.5 - HAIR);
  const [low, high] =
    end === start
      ? [nearest(start), nearest(start)]
      : [Math.ceil(placeOf(start) - HAIR), Math.floor(placeOf(end) + HAIR)];
  const [first, last] = [Math.max(0, low), Math.min(count - 1, high)];
  if (last < first) return { times: [], values: [] };
  const places =
    sampling.kind === 'point'
      ? [Math.min(last, Math.max(first, nearest(start + sampling.at * (end - start))))]
      : sampling.kind === 'whole'
        ? Array.from({ length: last - first + 1 }, (_, at) => first + at)
        : Array.from(
            { length: sampling.points },
            (_, at) => first + ((last - first) * at) / Math.max(1, sampling.points - 1),
          );
  return { times: places.map(timeOf), values: places.map((place) => interpolated(column, place)) };
}

/** Zero stands for no value, as in unvoiced frames, so nothing is drawn toward it. */
function interpolated(column: TrackColumn, place: number): number[] {
  const [before, after, share] = [
    frameOf(column, Math.floor(place)),
    frameOf(column, Math.ceil(place)),
    place % 1,
  ];
  return before.map((value, at) => {
    const next = after[at] ?? value;
    return value === 0 || next === 0 ? (share < 0.5 ? value : next) : value + (next - value) * share;
  });
}
