/** Corrections drawn on a track. They are kept by time, so they outlast a change of the analysis's frame rate. */
import { frameCount, type TrackValues } from '../track.ts';
import { timeOfFrame } from './frames.ts';

export interface Stroke {
  /** Which of a frame's values it replaces: 0 for F1. */
  readonly place: number;
  readonly start: number;
  readonly rate: number;
  readonly values: readonly number[];
}

/** Corrected values by their index in a column. Later strokes win. */
export function patchesOf({ track, column }: TrackValues, strokes: readonly Stroke[]): Map<number, number> {
  const patches = new Map<number, number>();
  for (const stroke of strokes) {
    if (stroke.place >= column.width) continue;
    const first = Math.max(0, Math.ceil((timeOfFrame(stroke, -0.5) - track.start) * track.rate));
    for (let frame = first; frame < frameCount(column); frame++) {
      const value =
        stroke.values[Math.max(0, Math.round((timeOfFrame(track, frame) - stroke.start) * stroke.rate))];
      if (value === undefined) break;
      patches.set(frame * column.width + stroke.place, value);
    }
  }
  return patches;
}

export function corrected(original: TrackValues, strokes: readonly Stroke[]): TrackValues {
  if (strokes.length === 0) return original;
  const column = { ...original.column, values: original.column.values.slice() };
  for (const [at, value] of patchesOf(original, strokes)) column.values[at] = value;
  const columns = original.track.columns.map((each) => (each === original.column ? column : each));
  return { track: { ...original.track, columns }, column };
}

/** Follows a pointer over a track, with straight lines through the frames that it skips. */
export class Pen {
  private readonly drawn = new Map<number, number>();
  private readonly on: TrackValues;
  private readonly place: number;
  private last?: { frame: number; value: number };

  constructor(on: TrackValues, place: number) {
    this.on = on;
    this.place = place;
  }

  /** Gives all that is drawn so far. */
  moveTo(time: number, value: number): Stroke {
    const { track, column } = this.on;
    const frame = Math.round((time - track.start) * track.rate);
    const from = this.last ?? { frame, value };
    const [low, high] = [Math.min(frame, from.frame), Math.max(frame, from.frame)];
    for (let at = Math.max(0, low); at <= Math.min(high, frameCount(column) - 1); at++) {
      const share = low === high ? 0 : (at - frame) / (from.frame - frame);
      this.drawn.set(at, value + share * (from.value - value));
    }
    this.last = { frame, value };
    const points = [...this.drawn].sort(([a], [b]) => a - b);
    const start = timeOfFrame(track, points[0]?.[0] ?? 0);
    return { place: this.place, start, rate: track.rate, values: points.map(([, each]) => each) };
  }
}
