/** Trains the language models and prosody trees of one event, and again without each fold of the corpus. */
import { languageSteps, type Measured, type Opinion, type Sources } from './evidence.ts';
import { eventPosteriors } from './learning/hidden-event.ts';
import { trainNgrams } from './learning/ngram.ts';
import type { Random } from './learning/numbers.ts';
import { baggedPosteriors, binRows, growTree } from './learning/trees.ts';
import { type Lexicon, withEvents } from './lexicon.ts';
import { WIDTH } from './prosody.ts';
import type { Word } from './voice.ts';

export const FOLDS = 5;
const TREES_A_FOLD = 5;
const MOST_ROWS = 250_000;

/** A recording, or a part of one, in each of the forms that it is learnt in. The first is as it was given. */
export interface Lesson {
  readonly fold: number;
  readonly forms: readonly (readonly Measured[])[];
}

export interface Fitted {
  readonly sources: Sources;
  /** The opinion of models that never saw this fold, so that later models learn how far to trust them. */
  opinion(fold: number, measured: Measured): Opinion;
}

export function fitSources(
  lexicon: Lexicon,
  lessons: readonly Lesson[],
  isEvent: (word: Word | undefined) => boolean,
  random: Random,
): Fitted {
  const folds = Array.from({ length: FOLDS }, (_, fold) => fold);
  const places = lessons
    .flatMap(({ forms }) => forms.flat())
    .reduce((sum, { coded }) => sum + coded.ids.length, 0);
  const pools = folds.map(() => ({ events: new Array<number>(), others: new Array<number>() }));
  const rows: Float32Array[] = [];
  for (const { fold, forms } of lessons) {
    for (const { voice, prosody } of forms.flat()) {
      voice.words.forEach((word, at) => {
        if (random() * places > MOST_ROWS * (isEvent(word) ? 2 : 0.5)) return;
        pools[fold]?.[isEvent(word) ? 'events' : 'others'].push(rows.length);
        rows.push(prosody.subarray(at * WIDTH, (at + 1) * WIDTH));
      });
    }
  }
  const binned = binRows(rows);
  const languageWithout = (fold: number): Pick<Sources, 'words' | 'classes'> => {
    const voices = lessons.flatMap((lesson) => (lesson.fold === fold ? [] : (lesson.forms[0] ?? [])));
    const over = (tokens: 'ids' | 'fine'): number[][] =>
      voices.map(({ coded, voice }) => withEvents(coded[tokens], (at) => isEvent(voice.words[at])));
    return { words: trainNgrams(over('ids')), classes: trainNgrams(over('fine')) };
  };
  const partial = folds.map((fold): Sources => {
    const rest = pools.filter((_, other) => other !== fold);
    const pool = (side: 'events' | 'others'): number[] =>
      new Array<number>().concat(...rest.map((each) => each[side]));
    const [events, others] = [pool('events'), pool('others')];
    return {
      ...languageWithout(fold),
      trees: Array.from({ length: TREES_A_FOLD }, () => growTree(binned, events, others, random)),
    };
  });
  const sources = { ...languageWithout(-1), trees: partial.flatMap(({ trees }) => trees) };
  const known = new WeakMap<readonly Word[], Float32Array>();
  return {
    sources,
    opinion(fold, { voice, coded, prosody }) {
      const own = partial[fold] ?? sources;
      const language = known.get(voice.words) ?? eventPosteriors(languageSteps(lexicon, own, coded));
      known.set(voice.words, language);
      return {
        words: own.words,
        classes: own.classes,
        language,
        prosody: baggedPosteriors(own.trees, prosody, WIDTH),
      };
    },
  };
}
