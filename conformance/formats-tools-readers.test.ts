/** Other programs accept what Tierline writes. */
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readGraph, write } from '../src/formats/testing/files.ts';
import { anyGraph, plainText, SEEDED } from '../src/formats/testing/graphs.ts';
import { anyTranscript, speechIn } from '../src/formats/testing/speech.ts';
import { transcriptsOf } from '../src/graph/roles.ts';
import { lacks } from './needs.ts';

/** Where Debian's package keeps it. */
const DTD = '/etc/transcriber/trans-14.dtd';
const run = (program, words, input) => execFileSync(program, words, { input, stdio: 'pipe' });

describe.skipIf(lacks('xmllint', 'transcriber'))("Transcriber's DTD", { timeout: 120_000 }, () => {
  const validate = (text) => run('xmllint', ['--noout', '--nonet', '--dtdvalid', DTD, '-'], text);

  test('accepts any graph', () => {
    for (const graph of fc.sample(anyGraph(), { ...SEEDED, numRuns: 40 }))
      expect(() => validate(write('trs', graph).text)).not.toThrow();
  });

  test('accepts sections, events and backgrounds, and would refuse a fault', () => {
    const marks =
      '<Sync time="0"/><Background time="0" type="music" level="low"/>a<Event desc="b" extent="next"/><Comment desc="c"/>';
    const section = `<Section type="filler" topic="t" startTime="0" endTime="1"><Turn startTime="0" endTime="1">${marks}</Turn></Section>`;
    const { text } = write(
      'trs',
      readGraph(
        'a',
        `<Trans><Topics><Topic id="t" desc="news"/></Topics><Episode>${section}</Episode></Trans>`,
      ),
    );
    expect(text).toMatch(/"news"[^]*<Event[^]*<Comment[^]*<Background/);
    validate(text);
    expect(() => validate(text.replace('filler', 'padding'))).toThrow();
  });
});

describe.skipIf(lacks('ffmpeg'))('ffmpeg', { timeout: 120_000 }, () => {
  const convert = (from, to, text) =>
    readGraph('a', run('ffmpeg', ['-v', 'error', '-f', from, '-i', '-', '-f', to, '-'], text));
  const graphs = fc.sample(anyTranscript({ text: plainText, overlaps: false }), { ...SEEDED, numRuns: 4 });

  test('finds the same cues in SRT', () => {
    for (const graph of graphs)
      expect(speechIn(convert('srt', 'srt', write('srt', graph).text))).toEqual(speechIn(graph));
  });

  test('finds the same cues in WebVTT, though it drops voices', () => {
    const cues = (graph) =>
      transcriptsOf(graph)
        .map(({ arc, start, end }) => `${start} ${end} ${arc.label}`)
        .sort();
    for (const graph of graphs)
      expect(cues(convert('webvtt', 'srt', write('vtt', graph).text))).toEqual(cues(graph));
  });
});
