import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GraphBuilder } from '../builder.ts';
import { cleanText } from '../clean-reading.ts';
import { Graph } from '../graph.ts';
import { paragraphsOf, textOf } from '../paragraphs.ts';
import { checkStructure } from '../structure.ts';
import { shown, tiers } from '../testing/tiers.ts';
import { endUnit, markWords, unmark } from './metadata.ts';
import { addTurn, setText, splitTurn } from './turns.ts';

const type = (graph, text, at = 0) => graph.apply(setText(graph, paragraphsOf(graph)[at], text));
const texts = (graph) =>
  paragraphsOf(graph).map((paragraph) => `${paragraph.start}-${paragraph.end} ${textOf(paragraph)}`);

test('words keep their times when their neighbours are edited, and new ones are untimed', () => {
  const graph = tiers({ speaker: '0 anna 6', word: '0 one 1 two 2 _ 3 fourfive 5 six 6' });
  type(graph, 'one and 2 three four five');
  expect(texts(graph)).toEqual(['0-6 one and 2 three four five']);
  expect(shown(graph, 'word')[0]).toBe('0-1 one');

  const other = tiers({ speaker: '0 anna 6', word: '0 one 1 two 2 _ 3 fourfive 5 six 6' });
  type(other, 'one and two three fourfive six');
  type(other, 'one and two three four five six');
  expect(shown(other, 'word')).toEqual([
    '0-1 one',
    '1-1 and',
    '1-2 two',
    '2-3 three',
    '3-4 four',
    '4-5 five',
    '5-6 six',
  ]);
  expect(other.arcsOf('word').map(({ to }) => other.timeOf(to))).toEqual([1, null, 2, 3, null, 5, 6]);
});

test('whatever is typed reads back, and the graph stays valid', () => {
  const text = fc
    .array(fc.constantFrom('a', 'b', 'c', 'd', 'e'), { maxLength: 7 })
    .map((words) => words.join(' '));
  const start = fc.constantFrom('0 a 1 b 2 _ 3 c 4', '1 a 2 b 3', '0 a 4', '0 _ 4');
  fc.assert(
    fc.property(start, fc.array(text, { maxLength: 5 }), (words, typed) => {
      const graph = tiers({ speaker: '0 anna 4 anna 6', word: `${words} _ 4 z 6` });
      for (const each of typed) {
        type(graph, each);
        expect(checkStructure(graph)).toEqual([]);
        expect(texts(graph)).toEqual([`0-4 ${each}`, '4-6 z']);
      }
    }),
    { seed: 1, numRuns: 250 },
  );
});

test.each([
  ['a transcript tier', new Graph()],
  ['speaker and word tiers', tiers({ speaker: '0', word: '0' })],
])('a clip is transcribed and split, on %s', (_, graph) => {
  graph.apply(addTurn(graph, { start: 0, end: 8 }, 'anna'));
  type(graph, 'one two three four');
  graph.apply(splitTurn(graph, paragraphsOf(graph)[0], 4, 4));
  type(graph, 'five', 1);
  graph.apply(splitTurn(graph, paragraphsOf(graph)[0], 1, 7));
  expect(texts(graph)).toEqual(['0-1 one', '1-4 two three four', '4-8 five']);
  expect(checkStructure(graph)).toEqual([]);
});

test('turns with no times are read and edited in their order', () => {
  const builder = new GraphBuilder();
  const level = builder.level({ name: 'text', kind: 'timeless', role: 'transcript' });
  for (const label of ['one two', 'three']) builder.item(level, label);
  const graph = builder.build();
  type(graph, 'four', 1);
  expect(texts(graph)).toEqual(['0-0 one two', '0-0 four']);
});

test('marks share the words’ nodes, and give the cleaned reading', () => {
  const graph = tiers({ word: '0 so 1 i 2 uh 3 i 4 went 5 did 6 you 7' });
  const words = graph.arcsOf('word');
  graph.apply(markWords(graph, [words[1]], 'edit', 'repetition'));
  graph.apply(markWords(graph, [words[2]], 'filler', 'filled_pause'));
  graph.apply(endUnit(graph, words, undefined, 'question'));
  graph.apply(endUnit(graph, words.slice(0, 5), words[5], 'statement'));
  expect(graph.arcsOf('ip')).toMatchObject([{ label: 'edit&filler', from: words[1].to }]);
  expect(shown(graph, 'su')).toEqual(['0-5 statement', '5-7 question']);
  expect(cleanText(graph)).toBe('So I went. Did you?\n');

  graph.apply(unmark(graph, [words[2]], ['filler']));
  graph.apply(unmark(graph, [words[4]], ['su'], words[5]));
  expect(graph.arcsOf('ip')).toMatchObject([{ label: 'edit' }]);
  expect(cleanText(graph)).toBe('So uh I went did you?\n');
});
