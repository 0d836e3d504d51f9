import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { detect } from '../src/detect/detect.ts';
import { errorsOf, judge } from '../src/detect/evaluate.ts';
import { readModel } from '../src/detect/model-file.ts';
import { wordsUnder } from '../src/detect/testing/corpus.ts';
import { labelledRecording } from '../src/detect/train.ts';
import type { Labelled } from '../src/detect/voice.ts';
import type { NamedGraph } from '../src/formats/format.ts';
import { readFile } from '../src/formats/read.ts';
import { writeFile } from '../src/formats/write.ts';
import { GraphBuilder } from '../src/graph/builder.ts';
import { CONDITIONS, meetings, SHIPPED_MODEL, under } from './detect-data.ts';
import { mdEval } from './md-eval.ts';
import { lacks, sharedPath } from './needs.ts';

const bytes = readFileSync(SHIPPED_MODEL);
const model = readModel(bytes);

test('the shipped model is small, credits its corpus and needs no audio', () => {
  expect(bytes.length).toBeLessThan(4e6);
  expect(model.about).toMatchObject({
    words: 503_395,
    usesAudio: false,
    credit: expect.stringContaining('AMI'),
  });
});

describe('the shipped model on plain words', () => {
  const editsIn = async (text: string) => {
    const builder = new GraphBuilder();
    const level = builder.level({ name: 'word', kind: 'timeless', role: 'word' });
    for (const label of text.split(' ')) builder.item(level, label);
    const graph = await detect(model, builder.build());
    for (const { attributes } of graph.arcs())
      expect(attributes.confidence ?? '1.000').toMatch(/^(0\.\d{3}|1\.000)$/);
    return wordsUnder(graph, 'edit');
  };

  test('finds a revision across a hesitation', async () =>
    expect(await editsIn('i think we should use a uh we should use the rubber case')).toEqual([
      expect.stringMatching(/: we should use a$/),
    ]));

  test('copes with one word, with hesitations alone, and with one word over and over', async () => {
    expect(await editsIn('the')).toEqual([]);
    expect(await editsIn('uh um')).toEqual([]);
    expect(
      (await editsIn('the '.repeat(1000) + 'remote is yellow')).join(' ').match(/the\b/g)?.length,
    ).toBeGreaterThan(900);
  });
});

describe.skipIf(lacks('shared'))('the shipped model on the dev meetings', { timeout: 180_000 }, () => {
  let dev: NamedGraph[];
  let corpus: Labelled[];
  beforeAll(async () => {
    dev = meetings('dev');
    corpus = await Promise.all(dev.map(labelledRecording));
  }, 180_000);
  const errorsUnder = (condition: keyof typeof CONDITIONS, part = corpus) =>
    errorsOf(model, judge(model, under(CONDITIONS[condition], part)));

  test('the meetings with edits and fillers are those that are listed', () => {
    const listed = readFileSync(sharedPath('mde/dev/disfluency.list'), 'utf8').match(/[A-Z]{2}\d{4}[a-z]/g);
    expect(
      dev.filter((_, at) => corpus[at].has.edit || corpus[at].has.filler).map(({ recording }) => recording),
    ).toEqual(listed);
  });

  test('with true times', () => {
    const errors = errorsUnder('True times');
    expect(errors.map(({ events }) => events)).toEqual([12_212, 12_212, 2717, 1895, 2665]);
    const limits = {
      'SU boundary': 28,
      'SU subtype': 17,
      'Edit word': 42,
      'Edit IP': 37,
      'Filler word': 41,
    };
    for (const { task, rate } of errors) expect.soft(rate, task).toBeLessThanOrEqual(limits[task]);
  });

  test('with no times', () => expect(errorsUnder('No times')[0].rate).toBeLessThanOrEqual(52));

  test('with a recogniser’s times', () =>
    expect(errorsUnder('Jittered times')[0].rate).toBeLessThanOrEqual(30));

  test.skipIf(lacks('sctk'))('md-eval scores the proposals for a plain CTM about as we do', async () => {
    const textOf = (format: string, named: NamedGraph, settings = {}) =>
      new TextDecoder().decode(writeFile(format, [named], { settings }).bytes);
    const at = corpus.findIndex(({ has }) => has.edit);
    const ctm = new TextEncoder().encode(textOf('ctm', dev[at], { columns: '5' }));
    const [{ recording, graph }] = readFile({ name: 'a.ctm', bytes: ctm }).graphs;
    const hyp = textOf('rttm', { recording, graph: await detect(model, graph) });
    const report = mdEval({ ref: textOf('rttm', dev[at]), hyp }, ['-W', '-w', '-t', '1.0', '-l', '2']);
    const [su, subtype, edit, , filler] = errorsUnder('True times', [corpus[at]]);
    for (const [name, ours] of Object.entries({ SUs: su, EDITs: edit, FILLERs: filler })) {
      const theirs = Number(new RegExp(`for ${name} .*= +([\\d.]+)`).exec(report)?.[1]);
      // The CTM has lost the marks on fragments, and md-eval also counts a wrong subtype.
      expect.soft(theirs, name).toBeGreaterThan(ours.rate - 5);
      expect.soft(theirs, name).toBeLessThan(ours.rate + (ours === su ? subtype.rate : 15));
    }
  });
});
