import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { GraphBuilder } from '../graph/builder.ts';
import type { Graph } from '../graph/graph.ts';
import { itemsOf, wordsOf } from '../graph/roles.ts';
import { checkStructure } from '../graph/structure.ts';
import { sourceOf } from '../signal/testing/audio.ts';
import { detect, detectAmong } from './detect.ts';
import { acrossHypotheses } from './hypotheses.ts';
import { seeded } from './learning/numbers.ts';
import { LABELLED_BY } from './marking.ts';
import { readModel, writeModel } from './model-file.ts';
import { posteriorsOf } from './posteriors.ts';
import type { Model } from './model.ts';
import { timingOf, TIMING } from './prosody.ts';
import { voicesOf } from './speech.ts';
import { marksOf, talk, wordsUnder } from './testing/corpus.ts';
import { labelledRecording, type HeldOut, train } from './train.ts';

const named = (...graphs: Graph[]) => graphs.map((graph, at) => ({ recording: `r${at}`, graph }));
const TEXT = 'мира мира савит ээ ака тоно лурит обо ли';

function expectMarksOnText(graph: Graph) {
  expect(checkStructure(graph)).toEqual([]);
  expect(wordsUnder(graph, 'su')).toEqual([
    'statement: мира мира савит ээ ака',
    'question: тоно лурит обо ли',
  ]);
  expect(wordsUnder(graph, 'edit')).toEqual(['repetition: мира']);
  expect(wordsUnder(graph, 'filler')).toEqual(['filled_pause: ээ']);
}

function timed(text: string, lengthOf = (at: number) => 0.2 + 0.03 * (at % 5)): Graph {
  const builder = new GraphBuilder();
  const level = builder.level({ name: 'word', kind: 'segment', role: 'word' });
  let time = 0;
  text.split(' ').forEach((label, at) => builder.segment(level, time, (time += lengthOf(at)), label));
  return builder.build();
}

describe('a model of a made-up language', () => {
  let model: Model;
  let heldOut: HeldOut;
  const progress: number[] = [];
  beforeAll(async () => {
    // The recordings with SUs alone are as disfluent as the rest, and outnumber them.
    const corpus = named(
      talk(1, 100),
      talk(2, 60),
      talk(3, 200, ['su']),
      talk(4, 100, ['su']),
      talk(5, 9, []),
    );
    ({ model, heldOut } = await train(corpus, { onProgress: ({ done }) => progress.push(done) }));
  }, 120_000);

  test('reports progress, and its errors on recordings held out', () => {
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(progress.at(-1)).toBe(1);
    expect(model.about.recordings).toBe(4);
    expect(heldOut.recordings).toEqual(['r1', 'r3']);
    expect(heldOut.errors.map(({ task }) => task)).toHaveLength(5);
    expect(heldOut.errors[0]).toMatchObject({ task: 'SU boundary', events: 160 });
    for (const { rate } of heldOut.errors) expect(rate).toBeLessThan(10);
  });

  test('puts marks with confidences on the words’ own nodes, in place of the input’s', async () => {
    const truth = talk(6, 30);
    const before = JSON.stringify(truth.toData());
    const graph = await detect(model, truth);
    expect(JSON.stringify(truth.toData())).toBe(before);
    expect(graph.header.extras[LABELLED_BY]).toBe('model-labelled');
    const nodes = new Set(wordsOf(graph).flatMap(({ arc }) => [arc.from, arc.to]));
    for (const role of ['su', 'edit', 'filler', 'ip'] as const) {
      if (role !== 'ip') expect(marksOf(graph, role)).toEqual(marksOf(truth, role));
      expect(marksOf(await detect(model, talk(6, 30, [])), role)).toEqual(marksOf(graph, role));
      for (const { arc } of itemsOf(graph, role)) {
        expect(nodes.has(arc.from) && nodes.has(arc.to)).toBe(true);
        expect(arc.attributes).toMatchObject({
          channel: '1',
          confidence: expect.stringMatching(/^[01]\.\d{3}$/),
        });
      }
    }
  });

  test('gives an edit and the filler after it one interruption point', async () => {
    const graph = await detect(model, timed('мира ээ мира савит савит ээ ака'));
    expect(itemsOf(graph, 'ip').map(({ arc }) => arc.label)).toEqual(['edit&filler', 'edit', 'filler']);
  });

  test('marks words with no speaker', async () => expectMarksOnText(await detect(model, timed(TEXT))));

  test.each(['segment', 'timeless'] as const)('makes the words of a %s transcript', async (kind) => {
    const builder = new GraphBuilder();
    const level = builder.level({ name: 'text', kind, role: 'transcript' });
    if (kind === 'segment') builder.segment(level, 1, 5, TEXT, { speaker: 'A' });
    else builder.item(level, TEXT);
    expectMarksOnText(await detect(model, builder.build()));
  });

  test.each(['segment', 'timeless'] as const)('marks %s words that have no times', async (kind) => {
    const builder = new GraphBuilder();
    const level = builder.level({ name: 'word', kind, role: 'word' });
    if (kind === 'segment') builder.chain(level, builder.node(null), builder.node(null), TEXT.split(' '));
    else for (const label of TEXT.split(' ')) builder.item(level, label);
    expectMarksOnText(await detect(model, builder.build()));
  });

  test('reads through capitals, punctuation and noises', async () => {
    const graph = await detect(model, timed('Мира, [noise] мира савит ака. «Тоно» лурит обо?'));
    expect(wordsUnder(graph, 'edit')).toEqual(['repetition: Мира,']);
    expect(wordsUnder(graph, 'su').at(-1)).toBe('question: «Тоно» лурит обо?');
  });

  test('proposes nothing where there are no words', async () => {
    expect((await detect(model, new GraphBuilder().build())).arcCount).toBe(0);
  });

  test('lets other hypotheses outweigh the best one’s SU end', async () => {
    const best = { graph: timed('мира савит ака тоно лурит обо'), posterior: 0.4 };
    const other = { graph: timed('мира савит обо'), posterior: 0.3 };
    expect(wordsUnder(await detectAmong(model, [best]), 'su')).toHaveLength(2);
    expect(wordsUnder(await detectAmong(model, [other, best, other]), 'su')).toEqual([
      'statement: мира савит ака тоно лурит обо',
    ]);
  });

  test('is the same after it is saved and read', () => expect(readModel(writeModel(model))).toEqual(model));
});

