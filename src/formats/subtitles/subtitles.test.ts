import fc from 'fast-check';
import { expect, test } from 'vitest';
import { labelsIn, read, readGraph, roundTrip, write } from '../testing/files.ts';
import { SEEDED } from '../testing/graphs.ts';
import { anyTranscript, speechIn, squeezed } from '../testing/speech.ts';

const SRT = '1\n00:00:01,000 --> 00:00:02,500\nHello\nthere\n\n2\n00:00:03,000 --> 00:00:04,000\n42\n';
const CUES = [
  ['transcript', 'Hello\nthere', 1, 2.5],
  ['transcript', '42', 3, 4],
];

test.each(['srt', 'vtt'])('%s keeps text, speakers and times, but for what it reports', (id) => {
  fc.assert(
    fc.property(anyTranscript(), (graph) => {
      const { back, losses } = roundTrip(id, graph);
      const text = losses.some((loss) => loss.startsWith('Blank lines')) ? squeezed : undefined;
      expect(speechIn(back, text)).toEqual(speechIn(graph, text));
    }),
    SEEDED,
  );
});

test.each([
  ['no numbers', SRT.replace(/^\d\n/gm, '')],
  ['no blank lines', SRT.replaceAll('\n\n', '\n')],
  ['points and short fractions', SRT.replace('02,500', '02.5')],
  ['formatting', SRT.replace('Hello', '{\\an8}<i>Hello</i>')],
])('SRT with %s reads the same', (_, text) => {
  expect(labelsIn(readGraph('a', text))).toEqual(CUES);
});

test.each([
  ['\n3\n00:00:05,000 --> 00:00:04,000\nlost\n', 'a:11: the end 4 is before the start 5'],
  ['\n3\n00:00:05,000 --> soon\nlost\n', 'a:11: the times "00:00:05,000 --> soon" are not start --> end'],
  ['\n3\n00:00:0', 'a:11: a cue has no times; the file seems cut short'],
  ['\n3\n', 'a:10: a cue has no times; the file seems cut short'],
])('the cue %j is reported and left out', (cue, message) => {
  const { graphs, messages } = read('a', SRT + cue);
  expect([messages, labelsIn(graphs[0].graph)]).toEqual([[message], CUES]);
});

test('voices part a cue, time stamps time its words, and <unk> stays', () => {
  const cue = '00:01.000 --> 00:03.000\n<v Ada>a &amp; <00:02.000>b</v>\n<v.loud Bo><unk>';
  const graph = readGraph('a', `WEBVTT\n\n${cue}\n\nNOTE aside\n`);
  expect(speechIn(graph)).toEqual(['[1,3,"Ada","a & b"]', '[1,3,"Bo","<unk>"]']);
  expect(graph.childrenOf(0).map(({ label, to }) => [label, graph.timeOf(to)])).toEqual([
    ['a', null],
    ['&', 2],
    ['b', 3],
  ]);
});

test('ids, settings, styles and formatting are written back', () => {
  const text =
    'WEBVTT\n\nSTYLE\n::cue { color: red }\n\nfirst\n00:00:01.000 --> 00:00:02.000 align:start\n<b>Hi</b>\n';
  expect(write('vtt', readGraph('a', text))).toMatchObject({ text, losses: [] });
});
