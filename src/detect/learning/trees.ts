/** Decision trees for a yes-or-no event. NaN is a missing value, and each split learns which way it goes. */
import { binOf, type Random, remembered } from './numbers.ts';

/**
 * Four numbers a node: the column (-1 in a leaf), the threshold (in a leaf, the posterior), 1 if a missing
 * value goes right, and where the right child starts. The left child comes next.
 */
export type Tree = Float32Array;

const BINS = 32;
const DEEPEST = 11;
const SAMPLES_A_SIDE = 12_000;

/** Rows of measures, each cut into bins once for all trees. Bin 0 holds the missing values. */
export interface Binned {
  readonly edges: readonly (readonly number[])[];
  readonly bins: Uint8Array;
}

export function binRows(rows: readonly Float32Array[]): Binned {
  const width = rows[0]?.length ?? 0;
  const edges = Array.from({ length: width }, (_, column) => edgesOf(rows, column));
  const bins = new Uint8Array(rows.length * width);
  rows.forEach((row, at) => {
    for (let column = 0; column < width; column++)
      bins[at * width + column] = 1 + binOf(row[column] ?? NaN, edges[column] ?? []);
  });
  return { edges, bins };
}

/** Grows a tree on as many rows of `events` as of `others`, drawn with replacement. Its posteriors assume even odds. */
export function growTree(
  all: Binned,
  events: readonly number[],
  others: readonly number[],
  random: Random,
): Tree {
  const side = Math.min(SAMPLES_A_SIDE, events.length, others.length);
  const [{ edges }, width] = [all, all.edges.length];
  const bins = new Uint8Array(2 * side * width);
  for (let at = 0; at < 2 * side; at++) {
    const pool = at < side ? events : others;
    const first = (pool[Math.floor(random() * pool.length)] ?? 0) * width;
    bins.set(all.bins.subarray(first, first + width), at * width);
  }
  const smallest = Math.max(5, Math.sqrt(side) / 4);
  const nodes: number[] = [];
  const tallies = new Int32Array(width * (BINS + 1) * 2);

  const grow = (members: Int32Array, depth: number): void => {
    tallies.fill(0);
    let hits = 0;
    for (let at = 0; at < members.length; at++) {
      const member = members[at] ?? 0;
      const hit = member < side ? 1 : 0;
      hits += hit;
      for (let column = 0; column < width; column++) {
        const cell = (column * (BINS + 1) + (bins[member * width + column] ?? 0)) * 2;
        tallies[cell] = (tallies[cell] ?? 0) + 1;
        tallies[cell + 1] = (tallies[cell + 1] ?? 0) + hit;
      }
    }
    let best = { column: -1, bin: 0, missingRight: 0, purity: hits ** 2 / members.length + 0.7 };
    for (let column = 0; column < width && depth < DEEPEST && members.length >= 2 * smallest; column++) {
      const first = column * (BINS + 1) * 2;
      for (let missingRight = 0; missingRight <= 1; missingRight++) {
        let left = 0;
        let leftHits = 0;
        for (let bin = missingRight; bin <= (edges[column]?.length ?? 0); bin++) {
          left += tallies[first + 2 * bin] ?? 0;
          leftHits += tallies[first + 2 * bin + 1] ?? 0;
          const right = members.length - left;
          const purity = leftHits ** 2 / left + (hits - leftHits) ** 2 / right;
          if (Math.min(left, right) >= smallest && purity > best.purity)
            best = { column, bin, missingRight, purity };
        }
      }
    }
    const { column, bin, missingRight } = best;
    if (column < 0) return void nodes.push(-1, (hits + 0.5) / (members.length + 1), 0, 0);
    const end = nodes.push(column, edges[column]?.[bin - 1] ?? -Infinity, missingRight, 0);
    const goesRight = (member: number): boolean => {
      const own = bins[member * width + column] ?? 0;
      return own === 0 ? missingRight === 1 : own > bin;
    };
    grow(
      members.filter((member) => !goesRight(member)),
      depth + 1,
    );
    nodes[end - 1] = nodes.length;
    grow(members.filter(goesRight), depth + 1);
  };
  grow(
    new Int32Array(2 * side).map((_, at) => at),
    0,
  );
  return Float32Array.from(nodes);
}

function edgesOf(rows: readonly Float32Array[], column: number): number[] {
  const stride = Math.ceil(rows.length / 5000);
  const values = Float32Array.from(
    rows.filter((_, at) => at % stride === 0),
    (row) => row[column] ?? NaN,
  )
    .filter((value) => !Number.isNaN(value))
    .sort();
  const edges = Array.from(
    { length: BINS - 1 },
    (_, at) => values[Math.floor(((at + 1) * values.length) / BINS)] ?? 0,
  );
  return [...new Set(edges)];
}

/** For each node its column, its threshold, and where to go left, right and for a missing value. A leaf stays put. */
const routesOf = remembered((tree: Tree) => {
  const [routes, thresholds] = [new Int32Array(tree.length), new Float32Array(tree.length)];
  for (let at = 0; at < tree.length; at += 4) {
    const [column = -1, threshold = 0, missingRight, right = 0] = tree.subarray(at, at + 4);
    routes.set(column < 0 ? [0, at, at, at] : [column, at + 4, right, missingRight ? right : at + 4], at);
    thresholds[at] = threshold;
  }
  return { routes, thresholds };
});

/** The trees' mean posterior for each row of a table. */
export function baggedPosteriors(trees: readonly Tree[], table: Float32Array, width: number): Float32Array {
  const posteriors = new Float32Array(table.length / width);
  for (const tree of trees) addLeaves(routesOf(tree), table, width, 1 / trees.length, posteriors);
  return posteriors;
}

/** Two rows go down together and take no branch, so that the processor never waits or guesses. */
function addLeaves(
  { routes, thresholds }: ReturnType<typeof routesOf>,
  table: Float32Array,
  width: number,
  share: number,
  sums: Float32Array,
): void {
  for (let row = 0; row < sums.length; row += 2) {
    const other = Math.min(row + 1, sums.length - 1);
    const first = row * width;
    const second = other * width;
    let a = 0;
    let b = 0;
    for (let depth = 0; depth < DEEPEST; depth++) {
      const x = table[(first + (routes[a] ?? 0)) | 0] ?? NaN;
      const y = table[(second + (routes[b] ?? 0)) | 0] ?? NaN;
      const s = thresholds[a] ?? 0;
      const t = thresholds[b] ?? 0;
      a = routes[(a + 3 - (+(x <= s) << 1) - +(x > s)) | 0] ?? 0;
      b = routes[(b + 3 - (+(y <= t) << 1) - +(y > t)) | 0] ?? 0;
    }
    sums[row] = (sums[row] ?? 0) + share * (thresholds[a] ?? 0.5);
    if (other > row) sums[other] = (sums[other] ?? 0) + share * (thresholds[b] ?? 0.5);
  }
}
