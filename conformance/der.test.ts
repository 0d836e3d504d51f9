import { describe, expect, test } from 'vitest';
import { der } from '../src/scoring/der/der.ts';
import { addCounts } from '../src/scoring/scorer.ts';
import { DEFAULTS } from '../src/scoring/settings.ts';
import { casesOf, dice, FIRST_SEED, line, mdEval, pairsOf, type Texts, textsOf } from './md-eval.ts';
import { lacks } from './needs.ts';

/** NIST prints two decimals. */
const PRINTED = 0.00501;

describe.skipIf(lacks('shared'))('DER', () => {
  test("gives NIST's figures for every recorded case", { timeout: 120_000 }, () => {
    const cases = casesOf('der');
    expect(cases.length).toBeGreaterThan(20);
    for (const one of cases) {
      const settings = { ...DEFAULTS.der, collar: one.collar, skipOverlap: one.skipOverlap };
      const counts = addCounts(pairsOf(textsOf(one)).map((pair) => der.score(pair, settings, false).counts));
      const figures = der.figures(counts, settings);
      for (const [name, value] of Object.entries(one.expected)) {
        const what = `${one.hyp}, ${der.describe(settings).join(', ')}: ${name}`;
        expect.soft(Math.abs(Number(figures[name]) - Number(value)), what).toBeLessThan(PRINTED);
      }
    }
  });
});

const PRINTED_AS = {
  scoredTime: 'SCORED TIME',
  scoredSpeechTime: 'SCORED SPEECH',
  missedSpeechTime: 'MISSED SPEECH',
  falseAlarmSpeechTime: 'FALARM SPEECH',
  scoredSpeakerTime: 'SCORED SPEAKER TIME',
  missedSpeakerTime: 'MISSED SPEAKER TIME',
  falseAlarmSpeakerTime: 'FALARM SPEAKER TIME',
  speakerErrorTime: 'SPEAKER ERROR TIME',
  scoredWords: 'SCORED WORDS',
  missedWords: 'MISSED WORDS',
  speakerErrorWords: 'SPEAKER ERROR WORDS',
};

/** Times on a `grid` of whole seconds make many mappings equally good. */
function synthesise(seed: number, grid: number, noisy: boolean): Texts {
  const roll = dice(seed);
  const texts = { ref: '', hyp: '', uem: '' };
  for (let count = 0; count < 80; count++) {
    const file = `f${count}`;
    const ticks = (most: number): number => grid * roll(most / grid);
    for (const side of ['ref', 'hyp'] as const) {
      for (let speaker = roll(5); speaker >= 0; speaker--) {
        for (let now = 500 + ticks(800); now < 2000; now += ticks(900)) {
          const length = grid + ticks(300);
          texts[side] += line('SPEAKER', file, now, length, `<NA> <NA> ${side}${speaker}`);
          for (let at = now + roll(30); side === 'ref' && at + 40 < now + length; at += 40 + roll(150))
            texts.ref += line(
              'LEXEME',
              file,
              at,
              5 + roll(35),
              `${roll(6) ? 'so' : 'x-ray'} lex ref${speaker}`,
            );
          now += length;
        }
      }
    }
    // md-eval divides by zero on a recording with no scored speech.
    texts.ref += line('SPEAKER', file, 100, 200, '<NA> <NA> ref0');
    for (let noise = noisy ? roll(6) : 0; noise > 0; noise--) {
      const [type, rest] = roll(4) ? ['NON-LEX', '<NA> laugh ref0'] : ['NOSCORE', '<NA> <NA> <NA>'];
      texts.ref += line(type, file, 400 + ticks(2000), grid + ticks(150), rest);
    }
    if (roll(2))
      texts.uem += `${file} 1 0 ${9 + roll(4)}.128\n${file} 1 ${13 + roll(3)}.128 ${18 + roll(9)}.128\n`;
  }
  return texts;
}

describe.skipIf(lacks('sctk'))('DER on random recordings equals md-eval', () => {
  test.for([
    { grid: 100, noisy: false, collar: 0.25, skipOverlap: false },
    { grid: 100, noisy: false, collar: 0, skipOverlap: true },
    { grid: 10, noisy: false, collar: 0.25, skipOverlap: true },
    { grid: 50, noisy: true, collar: 0, skipOverlap: false },
    { grid: 50, noisy: true, collar: 0, skipOverlap: true },
    { grid: 50, noisy: true, collar: 0.25, skipOverlap: true },
    { grid: 1, noisy: true, collar: 0, skipOverlap: false },
    { grid: 1, noisy: true, collar: 0.1, skipOverlap: true },
  ])('%o', { timeout: 120_000 }, ({ grid, noisy, collar, skipOverlap }) => {
    const texts = synthesise(FIRST_SEED + grid + collar * 100, grid, noisy);
    const settings = { ...DEFAULTS.der, collar, skipOverlap };
    const output = mdEval(texts, ['-af', '-m', '-c', String(collar), ...(skipOverlap ? ['-1'] : [])]);
    const reports = output.split('*** Performance analysis for Speaker Diarization for ');
    const scores = pairsOf(texts)
      .sort((a, b) => (a.recording < b.recording ? -1 : 1))
      .map((pair) => der.score(pair, settings, false));
    for (const { recording, counts } of scores) {
      const report = reports.find((text) => text.startsWith(`f=${recording} `)) ?? '';
      for (const [name, label] of Object.entries(PRINTED_AS)) {
        const printed = Number(new RegExp(`${label} = *([\\d.]+)`).exec(report)?.[1]);
        expect.soft(Math.abs((counts[name] ?? 0) - printed), `${recording} ${name}`).toBeLessThan(PRINTED);
      }
    }
    const mapped = scores.flatMap(({ mapping }) => mapping.map((m) => `'${m.reference}' => '${m.system}'`));
    expect(mapped).toEqual(output.match(/^'.*' => '.*'$/gm));
  });
});
