/** Gradient-boosted trees for a yes-or-no event, over rows of small whole numbers. */
import { sigmoid } from './layers.ts';
import type { Random } from './numbers.ts';

/** Every number in a row is below this. */
export const VALUES = 128;
const DEPTH = 5;
const LEAVES = 2 ** DEPTH;
const SET_BYTES = VALUES / 8;

/** Each tree is full and has `LEAVES` places in each array. Its root is node 1, and the children of n are 2n and 2n + 1. */
export interface Boosted {
  /** The column that each node reads. */
  readonly columns: Uint8Array;
  /** For each node, a bit for each value that goes to its second child. */
  readonly sets: Uint8Array;
  /** What each leaf adds to the log odds. */
  readonly leaves: Float32Array;
}

const TREES = 400;
const RATE = 0.05;
const ROW_SHARE = 0.8;
const COLUMN_SHARE = 0.5;
const PRIOR = 10;
/** Sets of names fit chance easily, so they are short, and need more evidence. */
const NOMINAL_PRIOR = 60;
const MOST_NAMES = 12;
const LEAST_WEIGHT = 0.3;

function childOf({ columns, sets }: Boosted, first: number, node: number, row: Uint8Array): number {
  const value = row[columns[first + node] ?? 0] ?? 0;
  return 2 * node + (((sets[(first + node) * SET_BYTES + (value >> 3)] ?? 0) >> (value & 7)) & 1);
}

function leafOf(trees: Boosted, first: number, row: Uint8Array): number {
  let node = 1;
  while (node < LEAVES) node = childOf(trees, first, node, row);
  return trees.leaves[first + node - LEAVES] ?? 0;
}

/** The row goes down all trees a level at a time, so that no step waits for the one before. */
export function boostedPosterior(trees: Boosted, row: Uint8Array): number {
  const nodes = new Uint8Array(trees.leaves.length / LEAVES).fill(1);
  for (let depth = 0; depth < DEPTH; depth++)
    for (let tree = 0; tree < nodes.length; tree++)
      nodes[tree] = childOf(trees, tree * LEAVES, nodes[tree] ?? 1, row);
  let odds = 0;
  for (let tree = 0; tree < nodes.length; tree++)
    odds += trees.leaves[(tree - 1) * LEAVES + (nodes[tree] ?? 0)] ?? 0;
  return sigmoid(odds);
}

/** A row, with the first and second slopes of its cross-entropy. */
interface Example {
  readonly row: Uint8Array;
  readonly truth: number;
  odds: number;
  slope: number;
  weight: number;
}

/** `nominal` tells of each column whether its values are names, which have no order. */
export function boost(
  rows: readonly Uint8Array[],
  truths: readonly boolean[],
  nominal: readonly boolean[],
  random: Random,
): Boosted {
  const size = TREES * LEAVES;
  const trees = {
    columns: new Uint8Array(size),
    sets: new Uint8Array(size * SET_BYTES),
    leaves: new Float32Array(size),
  };
  const examples = rows.map((row, at): Example => ({
    row,
    truth: truths[at] ? 1 : 0,
    odds: 0,
    slope: 0,
    weight: 0,
  }));
  for (let first = 0; first < size; first += LEAVES) {
    const columns = nominal.flatMap((_, column) => (random() < COLUMN_SHARE ? column : []));
    const grow = (node: number, members: readonly Example[]): void => {
      const whole = { slope: 0, weight: 0 };
      for (const { slope, weight } of members) {
        whole.slope += slope;
        whole.weight += weight;
      }
      if (node >= LEAVES) {
        trees.leaves[first + node - LEAVES] = (-RATE * whole.slope) / (whole.weight + PRIOR);
        return;
      }
      const { column, values } = bestSplit(members, whole, columns, nominal);
      trees.columns[first + node] = column;
      const set = trees.sets.subarray((first + node) * SET_BYTES);
      for (const value of values) set[value >> 3] = (set[value >> 3] ?? 0) | (1 << (value & 7));
      const sides: [Example[], Example[]] = [[], []];
      for (const member of members) sides[childOf(trees, first, node, member.row) & 1]?.push(member);
      sides.forEach((side, second) => grow(2 * node + second, side));
    };
    const drawn = examples.filter(() => random() < ROW_SHARE);
    for (const example of drawn) {
      const posterior = sigmoid(example.odds);
      example.slope = posterior - example.truth;
      example.weight = posterior * (1 - posterior);
    }
    grow(1, drawn);
    for (const example of examples) example.odds += leafOf(trees, first, example.row);
  }
  return trees;
}

type Sums = Pick<Example, 'slope' | 'weight'>;

/** The column and the values of it that are best set apart. There are no values if no split gains. */
function bestSplit(
  members: readonly Example[],
  whole: Sums,
  columns: readonly number[],
  nominal: readonly boolean[],
): { column: number; values: readonly number[] } {
  const slopes = new Float64Array(columns.length * VALUES);
  const weights = new Float64Array(columns.length * VALUES);
  for (const { row, slope, weight } of members) {
    for (let at = 0; at < columns.length; at++) {
      const cell = at * VALUES + (row[columns[at] ?? 0] ?? 0);
      slopes[cell] = (slopes[cell] ?? 0) + slope;
      weights[cell] = (weights[cell] ?? 0) + weight;
    }
  }
  let best = { column: 0, values: new Array<number>(), gain: 0 };
  columns.forEach((column, at) => {
    const seen: (Sums & { value: number })[] = [];
    for (let value = 0, cell = at * VALUES; value < VALUES; value++, cell++)
      if (weights[cell]) seen.push({ value, slope: slopes[cell] ?? 0, weight: weights[cell] ?? 0 });
    const prior = nominal[column] ? NOMINAL_PRIOR : PRIOR;
    const worth = (slope: number, weight: number): number => slope ** 2 / (weight + prior);
    const pull = ({ slope, weight }: Sums): number => slope / (weight + prior);
    if (nominal[column]) seen.sort((a, b) => pull(a) - pull(b));
    const orders = nominal[column] ? [seen.slice(0, MOST_NAMES), seen.slice(-MOST_NAMES).reverse()] : [seen];
    for (const order of orders) {
      let [slope, weight] = [0, 0];
      order.forEach((next, last) => {
        slope += next.slope;
        weight += next.weight;
        const gain =
          worth(slope, weight) +
          worth(whole.slope - slope, whole.weight - weight) -
          worth(whole.slope, whole.weight);
        if (gain <= best.gain || Math.min(weight, whole.weight - weight) < LEAST_WEIGHT) return;
        const apart = order.slice(0, last + 1).map(({ value }) => value);
        // A number that was not seen goes with its neighbours.
        const values = nominal[column] ? apart : Array.from({ length: next.value + 1 }, (_, value) => value);
        best = { column, values, gain };
      });
    }
  });
  return best;
}
