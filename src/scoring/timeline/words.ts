import { tidyTime } from '../../graph/model.ts';
import { byMiddle, objectsOf, type Side, timed, type Timed } from './channels.ts';
import { countBefore } from './spans.ts';

export interface Word extends Timed {
  /** In lower case. */
  readonly text: string;
  readonly type: 'lex' | (typeof SPECIAL_TYPES)[number];
}

const SPECIAL_TYPES = ['fp', 'frag', 'un-lex', 'for-lex'] as const;
const NOT_WORDS = new Set(['non-lex', 'misc', 'noscore']);
const KEPT_WHOLE = new Set(['mm-hmm', 'uh-huh', 'um-hmm']);

/** Whether a hyphen joins two words here, and does not just mark a fragment or spell a backchannel. */
export function isCompound(text: string): boolean {
  return text.slice(1, -1).includes('-') && !KEPT_WHOLE.has(text);
}

/** A side's words in order of their middles. A compound is cut at its last hyphen into halves of equal length. */
export function spokenWords(side: Side): Word[] {
  const words: Word[] = [];
  for (const item of objectsOf(side, 'word')) {
    const subtype = item.arc.attributes.subtype?.toLowerCase() ?? '';
    if (NOT_WORDS.has(subtype)) continue;
    const type = SPECIAL_TYPES.find((special) => special === subtype) ?? 'lex';
    const add = ({ arc, speaker, start, end, middle }: Timed, text: string): void => {
      words.push({ arc, speaker, start, end, middle, text, type });
    };
    const text = item.arc.label.trim().toLowerCase();
    if (isCompound(text)) {
      const [cut, half] = [text.lastIndexOf('-', text.length - 2), tidyTime(item.end - item.start) / 2];
      add(timed(item, item.start, half), text.slice(0, cut));
      add(timed(item, item.start + half, half), text.slice(cut + 1));
    } else add(item, text);
  }
  return words.sort(byMiddle);
}

/** The places of the first and last word whose middles a stretch holds. If it holds none, `last` is the word before. */
export function wordsWithin(
  words: readonly Word[],
  start: number,
  end: number,
): { first: number; last: number } {
  const first = countBefore(words, ({ middle }) => middle >= start);
  const after = countBefore(words, ({ middle }) => middle > end);
  return { first, last: Math.max(after, first - 1) - 1 };
}
