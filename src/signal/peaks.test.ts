import fc from 'fast-check';
import { expect, test } from 'vitest';
import { emptyColumns, envelopesOf, fillColumns, Peaks, peakStep } from './peaks.ts';

test('every level holds the true extremes, however the file is cut into blocks', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 1, max: 5000 }),
      fc.integer({ min: 1, max: 900 }),
      async (frames, size) => {
        const samples = Float32Array.from({ length: frames }, (_, i) => 2 + Math.sin(i * i));
        async function* blocks() {
          for (let at = 0; at < frames; at += size) yield [samples.slice(at, at + size)];
        }
        const peaks = new Peaks({ frames, channels: 1 });
        for await (const piece of envelopesOf(blocks(), 0, peaks.finest.step)) peaks.add(piece);
        for (const { step, low, high } of [64, 256, 4096].map((wanted) => peaks.level(wanted))) {
          const runs = Array.from(low[0], (_, run) => samples.subarray(run * step, (run + 1) * step));
          expect([...low[0]]).toEqual(runs.map((run) => Math.min(...run)));
          expect([...high[0]]).toEqual(runs.map((run) => Math.max(...run)));
        }
      },
    ),
    { seed: 1, numRuns: 50 },
  );
});

test('columns keep the sign, and are unknown where the file has not been read', () => {
  const samples = [Float32Array.of(1, 2, -3, -4, 5, 6)];
  const columns = emptyColumns(3);
  fillColumns(columns, 0, 6, { first: 0, step: 1, low: samples, high: samples }, 0, 4);
  expect([[...columns.low], [...columns.high]]).toEqual([
    [1, -4, NaN],
    [2, -3, NaN],
  ]);
});

test('ten hours of stereo need no more than 16 MB of finest peaks', () => {
  const frames = 36000 * 48000;
  expect((frames / peakStep({ frames, channels: 2 })) * 2 * 8).toBeLessThanOrEqual(2 ** 24);
});
