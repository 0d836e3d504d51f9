import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readSsff } from '../signal/ssff.ts';
import { tone } from '../signal/testing/audio.ts';
import { writeWav } from '../signal/wav-write.ts';
import { useCommand } from './testing/command.ts';

const folderWith = useCommand();
const wav = writeWav([tone(200, 1).fill(0, 8000)], 16000);

test('analyse prints CSV, empty where unvoiced, or writes SSFF', () => {
  const { run, bytes } = folderWith({ 'a.wav': wav, 'a.wav.gz': gzipSync(wav) });
  const { stdout } = run('analyse', 'a.wav.gz', '--track', 'f0');
  expect(stdout).toMatch(/^time,f0\n0\.02\d*,200\.0\d\n[^]*\n0\.9\d+,\n$/);
  expect(run('analyse', 'a.wav', '--track', 'formants').stdout).toMatch(/^time,f1,f2,f3,f4,f5\n/);
  run(
    'analyse',
    'a.wav',
    '--track',
    'formants',
    '--formant-count',
    '4',
    '--time-step',
    '0.01',
    '-o',
    'a.fms',
  );
  const { rate, columns } = readSsff(bytes('a.fms'));
  expect([rate, ...columns.map(({ name, width }) => `${name} ${width}`)]).toEqual([100, 'fm 4', 'bw 4']);
}, 60_000);

test('analyse tells bad input from bad usage', () => {
  const { run } = folderWith({ 'a.wav': wav, 'b.wav': 'no sound' });
  for (const [words, status, message] of [
    ['b.wav', 1, 'b.wav: it is not audio'],
    ['a.wav --channel 2', 1, 'a.wav: it has no channel 2'],
    ['a.wav --pitch-floor 900', 2, 'above the pitch floor'],
    ['a.wav -o a.wav', 2, 'the audio itself'],
  ] as const)
    expect(run('analyse', '--track', 'f0', ...words.split(' '))).toMatchObject({
      status,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
}, 60_000);

test('a query computes a track from the audio beside each annotation', () => {
  const { run } = folderWith({ 'a.wav': wav, 'all.ctm': 'a 1 0.1 0.2 oh\nb 1 0.1 0.2 oh\n' });
  const { stdout, stderr } = run('query', 'all.ctm', 'word == oh', '--track', 'f0', '--cut', '0.5', '--json');
  expect(JSON.parse(stdout).map(({ values }) => values)).toEqual([[[expect.closeTo(200, 0)]], []]);
  expect(stderr).toContain('file of b lies beside it');
}, 60_000);
