import fc from 'fast-check';
import { expect, test } from 'vitest';
import { labelsIn, read, readGraph, write } from '../testing/files.ts';
import { SEEDED } from '../testing/graphs.ts';
import { anyTranscript } from '../testing/speech.ts';

const ALIGNED = '0 1000000 h -7.5 hi\n1000000 3000000 ay -8.0\n3000000 4000000 sil -1.5 sil\n';

test.each(['htk', 'mlf'])('%s keeps the labels and times of the largest tier', (format) => {
  fc.assert(
    fc.property(anyTranscript({ ticksPerSecond: 16000 }), (graph) => {
      const back = readGraph('a', write(format, graph).bytes, { format });
      const facts = (one, { id }) =>
        one
          .arcsOf(id)
          .map((arc) => `${one.timeOf(arc.from)} ${one.timeOf(arc.to)} ${arc.label}`)
          .sort();
      const [largest] = graph.levels.toSorted((a, b) => graph.sizeOf(b.id) - graph.sizeOf(a.id));
      expect(facts(back, back.levels[0])).toEqual(facts(graph, largest));
    }),
    SEEDED,
  );
});

test('words share their boundaries with phones, dominate them, and are written back', () => {
  const graph = readGraph('a', ALIGNED);
  const [word] = graph.arcsOf('word');
  expect(graph.childrenOf(word.id)).toMatchObject([
    { label: 'h', from: word.from },
    { label: 'ay', to: word.to },
  ]);
  expect(write('htk', graph)).toMatchObject({ text: ALIGNED, losses: [] });
  expect(write('ctm', graph).text).toMatch(/^take 1 0.000 0.300 hi\b.*\n$/m);
});

test('quotes, octal bytes and alternatives', () => {
  const graph = readGraph(
    'a.lab',
    `0 1000000 caf\\303\\251\n1000000 2000000 'tis\n///\n0 2000000 "r\\\\ a"\n`,
  );
  expect(labelsIn(graph)).toEqual([
    ['label', 'café', 0, 0.1],
    ['label', "'tis", 0.1, 0.2],
    ['label (2)', 'r\\ a', 0, 0.2],
  ]);
});

test("an aligner's .lab of bare words is a transcript", () => {
  expect(labelsIn(readGraph('a.lab', 'the north wind\n'))[0]).toEqual([
    'transcript',
    'the north wind',
    null,
    null,
  ]);
});

test.each([
  ['a.lab', `${ALIGNED}4000000 5000000`, 'a.lab:4: expected a label after the times'],
  ['a.lab', `${ALIGNED}40000`, 'a.lab:4: expected a start, an end and a label'],
  [
    'a',
    `#!MLF!#\n"*/x.lab"\n${ALIGNED}`,
    'a:2: the file is cut short: the entry "*/x.lab" does not end in "."',
  ],
])('damage is reported', (name, text, message) => {
  expect(read(name, text).messages).toEqual([message]);
});
