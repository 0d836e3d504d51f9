import { expect, test } from 'vitest';
import { pairUp } from './pairing.ts';

const audio = (name: string, digest = name) => ({ name, size: 1, digest });
const part = (file: string, recording: string, stated = false) => ({ file, recording, stated, digest: file });
const paired = (...args: Parameters<typeof pairUp>) =>
  pairUp(...args).map(({ name, audio, annotations }) => [
    name,
    audio?.name,
    ...annotations.map(({ file }) => file),
  ]);

test.each([
  ['case', 'Talk.WAV', 'talk'],
  ['Unicode form', 'cafe\u0301.wav', 'caf\u00e9'],
  ['an extension in the id', 'talk.flac', 'talk.wav'],
  ['a path in the id', 'talk.wav', '/data/audio/talk.sph'],
  ['dots', 'ES2004a.Mix-Headset.wav', 'ES2004a.Mix-Headset'],
])('pairs in spite of %s, and keeps the id that the file states', (_, name, id) => {
  expect(paired([], [audio('other.wav'), audio(name)], [part('all.rttm', id, true)])).toEqual([
    ['other', 'other.wav'],
    [id, name, 'all.rttm'],
  ]);
});

test('one audio and one annotation pair whatever their names', () => {
  expect(paired([], [audio('talk.wav')], [part('labels.TextGrid', 'labels')])).toEqual([
    ['talk', 'talk.wav', 'labels.TextGrid'],
  ]);
});

test('falls back on the file’s name, with or without a suffix', () => {
  const parts = [part('b.ref.TextGrid', 'b.ref'), part('a.rttm', 'x', true)];
  expect(paired([], [audio('a.wav'), audio('b.wav')], parts)).toEqual([
    ['x', 'a.wav', 'a.rttm'],
    ['b', 'b.wav', 'b.ref.TextGrid'],
  ]);
});

test('like names in different folders stay apart', () => {
  const parts = [part('grids/ben/take.TextGrid', 'take'), part('grids/anna/take.TextGrid', 'take')];
  expect(paired([], [audio('wav/anna/take.wav'), audio('wav/ben/take.wav')], parts)).toEqual([
    ['take', 'wav/anna/take.wav', 'grids/anna/take.TextGrid'],
    ['take (2)', 'wav/ben/take.wav', 'grids/ben/take.TextGrid'],
  ]);
});

test('two ids of one file never merge, and each finds its like in the next file', () => {
  const parts = [part('r', 'a', true), part('r', 'A', true), part('s', 'A', true)];
  expect(paired([], [], parts)).toEqual([
    ['a', undefined, 'r'],
    ['A', undefined, 'r', 's'],
  ]);
});

test('audio joins an open recording that lacks it, and never replaces other audio', () => {
  const silent = { id: '1', name: 'a', annotations: [] };
  const sounding = { id: '2', name: 'b', media: audio('b.wav', 'old'), annotations: [] };
  const pairings = pairUp([silent, sounding], [audio('a.wav'), audio('b.wav', 'new')], []);
  expect(pairings.map(({ name, existing }) => [name, existing?.id])).toEqual([
    ['a', '1'],
    ['b (2)', undefined],
  ]);
});

test('an annotation opened alone takes the audio that later comes with it', () => {
  const source = { name: 'labels.TextGrid', format: 'textgrid', digest: 'labels.TextGrid:labels' };
  const open = { id: '1', name: 'labels', annotations: [{ id: '2', name: 'labels', source }] };
  expect(paired([open], [audio('talk.wav')], [part('labels.TextGrid', 'labels')])).toEqual([
    ['labels', 'talk.wav', 'labels.TextGrid'],
  ]);
});
