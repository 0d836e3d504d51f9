/** Trains one recurrent tagger for every task, so that edits and fillers gain from recordings that have only SUs. */
import { LANES } from './learning/layers.ts';
import { seeded } from './learning/numbers.ts';
import { STEPS, TaggerLearner } from './learning/tagger-learner.ts';
import type { PackedTagger } from './learning/tagger.ts';
import { OUTPUT, SUBTYPES, taggerInputs } from './tagger-inputs.ts';
import { endsUnit, inEdit } from './shapes.ts';
import type { Studied } from './study.ts';
import type { Word } from './voice.ts';

const PASSES = 14;
/** How often each form of a recording is drawn. */
const FORM_SHARES = [0.42, 0.22, 0.1, 0.16, 0.1];

const bit = (output: number, on: boolean | undefined): number => (on ? 1 << output : 0);

function truthsOf(words: readonly Word[], subtypes: readonly string[]): Uint8Array {
  return Uint8Array.from(words, (word, at) => {
    const { su, ip, filler } = word.marks;
    const subtype = su === undefined ? -1 : subtypes.indexOf(su);
    return (
      bit(OUTPUT.su, endsUnit(word)) |
      bit(OUTPUT.edit, inEdit(word)) |
      bit(OUTPUT.ip, ip) |
      bit(OUTPUT.filler, filler !== undefined) |
      bit(OUTPUT.onset, inEdit(word) && (!inEdit(words[at - 1]) || words[at - 1]?.marks.ip)) |
      bit(OUTPUT.subtype + subtype, subtype >= 0)
    );
  });
}

const knownOf = ({ su, edit, filler }: Studied['has']): number =>
  (su ? (1 << OUTPUT.su) | ((2 ** SUBTYPES - 1) << OUTPUT.subtype) : 0) |
  (edit ? (1 << OUTPUT.edit) | (1 << OUTPUT.ip) | (1 << OUTPUT.onset) : 0) |
  bit(OUTPUT.filler, filler);

/** A leaning is told from the fillers, and bears on them and on edits. */
const leaningsBy = (leaning: number): number[] =>
  Array.from({ length: OUTPUT.subtype }, (_, output) => (output === OUTPUT.su ? 0 : leaning));

/** `subtypes` are those of SUs, the commonest first. */
export async function fitTagger(
  studied: readonly Studied[],
  subtypes: readonly string[],
  tick: (done: number) => Promise<void>,
): Promise<PackedTagger> {
  const random = seeded(4);
  const rarer = subtypes.slice(1, 1 + SUBTYPES);
  let [total, words] = [0, 0];
  const voices = studied.flatMap(({ has, forms, leaning }) =>
    forms.flatMap((form, kind) =>
      form.map((evidence) => {
        const truths = truthsOf(evidence.voice.words, rarer);
        if (kind === 0) words += truths.length;
        total += truths.length * (FORM_SHARES[kind] ?? 0);
        return {
          inputs: taggerInputs(evidence),
          truths,
          known: knownOf(has),
          leanings: leaningsBy(leaning),
          upTo: total,
        };
      }),
    ),
  );
  const learner = new TaggerLearner(voices[0]?.inputs.size ?? 0, random);
  const batches = Math.ceil((PASSES * words) / (LANES * STEPS));
  for (let batch = 0; batch < batches; batch++) {
    if (batch % 200 === 0) await tick(batch / batches);
    const excerpts = Array.from({ length: LANES }, () => random() * total).flatMap((drawn) => {
      const voice = voices.find(({ upTo }) => upTo > drawn);
      return voice ? { ...voice, from: Math.floor(random() * voice.truths.length) - STEPS / 2 } : [];
    });
    learner.addGradient(excerpts, true);
    learner.step(Math.min(1, (batch + 1) / 100, 1.2 * (1 - batch / batches)));
  }
  return learner.packed();
}