test('hypotheses are aligned across an insertion, a substitution and a deletion', () => {
  const opined = (text: string, units: number[], weight: number) => ({
    voice: voicesOf(timed(text, () => 1))[0],
    units: Float32Array.from(units),
    weight,
  });
  const best = opined('a b c d e f', [0, 0, 0, 0, 1, 1], 3);
  const other = opined('a x b y d f', [0, 1, 0, 0.5, 0, 1], 1);
  expect([...acrossHypotheses(best, [other])]).toEqual([0.25, 0, 0.125, 0, 0.75, 1]);
});

test('times that are spread evenly count as none', () => {
  expect(timingOf(voicesOf(timed(TEXT, () => 0.3))[0], true)).toBe(TIMING.none);
  expect(timingOf(voicesOf(timed(TEXT))[0], true)).toBe(TIMING.touchingAlone);
});

describe('training', () => {
  test('refuses too little', async () => {
    await expect(train(named(talk(1, 12), talk(2, 50, [])))).rejects.toThrow(
      'at least 20 SUs marked on words, and there are 12',
    );
    await expect(train([])).rejects.toThrow('there are 0');
  });

  test('holds out the end of a single recording, and trains no detector that has no labels', async () => {
    const { model, heldOut } = await train(named(talk(1, 40, ['su'])));
    expect([model.edit, model.filler]).toEqual([undefined, undefined]);
    expect(heldOut.errors.map(({ task }) => task)).toEqual(['SU boundary', 'SU subtype']);
    expect(heldOut.errors[0].events).toBeLessThan(12);
    expect(wordsUnder(await detect(model, timed(TEXT)), 'su')).toHaveLength(2);
  });

  /** Synthesised vowels whose words and lengths say nothing. The last of an SU falls in pitch, or in energy. */
  function hummed(seed: number, count: number, cue: string, pitch: number) {
    const [random, builder, rate] = [seeded(seed), new GraphBuilder(), 4000];
    const [word, su] = (['word', 'su'] as const).map((role) =>
      builder.level({ name: role, kind: 'segment', role }),
    );
    const samples: number[] = [];
    for (let at = 0, phase = 0, opened = 0; at < count; at++) {
      const [start, length, last] = [
        samples.length / rate,
        40 * Math.round(22 + 12 * random()),
        random() < 0.25 || at === count - 1,
      ];
      const own = pitch * (0.95 + 0.1 * random());
      for (let sample = 0; sample < length; sample++) {
        const fall = last ? sample / length : 0;
        phase += (2 * Math.PI * own * (cue === 'pitch' ? 1 - 0.3 * fall : 1)) / rate;
        const vowel = Math.sin(phase) + 0.6 * Math.sin(2 * phase) + 0.3 * Math.sin(3 * phase);
        samples.push(0.3 * vowel * (cue === 'energy' ? 1 - 0.8 * fall : 1));
      }
      builder.segment(word, start, samples.length / rate, random() < 0.5 ? 'ma' : 'na');
      if (last) builder.segment(su, opened, (opened = samples.length / rate), 'statement');
    }
    return {
      recording: `r${seed}`,
      graph: builder.build(),
      audio: sourceOf(rate, Float32Array.from(samples)),
    };
  }

  test.each(['pitch', 'energy'])('learns SU ends that only %s tells, for a new speaker', async (cue) => {
    const { model } = await train([hummed(1, 300, cue, 130)], { holdOut: false });
    const { graph, audio } = hummed(2, 100, cue, 210);
    const endsOf = (marked: Graph) => itemsOf(marked, 'su').map(({ end }) => end);
    const errorOf = (found: number[], truth = endsOf(graph)) =>
      (found.length + truth.length - 2 * found.filter((end) => truth.includes(end)).length) / truth.length;
    expect(errorOf(endsOf(await detect(model, graph, { audio })))).toBeLessThan(0.15);
    expect(errorOf(endsOf(await detect(model, graph)))).toBeGreaterThan(0.7);
  });
});

