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

export function amountsOf(
  slices: readonly Slice[],
  sides: { readonly reference: Speech; readonly system: Speech },
  measure: (start: Seconds, end: Seconds) => number,
): Amounts {
  const zeros = ({ voices }: Speech): Float64Array => new Float64Array(voices.length);
  const [reference, system] = [zeros(sides.reference), zeros(sides.system)];
  const shared = sides.reference.voices.map(() => zeros(sides.system));
  slices.forEach((slice) => {
    const amount = measure(slice.start, slice.end);
    if (amount < HAIR) return;
    credit(reference, slice.reference, amount);
    credit(system, slice.system, amount);
    for (let at = 0, turn = slice.reference[0]; turn; turn = slice.reference[++at]) {
      const row = shared[turn.voice.index];
      if (row) credit(row, slice.system, amount);
    }
  });
  return { reference: [...reference], system: [...system], shared: shared.map((row) => [...row]) };
}

function credit(totals: Float64Array, turns: readonly Turn[], amount: number): void {
  for (let at = 0, turn = turns[0]; turn; turn = turns[++at])
    totals[turn.voice.index] = (totals[turn.voice.index] ?? 0) + amount;
}

const FRAME = 0.01;

/** How many 10 ms frames start before a time. */
function framesBefore(time: Seconds): number {
  const nearest = Math.round(time / FRAME);
  return nearest * FRAME < time ? nearest + 1 : nearest;
}

/** Measures a stretch as DIHARD's dscore does: in the frames that start within it, up to the last whole one. */
export function framesUpTo(limit: Seconds): (start: Seconds, end: Seconds) => number {
  const frames = Math.floor(limit / FRAME);
  return (start, end) => Math.min(frames, framesBefore(end)) - framesBefore(start);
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
