/** Cues that words are about to be said again. */
import { hashText } from './learning/numbers.ts';
import { type Coded, FRAGMENT, HESITATION, unhesitant } from './lexicon.ts';
import type { Word } from './voice.ts';

/** For each word. Distances leave hesitations out, and 0 is none. */
export interface Repeats {
  /** The next word that is no hesitation. */
  readonly resume: Int32Array;
  /** How far on the word comes again, and how many words match from there and up to there. */
  readonly copyAt: Int32Array;
  readonly copyAhead: Int32Array;
  readonly copyBehind: Int32Array;
  /** If the speaker starts again after this word: how many words back, and how many then match. */
  readonly retrace: Int32Array;
  readonly retraced: Int32Array;
  /** The same for the second word after, and for the next word's class. */
  readonly retraceSecond: Int32Array;
  readonly retraceClass: Int32Array;
  /** The likeliest retraced stretch that holds the word: its length, how many match, and the word's place. */
  readonly span: Int32Array;
  readonly spanMatched: Int32Array;
  readonly spanPlace: Int32Array;
  /** How much of its spelling the word shares with the next: 1 to 3 letters, or 4 if one begins the other. */
  readonly overlap: Int32Array;
}

const REACH = 9;

export function repeatsOf(words: readonly Word[], coded: Coded): Repeats {
  const { habits, fine } = coded;
  const column = (): Int32Array => new Int32Array(words.length);
  const resume = column();
  const copyAt = column();
  const copyAhead = column();
  const copyBehind = column();
  const retrace = column();
  const retraced = column();
  const retraceSecond = column();
  const retraceClass = column();
  const span = column();
  const spanMatched = column();
  const spanPlace = column();
  const overlap = column();
  const places = unhesitant(coded);
  const stems = Array.from(places, (at) => stemOf(words[at]?.text ?? ''));
  const stemHashes = Int32Array.from(stems, hashText);
  const same = (early: number, late: number): boolean => {
    if (early < 0 || late >= places.length) return false;
    if (stemHashes[early] === stemHashes[late]) return true;
    return habits[places[early] ?? 0] === FRAGMENT && (stems[late] ?? '').startsWith(stems[early] ?? '');
  };
  const matching = (early: number, late: number, step: number, most: number): number => {
    let count = 0;
    while (count < most && same(early + count * step, late + count * step)) count++;
    return count;
  };
  for (let at = words.length - 1, next = words.length; at >= 0; at--) {
    resume[at] = next;
    if (habits[at] !== HESITATION) next = at;
  }
  places.forEach((at, own) => {
    const next = resume[at] ?? 0;
    overlap[at] = overlapOf(words[at]?.text ?? '', words[next]?.text ?? ' ');
    for (let distance = REACH; distance > 0; distance--) {
      if (same(own, own + distance)) {
        const ahead = matching(own, own + distance, 1, Math.min(4, distance));
        const behind = matching(own, own + distance, -1, Math.min(4, distance));
        if (ahead + behind + 1 >= (copyAhead[at] ?? 0) + (copyBehind[at] ?? 0)) {
          copyAt[at] = distance;
          copyAhead[at] = ahead;
          copyBehind[at] = behind;
        }
      }
      const onset = own + 1 - distance;
      if (onset < 0) continue;
      const matched = matching(onset, own + 1, 1, Math.min(4, distance));
      if (matched > 0 && (matched >= (retraced[at] ?? 0) || matched === distance)) {
        retrace[at] = distance;
        retraced[at] = matched;
      }
      if (same(onset, own + 2)) retraceSecond[at] = distance;
      if (fine[places[onset] ?? 0] === fine[next]) retraceClass[at] = distance;
    }
    const length = retrace[at] ?? 0;
    const matched = retraced[at] ?? 0;
    for (let back = 0; back < length; back++) {
      const inner = places[own - back] ?? 0;
      if (matched / length <= (spanMatched[inner] ?? 0) / (span[inner] || 1)) continue;
      span[inner] = length;
      spanMatched[inner] = matched;
      spanPlace[inner] = (back === 0 ? 1 : 0) + (back === length - 1 ? 2 : 0);
    }
  });
  return {
    resume,
    copyAt,
    copyAhead,
    copyBehind,
    retrace,
    retraced,
    retraceSecond,
    retraceClass,
    span,
    spanMatched,
    spanPlace,
    overlap,
  };
}

const stemOf = (text: string): string => (text.includes("'") ? text.slice(0, text.indexOf("'")) : text);

function overlapOf(word: string, next: string): number {
  if (word === next) return 5;
  let shared = 0;
  while (shared < word.length && word[shared] === next[shared]) shared++;
  return shared === word.length ? 4 : Math.min(3, shared);
}
