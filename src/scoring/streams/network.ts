import { NOTHING } from '../wer/terms.ts';
import { isChoice, type Item, type Word } from '../wer/words.ts';

/**
 * One stream's words as a network in which an empty alternative takes no place, since every place multiplies
 * the size of the table. Place 0 is the start, and place `n` is `words[n - 1]`.
 */
export interface Network {
  readonly words: readonly Word[];
  /** The places that each place follows, in the order written. */
  readonly before: readonly (readonly number[])[];
  readonly ends: readonly number[];
}

export function networkOf(all: readonly Item[]): Network {
  const words: Word[] = [];
  const before: (readonly number[])[] = [[]];
  const add = (items: readonly Item[], after: readonly number[]): readonly number[] => {
    let open = after;
    for (const item of items) {
      const fork = open;
      if (isChoice(item)) open = [...new Set(item.branches.flatMap((branch) => add(branch, fork)))];
      else if (item.term !== NOTHING) {
        before.push(fork);
        open = [words.push(item)];
      }
    }
    return open;
  };
  return { words, before, ends: add(all, [0]) };
}

/** The places that follow each place. */
export function successorsOf({ before }: Network): number[][] {
  const after = Array.from(before, (): number[] => []);
  before.forEach((all, place) => all.forEach((earlier) => after[earlier]?.push(place)));
  return after;
}

/** A network's arcs, in order of the place that they leave. */
export interface Arcs {
  readonly arcFrom: Int32Array;
  readonly arcTo: Int32Array;
}

export function arcsOf(network: Network): Arcs {
  const from: number[] = [];
  const to: number[] = [];
  successorsOf(network).forEach((all, place) => {
    for (const later of all) {
      from.push(place);
      to.push(later);
    }
  });
  return { arcFrom: new Int32Array(from), arcTo: new Int32Array(to) };
}

/** The smaller of two integers, without a branch that the processor could not foresee. */
export function lesser(a: number, b: number): number {
  const difference = a - b;
  return b + (difference & (difference >> 31));
}
