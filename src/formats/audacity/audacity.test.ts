import fc from 'fast-check';
import { expect, test } from 'vitest';
import { labelsIn, read, readGraph, roundTrip, write } from '../testing/files.ts';
import { SEEDED } from '../testing/graphs.ts';
import { anyTranscript, squeezed } from '../testing/speech.ts';

test('labels and points keep their text and times, but for what is reported', () => {
  fc.assert(
    fc.property(anyTranscript({ kinds: ['segment', 'event'], ticksPerSecond: 44100 }), (graph) => {
      const { back, losses } = roundTrip('audacity', graph);
      const text = losses.some((loss) => loss.startsWith('Tabs')) ? squeezed : String;
      const facts = (one) =>
        labelsIn(one)
          .map(([, label, ...times]) => `${times} ${text(label)}`)
          .sort();
      expect(facts(back)).toEqual(facts(graph));
    }),
    SEEDED,
  );
});

test('points and frequency ranges are written back', () => {
  const text = '0.500000\t1.000000\ta call\n\\\t100\t2500.5\n2.000000\t2.000000\tclick\n';
  const graph = readGraph('a', text);
  expect(graph.levels.map(({ kind }) => kind)).toEqual(['segment', 'event']);
  expect(write('audacity', graph)).toMatchObject({ text, losses: [] });
  expect(write('audacity', graph, { settings: { tier: 'points' } }).text).toBe('2.000000\t2.000000\tclick\n');
});

test('a damaged label is reported, and its frequencies go to no other', () => {
  const { graphs, messages } = read('a', '0.5\t1\ta\n1.5\t2\tb\n3\t2\tc\n\\\t1\t2\n');
  expect(messages).toEqual([
    'a:3: the end 2 is before the start 3',
    'a:4: a range of frequencies has no label above it',
  ]);
  expect(graphs[0].graph.arc(1).attributes).toEqual({});
});
