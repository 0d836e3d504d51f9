/** What is aligned: words, and choices between runs of words. */
import type { Seconds } from '../../graph/model.ts';
import type { Spoken } from '../../graph/roles.ts';
import { NOTHING, type Term } from './terms.ts';

export interface Word {
  term: Term;
  /** The arc that it was read from. */
  readonly source: Spoken;
  /** Its share of the arc's time; `NaN` in untimed text. */
  start: Seconds;
  end: Seconds;
  /** Its offsets in the arc's label; -1 where it is the whole label, or was rewritten. */
  from: number;
  to: number;
  /** The word of which it is a character. */
  readonly whole?: Word;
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
