import { expect, test, vi } from 'vitest';
import { computeSpectrogram, DEFAULT_SPECTROGRAM, frequencyRange, shade } from './spectrogram.ts';
import { sourceOf, tone } from './testing/audio.ts';

const request = {
  start: 0.4,
  end: 0.6,
  columns: 1,
  rows: 500,
  channel: 'all',
  settings: DEFAULT_SPECTROGRAM,
} as const;
const strongest = (values: Float32Array) => values.indexOf(Math.max(...values));
const spectrum = async (source, changes = {}) =>
  (await computeSpectrogram(source, { ...request, ...changes }))!;

test.each([11025, 16000, 44100, 192000])('a 5 ms window at %d Hz has a bandwidth of 260 Hz', async (rate) => {
  const levels = await spectrum(sourceOf(rate, tone(2000, 1, rate)), {
    settings: { ...DEFAULT_SPECTROGRAM, preEmphasis: 0 },
  });
  const top = Math.max(...levels);
  const frequencies = [...levels].flatMap((level, row) => (level > top - 3 ? [4995 - 10 * row] : []));
  expect(Math.abs(frequencies.length * 10 - 260)).toBeLessThanOrEqual(20);
  expect(Math.abs((frequencies[0] + frequencies.at(-1)!) / 2 - 2000)).toBeLessThanOrEqual(10);
});

test('pre-emphasis adds 6 dB an octave, and a channel can be taken alone', async () => {
  const source = sourceOf(16000, tone(1000, 1), tone(4000, 1));
  const [low, high] = [await spectrum(source, { channel: 0 }), await spectrum(source, { channel: 1 })];
  expect(Math.max(...high) - Math.max(...low)).toBeCloseTo(12, 0);
});

test('a click lies in the column of its time', async () => {
  const samples = new Float32Array(16000);
  samples[7000] = 1;
  expect(strongest(await spectrum(sourceOf(16000, samples), { columns: 200, rows: 1 }))).toBe(37);
});

test('ten hours in view read little of the file, and the work can be called off', async () => {
  const source = sourceOf(16000, tone(1000, 1));
  const read = vi.spyOn(source, 'read');
  const long = { ...request, start: 0, end: 36000, columns: 200, rows: 10 };
  expect(await computeSpectrogram(source, long, async () => read.mock.calls.length === 0)).toBeNull();
  read.mockClear();
  await computeSpectrogram(source, long);
  expect(read.mock.calls.reduce((sum, [, count]) => sum + count, 0)).toBeLessThan(30 * 16000);
});

test('ink spans the dynamic range, and silence has none', async () => {
  expect([...shade(Float32Array.of(10, -4, -60, -90), 70)]).toEqual([255, 204, 0, 0]);
  expect(Math.max(...shade(await spectrum(sourceOf(8000, new Float32Array(8000))), 70))).toBe(0);
});

test('nothing above half the sample rate is shown', () => {
  expect(frequencyRange(DEFAULT_SPECTROGRAM, 8000)).toEqual([0, 4000]);
  expect(frequencyRange({ ...DEFAULT_SPECTROGRAM, minFrequency: 4500 }, 8000)).toEqual([0, 4000]);
});
