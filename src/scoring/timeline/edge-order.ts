/**
 * The order in which md-eval meets the starts and ends of objects. It is by time, but a zone's extent depends on
 * which of two equal edges comes first, as when a turn begins with a breath. md-eval leaves that to the way in
 * which Perl's merge sort happens to divide the list, so the same division is made here.
 */
import type { Seconds, Span } from '../../graph/model.ts';

export interface Edge<T> {
  readonly time: Seconds;
  /** 1 for a start, -1 for an end. */
  readonly step: 1 | -1;
  readonly item: T;
}

/** How many pairs of edges ahead the sort looks for a stretch that is in order already. */
const LOOKAHEAD = 8;

/** The items must come in the order in which md-eval lists them. One that never ends has one edge. */
export function edgesInOrder<T extends Span>(items: readonly T[]): Edge<T>[] {
  const edges: Edge<T>[] = [];
  for (const item of items) {
    edges.push({ time: item.start, step: 1, item });
    if (item.end < Infinity) edges.push({ time: item.end, step: -1, item });
  }
  const runs = runsOf(edges);
  const sorted = (from: number, to: number): Edge<T>[] => {
    const middle = Math.ceil((from + to) / 2);
    return to - from > 1 ? merge(sorted(from, middle), sorted(middle, to)) : (runs[from] ?? []);
  };
  return sorted(0, runs.length);
}

function yields<T>(a: Edge<T> | undefined, b: Edge<T> | undefined): boolean {
  return !!a && !!b && (a.time > b.time || (a.time === b.time && a.step === 1));
}

/** Edges are taken two at a time. Pairs that all rise, or all fall, may join into longer runs. */
function runsOf<T>(edges: readonly Edge<T>[]): Edge<T>[][] {
  const falls = (at: number): boolean => yields(edges[at], edges[at + 1]);
  const pairs = edges.length >> 1;
  const runs: Edge<T>[][] = [];
  let taken = 0;
  for (let first = 0, limit = 0; first < pairs; first = limit) {
    const falling = falls(2 * first);
    while (limit < pairs && falls(2 * limit) === falling) limit++;
    const continues = (pair: number): boolean => falls(2 * pair - 1) === falling;
    for (const end of runEnds(first, limit, continues)) {
      const takesOddEdge = end === pairs && 2 * end - taken > 2 && continues(end);
      const run = edges.slice(taken, takesOddEdge ? edges.length : 2 * end);
      taken += run.length;
      runs.push(falling ? run.reverse() : run);
    }
  }
  if (taken < edges.length) runs.push(edges.slice(taken));
  return runs;
}

/** Pairs join only where a look ahead has shown them to continue one another. The rest stand alone. */
function runEnds(first: number, limit: number, continues: (pair: number) => boolean): number[] {
  const ends: number[] = [];
  for (let start = first, checked = first; start < limit;) {
    const horizon = Math.min(start + LOOKAHEAD, limit);
    let next = horizon;
    while (horizon < limit && next > checked && continues(next)) next--;
    if (next > checked) {
      for (let alone = checked + 1; alone < next; alone++) ends.push(alone);
      checked = horizon;
    } else {
      for (next = horizon + 1; next < limit && continues(next);) next++;
      checked = next;
    }
    ends.push((start = next));
  }
  return ends;
}

/** In turns, one list gives all that may precede the other's head, and then that head is taken. */
function merge<T>(left: readonly Edge<T>[], right: readonly Edge<T>[]): Edge<T>[] {
  const merged: Edge<T>[] = [];
  let l = 0;
  let r = 0;
  for (let a = left[l], b = right[r]; a && b; a = left[l], b = right[r]) {
    if (yields(a, b)) {
      for (let edge = right[r]; edge && yields(a, edge); edge = right[++r]) merged.push(edge);
      merged.push(a);
      l++;
    } else {
      for (let edge = left[l]; edge && edge.time <= b.time; edge = left[++l]) merged.push(edge);
      merged.push(b);
      r++;
    }
  }
  return merged.concat(left.slice(l), right.slice(r));
}
