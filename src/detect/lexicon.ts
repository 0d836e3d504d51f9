/** What a model knows of each word. */
import { induceClasses } from './learning/classes.ts';
import { EVENT } from './learning/hidden-event.ts';
import { hashText, remembered } from './learning/numbers.ts';
import type { Voice, Word } from './voice.ts';

export interface Lexicon {
  /** By number. The first three stand for an event, any rare word and any fragment. */
  readonly words: readonly string[];
  readonly fine: Uint8Array;
  readonly coarse: Uint8Array;
  /** Each word's probability within its fine class. */
  readonly shares: Float32Array;
  /** In seconds: a word's usual length, and for words not known, a letter's. */
  readonly lengths: Float32Array;
  /** What each word mostly is: `FRAGMENT`, `HESITATION`, `MARKER`, or 0. */
  readonly habits: Uint8Array;
}

export const RARE = 1;
export const FRAGMENT = 2;
export const HESITATION = 3;
export const MARKER = 4;
export const MOST_CLASSES = 100;
const RESERVED = 3;

/** A voice's words as numbers. */
export interface Coded {
  /** Every fragment has one number here, and every rare word another. */
  readonly ids: Int32Array;
  readonly spellings: Int32Array;
  readonly fine: Int32Array;
  readonly coarse: Int32Array;
  readonly habits: Int32Array;
  readonly lengths: Float32Array;
}

const numbersOf = remembered((words: readonly string[]) => new Map(words.map((word, id) => [word, id])));

export function code(lexicon: Lexicon, words: readonly Word[]): Coded {
  const numbers = numbersOf(lexicon.words);
  const column = (): Int32Array => new Int32Array(words.length);
  const ids = column();
  const spellings = column();
  const fine = column();
  const coarse = column();
  const habits = column();
  const lengths = new Float32Array(words.length);
  words.forEach(({ text, fragment }, at) => {
    const own = numbers.get(text) ?? RARE;
    const habit = (habits[at] = fragment ? FRAGMENT : (lexicon.habits[own] ?? 0));
    const id = (ids[at] = habit === FRAGMENT ? FRAGMENT : own);
    spellings[at] = hashText(text);
    fine[at] = lexicon.fine[id] ?? 0;
    coarse[at] = lexicon.coarse[id] ?? 0;
    lengths[at] = (lexicon.lengths[own] ?? NaN) * (own === RARE ? text.length + 2 : 1);
  });
  return { ids, spellings, fine, coarse, habits, lengths };
}

/** The places of the words that are no hesitations. */
export function unhesitant({ habits }: Coded): Int32Array {
  const places = new Int32Array(habits.length);
  let count = 0;
  for (let at = 0; at < habits.length; at++) if (habits[at] !== HESITATION) places[count++] = at;
  return places.subarray(0, count);
}

/** Tokens with an event before the first, and after each word that `isEvent`. */
export function withEvents(tokens: Int32Array, isEvent: (at: number) => boolean): number[] {
  const sequence = [EVENT];
  tokens.forEach((token, at) => (isEvent(at) ? sequence.push(token, EVENT) : sequence.push(token)));
  return sequence;
}

export function buildLexicon(voices: readonly Voice[]): Lexicon {
  const blank = { count: 0, fragments: 0, fillers: 0, hesitations: 0, timed: 0, logLength: 0 };
  const tallies = new Map<string, typeof blank>();
  let [timed, logLetter, judged] = [0, 0, 0];
  for (const { words, starts, ends } of voices) {
    if (words.some(({ marks }) => marks.filler !== undefined)) judged += words.length;
    words.forEach(({ text, fragment, marks }, at) => {
      const tally = tallies.get(text) ?? { ...blank };
      if (tally.count++ === 0) tallies.set(text, tally);
      if (fragment) tally.fragments++;
      if (marks.filler !== undefined) tally[marks.filler === 'filled_pause' ? 'hesitations' : 'fillers']++;
      const length = (ends[at] ?? NaN) - (starts[at] ?? NaN);
      if (!(length > 0)) return;
      tally.timed++;
      tally.logLength += Math.log(length);
      timed++;
      logLetter += Math.log(length / (text.length + 2));
    });
  }
  const total = voices.reduce((sum, { words }) => sum + words.length, 0);
  const letter = timed > 0 ? logLetter / timed : Math.log(0.05);
  const known = [...tallies].filter(([, { count }]) => count > 1).sort((a, b) => b[1].count - a[1].count);
  const words = [' event', ' rare', ' fragment', ...known.map(([text]) => text)];
  const habits = known.map(([, { count, fragments, hesitations, fillers }]) => {
    // Only some recordings are labelled for fillers.
    const chances = Math.max(3, (count * judged) / total);
    if (fragments > count / 2) return FRAGMENT;
    return hesitations > 0.3 * chances ? HESITATION : fillers > 0.12 * chances ? MARKER : 0;
  });
  const lengths = known.map(([text, tally]) =>
    Math.exp((tally.logLength + 2 * (letter + Math.log(text.length + 2))) / (tally.timed + 2)),
  );
  const unclassed: Lexicon = {
    words,
    fine: new Uint8Array(),
    coarse: new Uint8Array(),
    shares: new Float32Array(),
    lengths: Float32Array.from([0, Math.exp(letter), 0, ...lengths]),
    habits: Uint8Array.from([0, 0, 0, ...habits]),
  };
  const sequences = voices.map((voice) =>
    withEvents(code(unclassed, voice.words).ids, (at) => voice.words[at]?.marks.su !== undefined),
  );
  const classes = Math.max(12, Math.min(MOST_CLASSES, Math.round(Math.sqrt(total) / 4)));
  const fine = induceClasses(sequences, words.length, classes, RESERVED);
  const coarse = induceClasses(sequences, words.length, Math.max(8, classes >> 2), RESERVED);
  const [counts, sizes] = [new Float32Array(words.length).fill(0.5), new Float32Array(classes)];
  for (const sequence of sequences) for (const id of sequence) counts[id] = (counts[id] ?? 0) + 1;
  fine.forEach((kind, id) => (sizes[kind] = (sizes[kind] ?? 0) + (counts[id] ?? 0)));
  return {
    ...unclassed,
    fine,
    coarse,
    shares: counts.map((count, id) => count / (sizes[fine[id] ?? 0] ?? 1)),
  };
}
