/** Ways to leave cells of a large cost table unfilled. */
import type { Pruning } from './cost-table.ts';
import type { Remainders } from './lattice.ts';
import { NEVER } from './rows.ts';
import { COST } from './terms.ts';

export interface Cell {
  readonly row: number;
  readonly column: number;
  readonly cost: number;
}

const BEAM_WIDTH = 90;

/** Keeps the cells near each row's cheapest. That finds a path, though not always the best. */
export function beam(ends: readonly number[]): Pruning {
  const firstEnd = Math.min(...ends);
  let least = 0;
  return {
    prepare({ first, last, offset, costs }) {
      let cheapest = NEVER;
      for (let at = offset + first; at <= offset + last; at++)
        cheapest = Math.min(cheapest, costs[at] ?? NEVER);
      least = cheapest;
    },
    isHopeless: (row, _, cost) => row < firstEnd && cost > least + BEAM_WIDTH,
  };
}

/**
 * Keeps every cell from which `goal`, or else the end, may still be reached for `budget`. What remains costs at
 * least the gaps of one side's words, less one gap for each word that the other side has to pair with them.
 */
export function towards(
  [reference, system]: readonly [Remainders, Remainders],
  budget: number,
  goal?: Cell,
): Pruning {
  const rest = ({ gaps, counts }: Remainders, place: number | undefined): [number, number] =>
    place === undefined ? [0, 0] : [gaps[place] ?? 0, counts[place] ?? 0];
  const [referenceGaps, referenceCount] = rest(reference, goal?.row);
  const [systemGaps, systemCount] = rest(system, goal?.column);
  // The margin is for the rounding of 32-bit sums.
  const most = budget + 1;
  const mostLessDeletions = most + referenceGaps - COST.gap * systemCount;
  const mostLessInsertions = most + systemGaps - COST.gap * referenceCount;
  return {
    isHopeless: (row, column, cost) =>
      cost > most ||
      cost + (reference.gaps[row] ?? 0) - COST.gap * (system.counts[column] ?? 0) > mostLessDeletions ||
      cost + (system.gaps[column] ?? 0) - COST.gap * (reference.counts[row] ?? 0) > mostLessInsertions,
  };
}
