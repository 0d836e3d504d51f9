import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stretch } from './stretch.ts';
import { sourceOf, tone } from './testing/audio.ts';

async function stretched(samples, first: number, end: number, speed: number, rate = 16000) {
  const blocks: number[][] = [];
  for await (const [block] of stretch(sourceOf(rate, samples).read, first, end, speed, rate))
    blocks.push([...block]);
  return blocks.flat();
}

test.each([
  [0.5, 8000],
  [0.75, 16000],
  [1.5, 44100],
  [2, 192000],
])('speed %d at %d Hz keeps pitch and loudness, without clicks', async (speed, rate) => {
  const output = await stretched(tone(110, 2, rate), 0, 2 * rate, speed, rate);
  const rises = output.filter((value, i) => value >= 0 && output[i - 1] < 0).length;
  expect(Math.abs(rises / (2 / speed) - 110)).toBeLessThan(1.5);
  expect(output.reduce((sum, value) => sum + value * value, 0) / output.length).toBeCloseTo(0.125, 2);
  const steepest = output.reduce(
    (most, value, i) => Math.max(most, Math.abs(value - (output[i - 1] ?? value))),
    0,
  );
  expect(steepest).toBeLessThan((1.1 * Math.PI * 110) / rate);
});

test('the length is exact, with no gap and nothing from outside the stretch', async () => {
  const speeds = fc.constantFrom(0.5, 0.7, 1.25, 2);
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 4, max: 20000 }), speeds, async (length, speed) => {
      const samples = new Float32Array(length + 1000).fill(-1).fill(1, 500, 500 + length);
      const output = await stretched(samples, 500, 500 + length, speed);
      expect(output.length).toBe(Math.round(length / speed));
      expect(output.every((value) => value === 1)).toBe(true);
    }),
    { seed: 1, numRuns: 60 },
  );
});
