import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkStructure } from '../../graph/structure.ts';
import { labelsIn, read, readGraph, write } from '../testing/files.ts';
import { SEEDED } from '../testing/graphs.ts';

const words = [
  { word: ' take', start: 1, end: 1.5, score: 0.9 },
  { word: '1' },
  { word: '2' },
  { word: 'now', start: 2.5, end: 3 },
];
const segment = { start: 1, end: 3, text: ' take 1 2 now', speaker: 'A', words };
const TEXT = JSON.stringify({ segments: [segment] }, null, 1);

test('unaligned words lie between their neighbours, and export needs no set-up', () => {
  const graph = readGraph('a', TEXT);
  expect(labelsIn(graph).slice(1)).toEqual([
    ['word', 'take', 1, 1.5],
    ['word', '1', 1.5, null],
    ['word', '2', null, 2.5],
    ['word', 'now', 2.5, 3],
  ]);
  expect(graph.childrenOf(0)).toHaveLength(4);
  expect(write('stm', graph).text).toBe('take 1 A 1.000 3.000 take 1 2 now\n');
  expect(write('ctm', graph).text).toContain('take 1 1.000 0.500 take 0.9');
});

test.each([
  ['whisper.cpp', { transcription: [{ offsets: { from: 500, to: 2000 }, text: ' hi' }] }],
  ['Transformers', { text: ' hi', chunks: [{ timestamp: [0.5, 2], text: ' hi' }] }],
])('the layout of %s', (_, document) => {
  const [{ recording, graph }] = read('call.wav.json', JSON.stringify(document)).graphs;
  expect([recording, labelsIn(graph)]).toEqual(['call', [['transcript', 'hi', 0.5, 2]]]);
});

test('damage is reported with its line', () => {
  expect(read('a', TEXT.replace('"end": 3,', '"end": "x",')).messages).toEqual([
    'a:3: entry 1: the end "x" is not a number',
  ]);
  expect(read('a', TEXT.slice(0, -9))).toMatchObject({
    graphs: [],
    messages: [expect.stringContaining('cut short')],
  });
});

test('a mutated file gives valid graphs or a diagnostic', () => {
  const insert = fc.constantFrom('', '9', '-', 'null', '1e999', '"', '[]', '0');
  fc.assert(
    fc.property(fc.nat(TEXT.length), fc.nat(4), insert, (at, cut, put) => {
      const { graphs, diagnostics } = read('a', TEXT.slice(0, at) + put + TEXT.slice(at + cut));
      expect(graphs.length + diagnostics.length).toBeGreaterThan(0);
      for (const { graph } of graphs) expect(checkStructure(graph)).toEqual([]);
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});
