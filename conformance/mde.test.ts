import { describe, expect, test } from 'vitest';
import { mde } from '../src/scoring/mde/mde.ts';
import { addCounts } from '../src/scoring/scorer.ts';
import {
  casesOf,
  dice,
  FIRST_SEED,
  line,
  mdEval,
  pairsOf,
  sharedText,
  type Texts,
  textsOf,
} from './md-eval.ts';
import { lacks } from './needs.ts';

describe.skipIf(lacks('shared'))('MDE', () => {
  test("gives NIST's figures for every recorded case", { timeout: 120_000 }, () => {
    const cases = casesOf('mde');
    expect(cases.length).toBeGreaterThan(50);
    for (const one of cases) {
      const counts = addCounts(pairsOf(textsOf(one)).map((pair) => mde.score(pair, one, false).counts));
      const printed: unknown = JSON.parse(JSON.stringify(mde.figures(counts, one)), (_, value: unknown) =>
        typeof value === 'number' ? Number(value.toFixed(2)) : value,
      );
      expect.soft(printed, `${one.ref} by ${one.align}`).toEqual(one.expected);
    }
  });

  test('refuses the case with a negative duration', () => {
    const [ref, hyp] = ['ref', 'sys'].map((side) => sharedText(`nist-md-eval/md_test13.${side}.rttm`));
    expect(() => pairsOf({ ref, hyp })).toThrow(/rttm:\d+: .*negative/);
  });
});

const WORDS = ['so lex', 'so lex', 'the lex', 'then lex', 'th- frag', 'uh fp', 'um fp', 'x-ray lex', 'uh-huh lex', 'a-b-c lex', 'hm un-lex', 'ja for-lex', 'si for-lex']; // prettier-ignore
const SUBTYPES = {
  SU: ['statement', 'statement', 'question', 'backchannel', 'incomplete', 'unannotated'],
  EDIT: ['repetition', 'revision', 'complex'],
  FILLER: ['filled_pause', 'discourse_marker'],
  IP: ['edit', 'filler'],
};

/** Two overlapping speakers with few distinct words, so that many alignments are equally good. */
function synthesise(seed: number, grid: number): Texts {
  const roll = dice(seed);
  const pick = (list: string[]): string => list[roll(list.length)];
  const texts = { ref: '', hyp: '', uem: '' };
  for (let count = 0; count < 40; count++) {
    const file = `f${count}`;
    for (const speaker of ['A', 'B'].slice(roll(2))) {
      let now = 100 + grid * roll(10);
      const said = Array.from({ length: 15 + roll(20) }, () => {
        const start = now + (roll(4) ? 0 : grid * roll(150 / grid));
        now = start + grid * (1 + roll(40 / grid));
        return { start, end: now, word: pick(WORDS) };
      });
      const shift = grid * roll(60 / grid) * roll(2);
      const heard = said
        .filter(() => roll(8))
        .map(({ start, end, word }) => ({
          start: start + shift,
          end: end + shift,
          word: roll(4) ? word : pick(WORDS),
        }));
      for (const [side, words] of [['ref', said] as const, ['hyp', heard] as const]) {
        for (const { start, end, word } of words)
          texts[side] += line('LEXEME', file, start, end - start, `${word} ${speaker}`);
        for (const [type, subtypes] of Object.entries(SUBTYPES)) {
          for (let first = 0; first < words.length; first += type === 'SU' ? 0 : roll(6)) {
            const last = Math.min(words.length - 1, first + roll(type === 'SU' ? 5 : 3));
            const { end } = words[last];
            const start = type === 'IP' ? end : words[first].start;
            texts[side] += line(type, file, start, end - start, `<NA> ${pick(subtypes)} ${speaker}`);
            first = last + 1;
          }
        }
      }
    }
    if (!roll(3))
      texts.ref += line(
        pick(['NOSCORE', 'NO_RT_METADATA']),
        file,
        300 + roll(400),
        1 + roll(100),
        '<NA> <NA> <NA>',
      );
    if (roll(2)) texts.uem += `${file} 1 0 ${4 + roll(3)}.128\n${file} 1 7.128 ${9 + roll(20)}.128\n`;
  }
  return texts;
}

describe.skipIf(lacks('sctk'))('MDE on random recordings equals md-eval', () => {
  test.for([
    { align: 'word', grid: 1 },
    { align: 'word', grid: 20 },
    { align: 'time', grid: 1 },
    { align: 'time', grid: 20 },
  ] as const)('%o', { timeout: 120_000 }, (settings) => {
    const texts = synthesise(FIRST_SEED + settings.grid, settings.grid);
    const flags = settings.align === 'word' ? ['-W', '-w', '-t', '1.0', '-l', '2'] : [];
    const reports = mdEval(texts, ['-afs', '-Af', ...flags]).split('*** Performance analysis for ');
    const scores = pairsOf(texts).map((pair) => mde.score(pair, settings, false));
    const bySpeaker = (speaker: string): Record<string, number> =>
      addCounts(
        scores.flatMap(({ groups }) =>
          groups.filter(({ name }) => name === speaker).map(({ counts }) => counts),
        ),
      );
    for (const type of Object.keys(SUBTYPES)) {
      const [words, events] = (reports.find((text) => text.startsWith(type)) ?? '').split('in terms of # of');
      const compare = (table: string, text: string, row: string, counts: Record<string, number>): void => {
        const printed =
          new RegExp(`^${row} +(\\d+) +(\\d+) +(\\d+) +(\\d+)`, 'm').exec(text)?.slice(1).join() ?? '0,0,0,0';
        const ours = ['reference', 'deletions', 'insertions', 'substitutions'].map(
          (column) => counts[`${type}.${table}.${column}`] ?? 0,
        );
        expect.soft(ours.join(), `${row} ${type} ${table}`).toBe(printed);
      };
      for (const { recording, counts } of scores) {
        compare('words', words, `f=${recording}`, counts);
        compare('events', events, `f=${recording}`, counts);
      }
      for (const speaker of ['A', 'B', 'unknown'])
        compare('events', events, `s=${speaker}`, bySpeaker(speaker));
    }
  });
});
