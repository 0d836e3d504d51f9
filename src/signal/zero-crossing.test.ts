import { expect, test } from 'vitest';
import { sourceOf, tone } from './testing/audio.ts';
import { zeroCrossingNear } from './zero-crossing.ts';

test('finds the nearest crossing of the chosen channel, between samples', async () => {
  const source = sourceOf(16000, tone(110, 1), tone(4, 1));
  expect(await zeroCrossingNear(source, 0.503, 0)).toBeCloseTo(111 / 220, 6);
  expect(await zeroCrossingNear(source, 0.502, 0)).toBeCloseTo(0.5, 6);
  expect(await zeroCrossingNear(source, 0.55, 1)).toBeCloseTo(0.5, 6);
});

test.each([0, 0.3])('leaves the time alone in a constant signal of %d', async (value) => {
  expect(
    await zeroCrossingNear(sourceOf(8000, new Float32Array(8000).fill(value)), 0.12345, 'all'),
  ).toBeCloseTo(0.12345, 9);
});
