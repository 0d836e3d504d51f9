import { expect, test } from 'vitest';
import { sourceOf, tone } from '../testing/audio.ts';
import { frameOf } from '../track.ts';
import { analysisOf } from './analyse.ts';
import { wholeTrack } from './frames.ts';
import { ANALYSES, faultOf } from './settings.ts';
import { spectralSlice } from './spectrum.ts';
import { speechSegments } from './speech.ts';
import { corrected, Pen } from './strokes.ts';
import { vowel } from './testing/vowel.ts';

async function analysed(...request: Parameters<typeof analysisOf>) {
  const track = await wholeTrack(analysisOf(...request));
  return { track, column: track.columns[0] };
}

test.each([8000, 16000, 44100])(
  'a tone at %i samples a second has its pitch in every frame',
  async (rate) => {
    const { column } = await analysed(sourceOf(rate, tone(213, 11, rate)), 'f0');
    expect(column.values.length).toBe(1097);
    expect(column.values.filter((value) => !(Math.abs(value - 213) < 0.1))).toHaveLength(0);
  },
);

test('a channel can be chosen, and one that is not there is refused', async () => {
  const source = sourceOf(16000, tone(100, 0.2), tone(310, 0.2));
  expect((await analysed(source, 'f0', {}, 1)).column.values[5]).toBeCloseTo(310, 0);
  expect(() => analysisOf(source, 'f0', {}, 2)).toThrow('no channel 3');
});

test('the resonances of a synthesised vowel are found', async () => {
  const resonances = [600, 1300, 2500, 3500, 4600];
  const samples = vowel(resonances);
  const [f1, f2, f3] = frameOf((await analysed(sourceOf(16000, samples), 'formants')).column, 30);
  [f1, f2, f3].forEach((value, at) => expect(Math.abs(value / resonances[at] - 1)).toBeLessThan(0.04));
});

test('a sine of amplitude 0.5 has 84.95 dB, and its slice peaks at its frequency', async () => {
  const source = sourceOf(16000, tone(1000, 1));
  expect((await analysed(source, 'intensity')).column.values[20]).toBeCloseTo(84.95, 1);
  for (const end of [0.2, 0.9]) {
    const slice = await spectralSlice(source, { start: 0.2, end, windowLength: 0.005, channel: 'all' });
    expect((slice.indexOf(Math.max(...slice)) / (slice.length - 1)) * 8000).toBe(1000);
  }
});

test.each(ANALYSES)('%s of silence, damaged samples or too few samples is no value', async (name) => {
  const { column } = await analysed(sourceOf(16000, new Float32Array(4000).fill(NaN, 50, 60)), name);
  expect([...new Set(column.values)]).toEqual([name === 'intensity' ? -300 : 0]);
  for (const length of [0, 100])
    expect((await analysed(sourceOf(16000, new Float32Array(length)), name)).column.values).toHaveLength(0);
});

test('unusable settings are named', () => {
  expect(faultOf({})).toBeUndefined();
  expect(faultOf({ pitchFloor: NaN })).toContain('Pitch floor');
  expect(faultOf({ pitchFloor: 700 })).toContain('above the pitch floor');
  expect(faultOf({ formantCount: 4.2 })).toContain('multiple of 0.5');
});

test('speech segments bridge a short pause, keep a long one, and pass over a click', async () => {
  const sounding = (time: number) =>
    [0.5, 1.25, 2.1].some((start) => time >= start && time < start + 0.5) || Math.abs(time - 3.5) < 0.005;
  const samples = tone(200, 4).map((sample, i) => (sounding(i / 16000) ? sample : sample / 300));
  const segments = speechSegments(await analysed(sourceOf(16000, samples), 'intensity'));
  expect(segments.flatMap(({ start, end }) => [start, end])).toEqual(
    [0.5, 1.75, 2.1, 2.6].map((time) => expect.closeTo(time, 1)),
  );
  expect(speechSegments(await analysed(sourceOf(16000, tone(200, 1)), 'intensity'))).toEqual([]);
});

test('a stroke fills skipped frames, stays within the track, and carries over to another frame rate', () => {
  const trackAt = (rate: number, frames: number) => {
    const column = { name: 'fm', width: 2, values: new Float64Array(2 * frames).fill(1) };
    return { track: { rate, start: 0, columns: [column] }, column };
  };
  const coarse = trackAt(10, 4);
  const pen = new Pen(coarse, 1);
  pen.moveTo(0.5, 50);
  const stroke = pen.moveTo(0.2, 20);
  expect([...corrected(coarse, [stroke]).track.columns[0].values]).toEqual([1, 1, 1, 1, 1, 20, 1, 30]);
  expect([...coarse.column.values]).not.toContain(20);
  const fine = corrected(trackAt(30, 12), [stroke]).column.values.filter((_, at) => at % 2 === 1);
  expect([...fine]).toEqual([1, 1, 1, 1, 1, 20, 20, 20, 30, 30, 30, 1]);
});
