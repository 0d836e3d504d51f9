/** What is aligned: words, and choices between runs of words. */
import type { Seconds } from '../../graph/model.ts';
import type { Spoken } from '../../graph/roles.ts';
import { NOTHING, type Term } from './terms.ts';

/** A class, since V8 takes a literal that is made in such numbers for long-lived, and then collects it late. */
export class Word {
  declare term: Term;
  /** The arc that it was read from. */
  declare readonly source: Spoken;
  /** Its share of the arc's time; `NaN` in untimed text. */
  declare start: Seconds;
  declare end: Seconds;
  /** Its offsets in the arc's label; -1 where it is the whole label, or was rewritten. */
  declare from: number;
  declare to: number;
  /** The word of which it is a character. */
  declare whole?: Word;

  constructor(term: Term, source: Spoken, from = -1, to = -1) {
    this.term = term;
    this.source = source;
    this.start = source.start;
    this.end = source.end;
    this.from = from;
    this.to = to;
  }
}

/** `{ a b / c / @ }`. No branch is empty. */
export interface Choice {
  readonly branches: readonly (readonly Item[])[];
}

export type Item = Word | Choice;

/** One step of an alignment. At least one side has a word, and neither has `@`. */
export interface Step {
  readonly reference: Word | undefined;
  readonly system: Word | undefined;
}

export function isChoice(item: Item): item is Choice {
  return 'branches' in item;
}

/** The words of every branch, in the order written. */
export function allWords(items: readonly Item[], words: Word[] = []): Word[] {
  for (const item of items) {
    if (isChoice(item)) for (const branch of item.branches) allWords(branch, words);
    else words.push(item);
  }
  return words;
}

/** The number of words by way of the longest alternatives. */
export function longestCount(items: readonly Item[]): number {
  let count = 0;
  for (const item of items) {
    if (isChoice(item)) count += Math.max(...item.branches.map(longestCount));
    else if (item.term !== NOTHING) count++;
  }
  return count;
}

/** The time by which sclite puts a system's word in a segment. A choice goes by its latest word. */
export function middleOf(item: Item): Seconds {
  if (isChoice(item)) return Math.max(...allWords([item]).map(middleOf));
  const { start, end } = item.whole ?? item;
  return start + (end - start) / 2;
}
