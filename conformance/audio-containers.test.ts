import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { rateInHeader } from '../src/formats/audio-rate.ts';
import { bytesInMemory } from '../src/signal/bytes.ts';
import { likelyLayout, NO_HEADER } from '../src/signal/headerless.ts';
import { type AudioHints, openAudio } from '../src/signal/open.ts';
import { everyCommand } from '../src/signal/testing/shorten.ts';
import { lacks, sharedPath } from './needs.ts';

const folder = mkdtempSync(join(tmpdir(), 'tierline-audio-'));
afterAll(() => rmSync(folder, { recursive: true }));
const md5 = (bytes: Uint8Array) => createHash('md5').update(bytes).digest('hex');

async function decoded(path: string, hints?: AudioHints) {
  const source = await openAudio(bytesInMemory(readFileSync(path)), undefined, hints);
  const { sampleRate, channels, frames, warnings } = source;
  const samples = await source.read(0, frames);
  const shorts = new Int16Array(frames * channels).map(
    (_, i) => samples[i % channels][Math.floor(i / channels)] * 0x8000,
  );
  return { sampleRate, channels, frames, warnings, md5: md5(new Uint8Array(shorts.buffer)) };
}

describe.skipIf(lacks('shared'))('shorten-compressed SPHERE', () => {
  test.each([
    ['1pcle', 1, 'e2e1bacd948ee7db132c08bdc4e942e3'],
    ['2ulaw', 2, 'f1838f27e1470562781654d7772c1720'],
  ])('%s has the samples of its WAV counterpart', async (name, channels, md5) => {
    const facts = { sampleRate: 20000, channels, frames: 37120, warnings: [], md5 };
    expect(await decoded(sharedPath('formats/audio', `sph2pipe_123_${name}_shn.sph`))).toEqual(facts);
    expect(await decoded(sharedPath('formats/audio', `pydrobert-speech_123_${name}.wav`))).toEqual(facts);
  });
});

describe.skipIf(lacks('ffmpeg', 'sox'))('against ffmpeg and sox', { timeout: 60_000 }, () => {
  const ffmpeg = (...words: string[]) => execFileSync('ffmpeg', ['-v', 'error', ...words]);
  const SYNTH = ['synth', '0.1', 'sine', '300', 'sine', '700', 'vol', '0.7'];
  const FACTS = { sampleRate: 22050, channels: 2, frames: 2205, warnings: [] };
  const sox = (...words: string[]) => execFileSync('sox', ['-D', '-V1', ...words]);
  const source = join(folder, 'source.wav');
  const makeSource = () => sox('-r', '22050', '-c', '2', '-n', '-b', '16', source, ...SYNTH);

  test('every command of shorten', async () => {
    const path = join(folder, 'commands.sph');
    writeFileSync(path, everyCommand(44).bytes);
    expect((await decoded(path)).md5).toBe(md5(ffmpeg('-i', path, '-f', 's16le', '-')));
  });

  test.each([
    ['aiff', ['s8', 's16be', 's16le', 's24be', 's32be', 'f32be', 'f64be', 'mulaw', 'alaw', 'u8']],
    ['au', ['s8', 's16be', 's24be', 's32be', 'f32be', 'f64be', 'mulaw', 'alaw']],
  ])('%s in every coding', async (extension, codings) => {
    makeSource();
    const paths = codings.map((coding) => join(folder, `${coding}.${extension}`));
    ffmpeg('-i', source, ...paths.flatMap((path, at) => ['-c:a', `pcm_${codings[at]}`, path]));
    ffmpeg(
      ...paths.flatMap((path) => ['-i', path]),
      ...paths.flatMap((path, at) => ['-map', String(at), '-f', 's16le', `${path}.out`]),
    );
    for (const path of paths)
      expect(await decoded(path), path).toEqual({ ...FACTS, md5: md5(readFileSync(`${path}.out`)) });
  });

  test.each(['aiff', 'aifc', 'au'])("sox's %s, whole and cut anywhere", async (extension) => {
    makeSource();
    const path = join(folder, `sox.${extension}`);
    sox(source, path);
    expect(await decoded(path)).toEqual(await decoded(source));
    expect(rateInHeader(readFileSync(path))).toBe(22050);
    for (let length = 12; length < 200; length++) {
      const told = await openAudio(bytesInMemory(readFileSync(path).subarray(0, length))).then(
        ({ warnings }) => warnings.join(),
        (error: Error) => error.message,
      );
      expect(told, `${length} bytes`).toMatch(/cut short/);
    }
  });

  test.each(['sw', 'ul', 'al', 'ub', 'sb', 'f32'])('headerless .%s', async (extension) => {
    makeSource();
    const name = join(folder, `bare.${extension}`);
    sox(source, name);
    await expect(decoded(name, { name })).rejects.toThrow(NO_HEADER);
    const raw = { ...likelyLayout(name), sampleRate: 22050, channels: 2 };
    const expected = sox('-r', '22050', '-c', '2', name, '-t', 's16', '-');
    expect(await decoded(name, { raw })).toEqual({ ...FACTS, md5: md5(expected) });
  });
});
