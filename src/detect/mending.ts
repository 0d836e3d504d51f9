/** How much more fluent the speech becomes when some words are cut out. */
import { EVENT } from './learning/hidden-event.ts';
import { languageModelOf, type Ngrams } from './learning/ngram.ts';
import { remembered } from './learning/numbers.ts';
import type { Evidence } from './evidence.ts';
import { MOST_CLASSES, unhesitant } from './lexicon.ts';

/** For each word. Gains are in nats. */
export interface Mending {
  /** The length and the gain of the best cut that ends here. */
  readonly length: Int32Array;
  readonly gain: Float32Array;
  /** The gain of the best cut that holds the word, and 1 if it ends there plus 2 if it starts there. */
  readonly within: Float32Array;
  readonly place: Int32Array;
}

const LONGEST = 7;
const COST_A_WORD = 0.7;
/** Word numbers are ranks, and a rare word that comes again says more than a common one. */
const copyGain = (id: number): number => 0.6 + 0.35 * Math.log(id < 3 ? 2000 : id);

/** Log probabilities of classes after two others, filled in as they are needed. */
const trigramsOf = remembered((ngrams: Ngrams) => {
  const [model, known] = [languageModelOf(ngrams), new Float32Array(MOST_CLASSES ** 3)];
  return (second: number, last: number, token: number): number =>
    (known[(token * MOST_CLASSES + last) * MOST_CLASSES + second] ||= Math.log(
      model.trigram(second, last, token),
    ));
});

export function mendingOf({ coded, su }: Evidence): Mending {
  const { ids, fine, spellings } = coded;
  const trigram = trigramsOf(su.classes);
  const places = unhesitant(coded);
  const [classes, spelt] = [places.map((at) => fine[at] ?? 0), places.map((at) => spellings[at] ?? 0)];
  const [length, place] = [new Int32Array(ids.length), new Int32Array(ids.length)];
  const [gain, within] = [new Float32Array(ids.length).fill(-9), new Float32Array(ids.length).fill(-9)];
  /** The log probability of two words from `resume` on, after the words before `cut`. */
  const fluency = (cut: number, resume: number): number => {
    const opens = cut === 0 || (su.language[places[cut - 1] ?? 0] ?? 0) > 0.5;
    const last = opens ? EVENT : (classes[cut - 1] ?? 0);
    const second = classes[cut - (opens ? 1 : 2)] ?? EVENT;
    const next = classes[resume] ?? EVENT;
    return trigram(second, last, next) + trigram(last, next, classes[resume + 1] ?? EVENT);
  };
  places.forEach((at, own) => {
    const asSaid = fluency(own + 1, own + 1);
    for (let size = 1; size <= Math.min(LONGEST, own + 1); size++) {
      const first = own + 1 - size;
      let score = 0.5 * (fluency(first, own + 1) - asSaid) - COST_A_WORD * size;
      // The repair may add or change two words before each that it copies.
      for (let early = first, late = own + 1; early <= own; early++) {
        let skipped = 0;
        while (skipped < 3 && spelt[late + skipped] !== spelt[early]) skipped++;
        if (skipped < 3) {
          score += copyGain(ids[places[early] ?? 0] ?? 0) - 0.5 * skipped;
          late += skipped + 1;
        } else if (classes[early] === classes[late]) {
          score += 1;
          late++;
        }
      }
      if (score <= (gain[at] ?? 0)) continue;
      gain[at] = score;
      length[at] = size;
    }
    for (let back = 0, size = length[at] ?? 0; back < size; back++) {
      const inner = places[own - back] ?? 0;
      if ((gain[at] ?? 0) <= (within[inner] ?? 0)) continue;
      within[inner] = gain[at] ?? 0;
      place[inner] = (back === 0 ? 1 : 0) + (back === size - 1 ? 2 : 0);
    }
  });
  return { length, gain, within, place };
}
