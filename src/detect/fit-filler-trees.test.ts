import { expect, test } from 'vitest';
import { fillerInputs, leant } from './filler-inputs.ts';
import { fitFillerTrees } from './fit-filler-trees.ts';
import { boostedPosterior } from './learning/boosting.ts';
import { study } from './study.ts';
import { talk } from './testing/corpus.ts';
import { labelledRecording } from './train.ts';

test('the filler trees judge only words that were fillers, and tell their uses apart in new talk', async () => {
  const corpus = await Promise.all([talk(1, 400), talk(2, 60)].map((graph) => labelledRecording({ graph })));
  // Here the hesitation is a filler only before a verb.
  const labelled = corpus.map(({ has, voices }) => ({
    has,
    voices: voices.map((voice) => ({
      ...voice,
      words: voice.words.map((word, at) =>
        voice.words[at + 1]?.text.endsWith('ит') ? word : { ...word, marks: { su: word.marks.su } },
      ),
    })),
  }));
  const { lexicon, studied } = await study(labelled, () => Promise.resolve());
  const { suspects, trees } = fitFillerTrees(lexicon, studied.slice(0, 5));
  expect([...suspects.ids].map((id) => lexicon.words[id])).toEqual(['ээ']);

  const judged = studied.slice(5).flatMap(({ forms, leaning }) =>
    forms[0].flatMap((evidence) => {
      const rowAt = fillerInputs(lexicon, suspects, evidence);
      return evidence.voice.words.flatMap(({ marks }, at) => {
        const row = rowAt(at);
        return row
          ? { truth: 'filler' in marks, found: boostedPosterior(trees, leant(row, leaning)) > 0.5 }
          : [];
      });
    }),
  );
  expect(new Set(judged.map(({ truth }) => truth)).size).toBe(2);
  expect(judged.map(({ found }) => found)).toEqual(judged.map(({ truth }) => truth));
}, 60_000);
