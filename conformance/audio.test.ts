import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import type { AudioSource } from '../src/signal/source.ts';
import { computeSpectrogram, DEFAULT_SPECTROGRAM } from '../src/signal/spectrogram.ts';
import { open } from '../src/signal/testing/audio.ts';
import { lacks, sharedPath } from './needs.ts';

const folder = mkdtempSync(join(tmpdir(), 'tierline-audio-'));
afterAll(() => rmSync(folder, { recursive: true }));
const run = (program: string, words: string) => execFileSync(program, words.split(' '), { cwd: folder });

async function interleaved({ read, frames, channels }: AudioSource) {
  const samples = await read(0, frames);
  return Float32Array.from(
    { length: frames * channels },
    (_, i) => samples[i % channels][Math.floor(i / channels)],
  );
}

test.skipIf(lacks('shared'))(
  'uncompressed public files have the rates and MD5 sums in SOURCES.md',
  async () => {
    const row =
      /^\| `([^`]+)`.*ffmpeg: pcm_\w+, (\d+) Hz, (\d+) ch, (\d+) frames, MD5 of interleaved s16le (\w+)/gm;
    const rows = [...readFileSync(sharedPath('formats', 'SOURCES.md'), 'utf8').matchAll(row)];
    expect(rows.length).toBeGreaterThanOrEqual(8);
    for (const [, name, rate, channels, frames, md5] of rows) {
      const source = await open(readFileSync(sharedPath('formats', 'audio', name)));
      expect(source, name).toMatchObject({
        sampleRate: +rate,
        channels: +channels,
        frames: +frames,
        warnings: [],
      });
      // ffmpeg rounds floats, and drops the low bits of wider integers.
      const whole = source.encoding.includes('float') ? Math.round : Math.floor;
      const samples = Int16Array.from(await interleaved(source), (value) =>
        Math.min(32767, whole(value * 32768)),
      );
      expect(createHash('md5').update(samples).digest('hex'), name).toBe(md5);
    }
  },
);

describe.skipIf(lacks('ffmpeg', 'sox'))('every sample equals what ffmpeg decodes', () => {
  const sweep = '-v error -f lavfi -i aevalsrc=sin(900*t)*t|cos(70*t)|t-0.5:s=8000:d=1';
  const codecs = ['u8', 's16le', 's24le', 's32le', 'f32le', 'f64le', 'mulaw', 'alaw'];
  test.each([
    ...codecs.map((codec) => ['ffmpeg', `${sweep} -c pcm_${codec} ${codec}.wav`]),
    ['ffmpeg', `${sweep} -rf64 always rf64.wav`],
    ...['-b 16 -B rifx.wav', '-b 16 -B big.sph', '-b 16 -L little.sph', '-e mu-law mu.sph'].map((output) => [
      'sox',
      `-V1 -R -n -r 8000 -c 2 ${output} synth 1 sine 100 sine 333 vol 0.9`,
    ]),
  ])('%s %s', async (program, words) => {
    run(program, words);
    const name = /\w+\.(wav|sph)/.exec(words)![0];
    // ffmpeg takes the samples of RIFX for little-endian, so SoX is the judge there.
    const raw =
      name === 'rifx.wav'
        ? run('sox', `${name} -L -t f32 -`)
        : run('ffmpeg', `-v error -i ${name} -f f32le -`);
    const expected = new Float32Array(new Uint8Array(raw).buffer);
    const actual = await interleaved(await open(readFileSync(join(folder, name))));
    expect(actual.length).toBe(expected.length);
    expect(actual.findIndex((value, i) => value !== expected[i])).toBe(-1);
  });
});

describe.skipIf(lacks('shared', 'praat'))("the spectrogram is Praat's", () => {
  test.each([0.005, 0.03])('with a window of %d s', async (windowLength) => {
    const path = sharedPath('emu/ae_emuDB/0000_ses/msajc003_bndl/msajc003.wav');
    const script = `Read from file: "${path}"
      To Spectrogram: ${windowLength}, 5000, 0.005, 5, "Gaussian"
      To Matrix
      for column from 40 to 140
        for row from 2 to object[3].nrow - 2
          if (row + 7 * column) mod (object[3].nrow div 12) = 0
            x = Get x of column: column
            y = Get y of row: row
            appendInfoLine: x, " ", y, " ", 10 * log10(object[3, row, column])
          endif
        endfor
      endfor`;
    writeFileSync(join(folder, 'spectrogram.praat'), script);
    const points = run('praat', '--run spectrogram.praat').toString().trim().split('\n');
    const source = await open(readFileSync(path));
    const gaps: number[] = [];
    for (const [time, frequency, level] of points.map((line) => line.split(' ').map(Number))) {
      const band = { minFrequency: frequency - 1, maxFrequency: frequency + 1 };
      const settings = { ...DEFAULT_SPECTROGRAM, ...band, windowLength, preEmphasis: 0 };
      const request = { start: time - 1e-4, end: time + 1e-4, columns: 1, rows: 1, channel: 0, settings };
      gaps.push((await computeSpectrogram(source, request))![0] - level);
    }
    gaps.sort((a, b) => a - b);
    expect(gaps.length).toBeGreaterThan(1000);
    // The scales differ by a constant, so the spread of the differences is what counts.
    expect(gaps[Math.floor(0.95 * gaps.length)] - gaps[Math.floor(0.05 * gaps.length)]).toBeLessThan(1);
  });
});