describe('a model file', () => {
  const sample = readFileSync(new URL('testing/version-1.tierline-model', import.meta.url));

  test('of version 1 still gives the same proposals', async () => {
    const graph = await detect(readModel(sample), timed(TEXT));
    expectMarksOnText(graph);
    expect(graph.arcs().flatMap(({ attributes }) => attributes.confidence ?? [])).toMatchInlineSnapshot(`
      [
        "0.953",
        "1.000",
        "0.999",
        "0.886",
        "0.949",
        "0.886",
      ]
    `);
  });

  const frozen = (name: string) =>
    readModel(readFileSync(new URL(`testing/${name}.tierline-model`, import.meta.url)));
  const proposalsBy = async (name: string) => {
    const arcs = (await detect(frozen(name), talk(7, 4, []))).arcs();
    return arcs.flatMap(({ label, attributes: { confidence } }) =>
      confidence ? `${label} ${confidence}` : [],
    );
  };

  test('with a tagger alone still gives the same proposals', async () =>
    expect(await proposalsBy('version-1-tagger')).toEqual([
      'statement 0.994',
      'statement 0.999',
      'statement 1.000',
      'repetition 0.997',
      'filled_pause 0.980',
      'filled_pause 0.986',
      'edit&filler 0.962',
      'filler 0.980',
      'question 1.000',
    ]));

  test('with a span model still gives the same proposals', async () =>
    expect(await proposalsBy('version-1-trees')).toEqual([
      'statement 0.994',
      'statement 0.999',
      'statement 1.000',
      'repetition 0.998',
      'filled_pause 0.980',
      'filled_pause 0.986',
      'edit&filler 0.996',
      'filler 0.980',
      'question 1.000',
    ]));

  test('with filler trees still has them judge the same', async () => {
    const { voices } = await labelledRecording({ graph: talk(7, 4) });
    const judged = posteriorsOf(frozen('version-1-trees'), voices).flatMap(({ evidence, fillerTrees }) =>
      evidence.voice.words.flatMap((_, at) => fillerTrees(at)?.toFixed(3) ?? []),
    );
    expect(judged).toMatchInlineSnapshot(`
      [
        "0.884",
        "0.867",
      ]
    `);
  });

  test('is refused if it is newer, damaged or something else', () => {
    const changed = (at: number, byte: number) => Uint8Array.from(sample).fill(byte, at, at + 1);
    expect(() => readModel(changed(15, 0x32))).toThrow(/version 2.*needs a newer Tierline/);
    expect(() => readModel(changed(500, sample[500] ^ 1))).toThrow('damaged or cut short');
    for (const end of [17, 30, -1])
      expect(() => readModel(sample.subarray(0, end))).toThrow('damaged or cut short');
    for (const text of ['', '<!doctype html>'])
      expect(() => readModel(new TextEncoder().encode(text))).toThrow('not a Tierline model');
  });
});
