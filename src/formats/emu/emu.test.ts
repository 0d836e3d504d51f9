import { randomBytes } from 'node:crypto';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { GraphBuilder } from '../../graph/builder.ts';
import { rateInHeader } from '../audio-rate.ts';
import { labelsIn, read, readGraph, write } from '../testing/files.ts';
import { unzip } from '../zip.ts';
import { annot } from './testing/database.ts';

const files = (texts) => Object.entries(texts).map(([name, text]) => ({ name, bytes: Buffer.from(text) }));

test.each([
  [(json) => (json.levels[1].items[1].id = 4), /^a_annot.json:\d+: item 4 has the id of an earlier item/],
  [(json) => delete json.levels[1].items[0].sampleDur, /item 4 needs a sampleStart and a sampleDur/],
  [(json) => (json.links[0].toID = 99), /a link names item 99, which does not exist/],
  [(json) => json.links.push({ fromID: 4, toID: 9 }), /cycle/],
  [(json) => (json.sampleRate = 0), /:4: sampleRate should be a number above 0/],
])('a fault is told with its cause (%#)', (spoil, message) => {
  const json = annot('a');
  spoil(json);
  expect(read('a_annot.json', JSON.stringify(json, null, 1)).messages[0]).toMatch(message);
});

test('a lone file keeps its own gaps, its ids and unknown keys', () => {
  const json = { ...annot('take'), note: ['mine'] };
  json.levels[1].items[2].sampleStart += 50;
  const { text, losses } = write('annot', readGraph('take_annot.json', JSON.stringify(json)));
  expect([JSON.parse(text), losses]).toEqual([json, []]);
});

test('a new gap is filled, and an id that two items carry stays with the first', () => {
  const builder = new GraphBuilder();
  const level = builder.level({ name: 'w', kind: 'segment' });
  builder.segment(level, 0, 1, 'a', { 'emu:id': '5' });
  builder.segment(level, 2, 3, 'b', { 'emu:id': '5' });
  const { text, losses } = write('annot', builder.build(), { settings: { rate: '100' } });
  expect(
    JSON.parse(text).levels[0].items.map(({ id, sampleStart, sampleDur }) => [id, sampleStart, sampleDur]),
  ).toEqual([
    [5, 0, 100],
    [6, 101, 99],
    [7, 201, 99],
  ]);
  expect(losses).toEqual([expect.stringContaining('Gaps')]);
});

const HLB = '**EMU hierarchical labels**\n2\nWord Word\n0 {a b}\n\nPhone Phone\n1 a\n2 b\n\n0 1 2\n\n0\n';
const legacy = {
  'db/x.tpl':
    'level Word\nlevel Phone Word\nlabfile Phone :extension ph :time-factor 1\npath ph /old/disk/times/*\n',
  'db/times/anna/u.ph': '#\n100 1 H#\n250 1 a\n400 1 b\n',
  'db/hlb/u.wav': 'NIST_1A\n1024\nsample_rate -i 8000\n',
};

test('a legacy utterance is gathered along the template’s paths', () => {
  const { graphs, consumed, messages } = read('db/hlb/u.hlb', HLB, { companions: files(legacy) });
  expect([consumed, messages]).toEqual([['db/x.tpl', 'db/times/anna/u.ph'], []]);
  const [{ graph }] = graphs;
  expect(labelsIn(graph)).toEqual([
    ['Word', 'a b', null, null],
    ['Phone', 'a', 0.1, 0.25],
    ['Phone', 'b', 0.25, 0.4],
  ]);
  expect([graph.links().length, graph.header.sampleRate]).toEqual([2, 8000]);
});

test.each([
  [{}, /template \(\.tpl\) is needed/],
  [{ 'db/x.tpl': legacy['db/x.tpl'] }, /"u.ph", which has the times/],
  [{ ...legacy, 'db/times/anna/u.ph': '#\n1 1 a\n' }, /has 2 items here, and 0 in/],
])('a legacy utterance that lacks a part is refused (%#)', (texts, message) => {
  expect(read('db/hlb/u.hlb', HLB, { companions: files(texts) })).toMatchObject({
    graphs: [],
    messages: [expect.stringMatching(message)],
  });
});

test('the rate of a WAV is found after other chunks', () => {
  expect(
    rateInHeader(
      Buffer.from('RIFF\0\0\0\0WAVEJUNK\x01\0\0\0x\0fmt \x10\0\0\0\x01\0\x01\0\x20\x4e\0\0', 'latin1'),
    ),
  ).toBe(20000);
});

test('a zip may not lead out of its folder, or state more than the limit', () => {
  const zip = (name) => ({ name: 'z.zip', bytes: zipSync({ [name]: Buffer.from('x') }) });
  expect(unzip(zip('./a\\b.txt')).map(({ name }) => name)).toEqual(['z.zip/a/b.txt']);
  for (const name of ['../a', '/a', 'a\\..\\..\\b', 'C:\\a'])
    expect(() => unzip(zip(name))).toThrow('leads out');
  const bytes = Buffer.from(zipSync({ a: randomBytes(1_100_000) }));
  bytes.writeUInt32LE(2 ** 30 + 1, bytes.lastIndexOf('PK\x01\x02') + 24);
  expect(() => unzip({ name: 'z.zip', bytes })).toThrow('more than 1 GB');
  expect(() => unzip({ name: 'z.zip', bytes: bytes.subarray(0, 30) })).toThrow('damaged');
});
