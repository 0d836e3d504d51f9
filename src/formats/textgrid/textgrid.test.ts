import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GraphBuilder } from '../../graph/builder.ts';
import { labelsIn, read, readGraph, roundTrip, write } from '../testing/files.ts';
import { anyGraph, awkwardText, SEEDED } from '../testing/graphs.ts';

const SHORT = `File type = "ooTextFile"
Object class = "TextGrid"

0 3 <exists> 2
"IntervalTier" "words" 0 3 3
0 0.5 ""
0.5 1.25 "say ""ðə"""
1.25 3 "end"
"TextTier" "tones" 0 3 1
0.75 "H*"
`;
const LABELS = [
  ['words', 'say "ðə"', 0.5, 1.25],
  ['words', 'end', 1.25, 3],
  ['tones', 'H*', 0.75, 0.75],
];

test('empty intervals are gaps, and neighbours share their boundary', () => {
  const graph = readGraph('a', SHORT);
  expect(labelsIn(graph)).toEqual(LABELS);
  expect(graph.arc(0).to).toBe(graph.arc(1).from);
});

test('a boundary between two empty intervals is kept', () => {
  const graph = readGraph('a', SHORT.replace('"say ""ðə"""', '""'));
  expect(write('textgrid', graph, { settings: { layout: 'short' } }).text).toContain(
    '0\n0.5\n""\n0.5\n1.25\n""\n',
  );
});

test.each([
  ['decimal commas', SHORT.replace(/(\d)\.(\d)/g, '$1,$2')],
  ['exponents and -0', SHORT.replace('0.75', '7.5E-1').replace('0 3 <', '-0 3 <')],
  ['no-break spaces and tabs', SHORT.replaceAll('0 3', '0\u00a0\t3')],
  ['comments', SHORT.replace('"end"', '"end" ! 12 "more"')],
  [
    'keywords in lower case',
    SHORT.replace(/TextGrid|IntervalTier|ooTextFile/g, (word) => word.toLowerCase()),
  ],
  ["the old short form's header", SHORT.replace('File"', 'File short"').replace('Object class = ', '')],
])('%s make no difference', (_, text) => {
  expect(labelsIn(readGraph('a', text))).toEqual(LABELS);
});

test.each([
  ['1.25 3 "end"', '1.25 3x "end"', 'a:8: the interval\'s end "3x" is not a number'],
  ['1.25 3 "end"', '1.25 1 "end"', 'a:8: the interval "end" ends at 1, before it starts at 1.25'],
  ['"end"', '"e"nd"', 'a:8: the label lacks its closing quote, or holds a quote that is not doubled'],
  ['0 3 1\n', '0 3 2\n', "a:10: the file is cut short: the point's time is missing"],
  ['<exists> 2', '<exists> 1', 'a:9: more follows here than the stated sizes allow for, and it was left out'],
])('%s changed to %s is reported', (good, bad, message) => {
  expect(read('a', SHORT.replace(good, bad)).messages).toEqual([message]);
});

describe.each(['long', 'short', 'chronological'])('the %s layout', (layout) => {
  const options = { settings: { layout } };

  test('keeps what Praat can hold exactly', () => {
    const text = awkwardText.filter((label) => label !== '' && !label.includes('\r'));
    const plain = { attributes: [], roles: [undefined], overlaps: false, untimed: false, links: false };
    fc.assert(
      fc.property(anyGraph({ text, kinds: ['segment', 'event'], ...plain }), (graph) => {
        const { back, losses } = roundTrip('textgrid', graph, options);
        expect(losses).toEqual([]);
        expect(back.levels).toEqual(graph.levels);
        expect(labelsIn(back)).toEqual(labelsIn(graph));
      }),
      SEEDED,
    );
  });

  test('keeps every label of any graph that has a place in time', () => {
    const placed = (graph) =>
      graph
        .arcs()
        .flatMap((arc) => (arc.label && graph.extentOf(arc.id)) || [])
        .map(({ arc, start, end }) => `${start} ${end} ${arc.label.replaceAll('\r', '')}`)
        .sort();
    fc.assert(
      fc.property(anyGraph({ text: awkwardText.filter(Boolean) }), (graph) => {
        expect(placed(roundTrip('textgrid', graph, options).back)).toEqual(placed(graph));
      }),
      SEEDED,
    );
  });

  test('is never taken for whole when cut short', () => {
    const text = write('textgrid', readGraph('a', SHORT), options).text.trimEnd();
    for (let length = 0; length < text.length; length++) {
      const { diagnostics } = read('a.TextGrid', text.slice(0, length));
      expect(diagnostics.at(-1)?.severity, text.slice(0, length)).toBe('error');
    }
  });
});

test('speakers and overlaps get tiers of their own, and a turn with no label shows its speaker', () => {
  const builder = new GraphBuilder();
  const turns = builder.level({ name: 'turns', kind: 'segment', role: 'speaker' });
  const words = builder.level({ name: 'words', kind: 'segment', role: 'word' });
  builder.segment(turns, 0, 2, 'Ada');
  builder.segment(turns, 1, 3, '', { speaker: 'Bo' });
  builder.segment(words, 0, 1, 'one', { speaker: 'Ada' });
  builder.segment(words, 0.5, 2, 'two', { speaker: 'Ada' });
  const { back, losses } = roundTrip('textgrid', builder.build());
  expect(labelsIn(back)).toEqual([
    ['Ada', 'Ada', 0, 2],
    ['Bo', 'Bo', 1, 3],
    ['Ada - words', 'one', 0, 1],
    ['Ada - words (2)', 'two', 0.5, 2],
  ]);
  expect(losses).toContain('Labels that overlap go on extra tiers, such as "two".');
});
