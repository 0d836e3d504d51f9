import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { median } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { analyseFile } from '../src/cli/analyse.ts';
import { frameCount, frameOf } from '../src/signal/track.ts';
import { lacks, sharedPath } from './needs.ts';
import { runPraat } from './praat-tracks.ts';

const skipped = lacks('shared', 'praat');
const recordings = (skipped ? [] : ['emu', 'mde/audio']).flatMap((folder) =>
  readdirSync(sharedPath(folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.wav'))
    .map((name) => [basename(name), sharedPath(folder, name)]),
);

const IN_PRAAT = {
  f0: ['To Pitch: 0, 75, 600', 'Get value in frame: frame, "Hertz"'],
  formants: [
    'To Formant (burg): 0, 5, 5500, 0.025, 50',
    'Get value at time: 1, time, "hertz", "linear"',
    'Get value at time: 2, time, "hertz", "linear"',
  ],
  intensity: ['To Intensity: 100, 0, "yes"', 'Get value in frame: frame'],
};

/** What Praat prints for each analysis: a line a frame, with its time and values. */
function inPraat(path: string): string[] {
  const scripts = Object.values(IN_PRAAT).map(
    ([analysis, ...queries]) => `Read from file: "${path}"
${analysis}
frames = Get number of frames
for frame to frames
time = Get time from frame number: frame
${queries.map((query, at) => `value${at} = ${query}`).join('\n')}
appendInfoLine: time, ${queries.map((_, at) => `" ", value${at}`).join(', ')}
endfor
appendInfoLine: "end"`,
  );
  return runPraat(scripts.join('\n')).split('end\n');
}

/** Each of Praat's frames beside our nearest. */
async function paired(path: string, name: keyof typeof IN_PRAAT, printed: string) {
  const rows = printed.trim().split('\n');
  const { track, column } = await analyseFile(path, name, {});
  expect(frameCount(column)).toBe(rows.length);
  return rows.map((row) => {
    const [time, ...theirs] = row.split(' ').map((cell) => Number(cell) || 0);
    const frame = Math.round((time - track.start) * track.rate);
    return { theirs, ours: frameOf(column, Math.max(0, Math.min(frameCount(column) - 1, frame))) };
  });
}

describe.skipIf(skipped)('tracks agree with Praat', () => {
  test('on all fifteen recordings', () => expect(recordings).toHaveLength(15));

  test.each(recordings)(
    '%s',
    async (name, path) => {
      const printed = inPraat(path);
      const pitch = await paired(path, 'f0', printed[0]);
      const voiced = pitch.filter(({ theirs, ours }) => theirs[0] > 0 && ours[0] > 0);
      const formants = await paired(path, 'formants', printed[1]);
      const gap = (pairs: typeof pitch, at: number) =>
        median(pairs, ({ theirs, ours }) => Math.abs(theirs[at] - ours[at]))!;
      const figures = {
        voicing: pitch.filter(({ theirs, ours }) => theirs[0] > 0 === ours[0] > 0).length / pitch.length,
        gross:
          voiced.filter(({ theirs, ours }) => Math.abs(ours[0] / theirs[0] - 1) > 0.2).length / voiced.length,
        f1: gap(formants, 0),
        f2: gap(formants, 1),
        intensity: gap(await paired(path, 'intensity', printed[2]), 0),
      };
      if (process.env.TIERLINE_FIGURES)
        process.stderr.write(
          `${name} ${Object.entries(figures)
            .map(([key, value]) => `${key} ${value.toFixed(4)}`)
            .join(' ')}\n`,
        );
      expect(figures.voicing).toBeGreaterThanOrEqual(0.92);
      expect(figures.gross).toBeLessThanOrEqual(0.03);
      expect(figures.f1).toBeLessThanOrEqual(25);
      expect(figures.f2).toBeLessThanOrEqual(50);
      expect(figures.intensity).toBeLessThanOrEqual(0.1);
    },
    120_000,
  );
});
