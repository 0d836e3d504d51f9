import { expect, test } from 'vitest';
import { labelsIn, read, readGraph, write } from '../testing/files.ts';
import { parseMapping } from './mapping.ts';

const spans = (graph) => labelsIn(graph).map((row) => row.slice(1));
const SPANS = [
  ['well', 0.5, 1.25],
  ['no', 1.25, 2],
];

test.each([
  ["Praat's table", 'tmin\ttier\ttext\ttmax\n0.5\tw\twell\t1.25\n1.25\tw\tno\t2\n'],
  [
    "Raven's table",
    'Selection\tBegin Time (s)\tEnd Time (s)\tAnnotation\n1\t0.5\t1.25\twell\n2\t1.25\t2\tno\n',
  ],
  ["Whisper's TSV", 'start\tend\ttext\n500\t1250\twell\n1250\t2000\tno\n'],
  ['milliseconds', 'word,onset_ms,offset_ms\nwell,500,1250\nno,1250,2000\n'],
  [
    'durations, a title and decimal commas',
    'Take 1\nWord;Start Time;Duration\nwell;0,5;0,75\nno;1,25;0,75\n',
  ],
  ['offsets and durations', 'offset,duration,text\n0.5,0.75,well\n1.25,0.75,no\n'],
  ['clock times', 'label,start,end\nwell,00:00:00.500,0:01.25\nno,0:01.25,0:02\n'],
])('%s need no mapping', (_, text) => {
  expect(spans(readGraph('a', text))).toEqual(SPANS);
});

test('a table of speakers exports with no set-up, and other columns are attributes', () => {
  const [{ recording, graph }] = read('a', 'file,begin,stop,spk,mood\nx/call.wav,0.5,2,Ada,calm\n').graphs;
  expect([recording, graph.arc(0).attributes]).toEqual(['call', { mood: 'calm' }]);
  expect(write('rttm', graph).text).toContain('SPEAKER take 1 0.500 1.500 <NA> <NA> Ada');
});

test.each([
  [
    'Wort,von,bis\nwell,0.5,1.25\nno,1.25,2\n',
    'the columns are "Wort", "von", "bis"',
    'label=wort,start=von,end=3',
  ],
  ['w\t0.5\t0.75\twell\nw\t1.25\t0.75\tno\n', undefined, 'tier=1,label=4,start=2,duration=3'],
  ['well,0.5,1.25\nno,1.25,2\n', 'the table has no heading row', 'label=1,start=2,end=3'],
  ['label,start,end\nwell,500,1250\nno,1250,2000\n', 'may be seconds, milliseconds or samples', 'unit=ms'],
  [
    'text,start_sample,end_sample\nwell,4000,10000\nno,10000,16000\n',
    'no audio gives their rate',
    'rate=8000',
  ],
])('%j needs a mapping', (text, cause, mapping) => {
  if (cause)
    expect(read('a.csv', text)).toMatchObject({ graphs: [], messages: [expect.stringContaining(cause)] });
  expect(spans(readGraph('a.csv', text, { columns: parseMapping(mapping) }))).toEqual(SPANS);
});

test('a mapping with no end gives points', () => {
  const graph = readGraph('a.csv', 't,tone\n0.5,H*\n', { columns: parseMapping('start=t,label=tone') });
  expect([graph.levels[0].kind, labelsIn(graph)]).toEqual(['event', [['tone', 'H*', 0.5, 0.5]]]);
});

test('a wrong mapping and a damaged row are named', () => {
  const text = 'word,onset,offset\nwell,0.5,1\nno,soon,2\nso,2\n';
  expect(read('a', text).messages).toEqual([
    'a:3: the start "soon" is not a number',
    'a:4: expected 3 cells but found 2',
  ]);
  expect(read('a', text, { columns: { end: 'bis' } }).messages[0]).toContain('a:1: there is no column "bis"');
  expect(() => parseMapping('colour=2')).toThrow('"colour=2" is not FIELD=COLUMN');
});

test('a row of sums is left out with a warning', () => {
  const text = 'word,onset,offset\nwell,0.5,1.25\nno,1.25,2\nTotal,1.75,3.25\n';
  expect(read('a', text).messages).toEqual(['a:4: the row "Total" was taken for a sum and left out']);
  expect(spans(readGraph('a', text))).toEqual(SPANS);
});
