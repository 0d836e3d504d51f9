/** Which system speaker stands for which reference speaker. */
import type { Seconds } from '../../graph/model.ts';
import { assignGains } from '../assignment.ts';
import { HAIR } from '../timeline/spans.ts';
import type { Slice } from './slices.ts';
import type { Speech, Turn } from './turns.ts';

/** How much each voice speaks, and each reference voice together with each system voice. */
export interface Amounts {
  readonly reference: readonly number[];
  readonly system: readonly number[];
  readonly shared: readonly (readonly number[])[];
}

/** In seconds or, given how many whole `frames` there are, in those. */
export function amountsOf(
  slices: readonly Slice[],
  sides: { readonly reference: Speech; readonly system: Speech },
  frames?: number,
): Amounts {
  const zeros = ({ voices }: Speech): Float64Array => new Float64Array(voices.length);
  const [reference, system] = [zeros(sides.reference), zeros(sides.system)];
  const shared = sides.reference.voices.map(() => zeros(sides.system));
  slices.forEach((slice) => {
    const amount = frames === undefined ? slice.end - slice.start : framesWithin(slice, frames);
    if (amount < HAIR) return;
    credit(reference, slice.reference, amount);
    credit(system, slice.system, amount);
    for (let at = 0; at < slice.reference.length; at++) {
      const row = shared[slice.reference[at]?.voice.index ?? 0];
      if (row) credit(row, slice.system, amount);
    }
  });
  return { reference: [...reference], system: [...system], shared: shared.map((row) => [...row]) };
}

function credit(totals: Float64Array, turns: readonly Turn[], amount: number): void {
  for (let at = 0; at < turns.length; at++) {
    const index = turns[at]?.voice.index ?? 0;
    totals[index] = (totals[index] ?? 0) + amount;
  }
}

const FRAME = 0.01;

/** How many 10 ms frames start before a time. */
function framesBefore(time: Seconds): number {
  const nearest = Math.round(time / FRAME);
  return nearest * FRAME < time ? nearest + 1 : nearest;
}

/** Measures a stretch as DIHARD's dscore does: in the frames that start within it, up to the last whole one. */
function framesWithin({ start, end }: Slice, frames: number): number {
  return Math.min(frames, framesBefore(end)) - framesBefore(start);
}

export function framesUpTo(limit: Seconds): number {
  return Math.floor(limit / FRAME);
}

/** Each reference voice's Jaccard error, from 0 to 1, under the mapping that makes their sum least. */
export function jaccardErrors({ reference, system, shared }: Amounts): (number | undefined)[] {
  const likeness = shared.map((row, at) =>
    row.map((both, other) => both && both / ((reference[at] ?? 0) + (system[other] ?? 0) - both)),
  );
  return assignGains(likeness).map((other, at) =>
    reference[at] ? 1 - (likeness[at]?.[other] ?? 0) : undefined,
  );
}
