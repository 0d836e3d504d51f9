/** Trains the span model of edits, on the stretches that the tagger leaves open. */
import type { Evidence } from './evidence.ts';
import { seeded, shuffled } from './learning/numbers.ts';
import { groupsOf, type MarkedSpans, SpanLearner } from './learning/span-learner.ts';
import type { Spans } from './learning/spans.ts';
import { induceVectors } from './learning/vectors.ts';
import { HESITATION, type Lexicon, withEvents } from './lexicon.ts';
import type { SpanModel } from './model.ts';
import { endsUnit } from './shapes.ts';
import { LEANING, SPAN_WIDTH, spansOf } from './span-inputs.ts';
import type { Studied } from './study.ts';
import { markedRuns } from './voice.ts';

const EPOCHS = 18;
const SPANS_A_STEP = 256;
/** The form that is learnt in each epoch, in turn. */
const ROTA = [0, 1, 0, 3, 0, 2, 0, 3, 4];

export function vectorsOf(lexicon: Lexicon, studied: readonly Studied[]): Int8Array {
  const sequences = studied
    .flatMap(({ forms }) => forms[0] ?? [])
    .map(({ coded, voice }) =>
      withEvents(coded.ids, (at) => endsUnit(voice.words[at])).filter(
        (id) => lexicon.habits[id] !== HESITATION,
      ),
    );
  return induceVectors(sequences, lexicon.words.length, seeded(5));
}

/** An edit that is too long for a span, or starts with a hesitation, is taken for the longest span of its end. */
function marked(spans: Spans, { voice }: Evidence, leaning: number): MarkedSpans {
  const { firsts, lasts, measures } = spans;
  const onsets = new Map(markedRuns(voice.words, 'edit').map(({ first, last }) => [last, first]));
  const lies = (span: number, last: number): boolean =>
    lasts[span] === last && (firsts[span] ?? 0) >= (onsets.get(last) ?? Infinity);
  for (let at = LEANING; at < measures.length; at += SPAN_WIDTH) measures[at] = leaning;
  return {
    ...spans,
    truths: Uint8Array.from(lasts, (last, span) => Number(lies(span, last) && !lies(span + 1, last))),
  };
}

export async function fitSpans(
  lexicon: Lexicon,
  vectors: Int8Array,
  studied: readonly Studied[],
  tag: (evidence: Evidence) => readonly Float32Array[],
  tick: (done: number) => Promise<void>,
): Promise<SpanModel> {
  const random = seeded(6);
  const recordings = studied
    .filter(({ has }) => has.edit)
    .map(({ forms, leaning }) =>
      forms.map((form) =>
        form.flatMap((evidence) =>
          groupsOf(marked(spansOf({ lexicon, vectors }, evidence, tag(evidence)), evidence, leaning)),
        ),
      ),
    );
  const learner = new SpanLearner(SPAN_WIDTH, recordings.flat(2), random);
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    await tick(epoch / EPOCHS);
    const groups = recordings.flatMap((forms, at) => forms[ROTA[(epoch + at) % ROTA.length] ?? 0] ?? []);
    let [batch, size] = [new Array<MarkedSpans>(), 0];
    shuffled(groups, random).forEach((group, at) => {
      batch.push(group);
      size += group.firsts.length;
      if (size < SPANS_A_STEP) return;
      learner.addGradient(batch, true);
      learner.step(Math.min(1, 1.2 * (1 - (epoch + at / groups.length) / EPOCHS)));
      [batch, size] = [[], 0];
    });
  }
  return { vectors, scorer: learner.packed() };
}
