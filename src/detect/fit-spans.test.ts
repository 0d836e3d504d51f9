import { expect, test } from 'vitest';
import { fitSpans, vectorsOf } from './fit-spans.ts';
import type { Evidence } from './evidence.ts';
import { spanPosteriors } from './learning/spans.ts';
import { OUTPUTS } from './learning/tagger.ts';
import { buildLexicon } from './lexicon.ts';
import { spansOf } from './span-inputs.ts';
import { leaningsOf, study } from './study.ts';
import { talk } from './testing/corpus.ts';
import { labelledRecording } from './train.ts';
import { type Labelled, markedRuns } from './voice.ts';

const quietly = () => Promise.resolve();

test('the span model finds the edits of new talk, with a tagger that leaves everything open', async () => {
  const corpus = await Promise.all([talk(1, 150), talk(2, 30)].map((graph) => labelledRecording({ graph })));
  const { lexicon, studied } = await study(corpus, quietly);
  const tag = ({ voice }: Evidence) =>
    Array.from({ length: OUTPUTS }, () => new Float32Array(voice.words.length).fill(0.3));
  const [taught, held] = [studied.slice(0, 5), studied.slice(5)];
  const { vectors, scorer } = await fitSpans(
    lexicon,
    vectorsOf(lexicon, taught),
    taught.map(({ forms, ...rest }) => ({ ...rest, forms: forms.slice(0, 2) })),
    tag,
    quietly,
  );
  const [found, truth] = [new Array<number[]>(), new Array<number[]>()];
  for (const evidence of held.flatMap(({ forms }) => forms[0])) {
    const spans = spansOf({ lexicon, vectors }, evidence, tag(evidence));
    spanPosteriors(scorer, spans).forEach(
      (posterior, at) => posterior > 0.5 && found.push([spans.firsts[at], spans.lasts[at]]),
    );
    truth.push(...markedRuns(evidence.voice.words, 'edit').map(({ first, last }) => [first, last]));
  }
  expect(truth.length).toBeGreaterThan(5);
  expect(found).toEqual(truth);
}, 60_000);

test('a recording leans by the share of its markers that are marked, if it has fillers and enough markers', () => {
  const recording = (count: number, marked: number, filler = true): Labelled => {
    const words = Array.from({ length: count }, (_, at) => ({
      text: 'so',
      fragment: false,
      marks: at < marked ? { filler: 'discourse_marker' } : {},
    }));
    const times = new Float64Array(count).fill(NaN);
    const voice = { words, starts: times, ends: times, closes: new Uint8Array(count) };
    return { voices: [voice], has: { su: false, edit: false, filler } };
  };
  const corpus = [recording(50, 45), recording(200, 50), recording(50, 0, false), recording(5, 5)];
  const lexicon = buildLexicon(corpus.flatMap(({ voices }) => voices));
  expect(leaningsOf(lexicon, corpus)).toEqual([1, -1, 0, 0]);
  expect(leaningsOf(lexicon, corpus.slice(0, 1))).toEqual([0]);
});
