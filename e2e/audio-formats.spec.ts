import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { lacks } from '../conformance/needs.ts';
import { expect, openFiles, test, textFile } from './support.ts';
import { readFromWorker, watchAudio } from './audio-probes.ts';

test.skip(lacks('ffmpeg'), 'ffmpeg makes the files');
test.beforeEach(({ page }) => watchAudio(page));

const ffmpeg = (...words: string[]) => execFileSync('ffmpeg', ['-v', 'error', ...words], { maxBuffer: 1e8 });

/** Two sweeps, so that a shift of one sample shows anywhere. */
function encode(name: string, options: string[] = []): string {
  const path = test.info().outputPath(name);
  const sweeps = 'aevalsrc=0.4*sin(2*PI*(900*t+40*t*t))|0.3*sin(2*PI*(1500*t-30*t*t)):s=44100:d=11';
  ffmpeg('-f', 'lavfi', '-i', sweeps, ...options, path);
  return path;
}

const FILES: [name: string, rate: number, ...options: string[]][] = [
  ['constant.mp3', 44100],
  ['variable.mp3', 16000, '-ar', '16000', '-q:a', '4'],
  ['sweeps.flac', 44100],
  ['vorbis.ogg', 44100],
  ['sweeps.opus', 48000],
  ['sweeps.m4a', 44100],
];

for (const [name, rate, ...options] of FILES)
  test(`${name} opens, in step with what ffmpeg decodes`, async ({ page }) => {
    const path = encode(name, options);
    const expected = new Float32Array(new Uint8Array(ffmpeg('-i', path, '-f', 'f32le', '-')).buffer);
    await openFiles(page, path);
    await expect(page.getByLabel('Audio channel').getByRole('option')).toHaveCount(3);
    // After a seek, across the seam of two decoded pages, and at the start.
    for (const time of [10.5, 4.99, 0]) {
      const first = Math.round(time * rate);
      const channels = await readFromWorker(page, first, 1000);
      const errors = channels.flatMap((samples, channel) =>
        samples.map((value, i) => Math.abs(value - expected[2 * (first + i) + channel])),
      );
      expect(errors).toHaveLength(2000);
      expect(Math.max(...errors), `at ${time} s`).toBeLessThan(0.005);
    }
    const [[last, padding]] = await readFromWorker(page, 11 * rate - 1, 2);
    expect([last !== 0, padding], "the encoder's padding is left out").toEqual([true, 0]);
  });

test('a truncated MP3 says so', async ({ page }) => {
  const buffer = readFileSync(encode('whole.mp3')).subarray(0, 50_000);
  await openFiles(page, { ...textFile('cut.mp3', ''), buffer });
  await expect(page.getByText(/cut\.mp3: it is cut short: it holds 3\.\d+ s of the 11\./)).toBeVisible();
});

test('a damaged M4A is refused by name', async ({ page }) => {
  const buffer = readFileSync(encode('whole.m4a')).subarray(0, 50_000);
  await openFiles(page, { ...textFile('cut.m4a', ''), buffer });
  await expect(page.getByText(/cut\.m4a: .*(damaged|no sound)/).first()).toBeVisible();
});
