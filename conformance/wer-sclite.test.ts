// Seeded random transcripts, from a vocabulary so small that most alignments have ties, against sclite itself.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { Dice } from '../src/scoring/wer/testing/dice.ts';
import { scoreFiles } from '../src/scoring/wer/testing/score.ts';
import { lacks } from './needs.ts';

const folder = mkdtempSync(join(tmpdir(), 'tierline-sclite-'));
afterAll(() => rmSync(folder, { recursive: true }));

const PLAIN = ['a', 'b', 'c', 'ab', 'A'];
const MARKED = [
  ...PLAIN,
  ...PLAIN,
  '(a)',
  '(b)',
  'a-',
  '-b',
  '(a-)',
  '(-b)',
  'ab-',
  '-a-',
  'a;tag',
  '-',
  '-ab',
  '(-a-)',
];
const CHINESE = ['中', '文', '中文', '文字中', 'a中', 'ab', 'a-b', '中-文', '(中文)', '(字)', 'b'];
const SPELLED = [...PLAIN, 'ab-c', 'c-', "a's", '(ab)', '(c-a)', 'uh', 'bc', 'cab'];
const GLM = `;; Rules of each kind
* name "random"
* case_sensitive = 'F'
* copy_no_hit = 'T'
uh => %hesitation / [ ] __ [ ]
[a c] => [ac] / [ ] __ [ ] ;; two words
ab => a b / [ ] __
bc => b-c
ca => k / __ [b]
;; INPUT_DEPENDENT_APPLICATION = "ctm|hyp"
[a's] => [{a's / a b / a c}] / [ ] __ [ ]
`;

const sctk = (args, input) =>
  String(execFileSync('sctk', args, { cwd: folder, input, maxBuffer: 1 << 28, stdio: 'pipe' }));
const step = (kind, reference = '', system = '') =>
  `${kind[0]},${reference},${system}`.toLowerCase().replace(/;tag;?/g, '');

/** Every step of every alignment must be sclite's. */
function compare([referenceFormat, reference], [systemFormat, system], settings = {}) {
  const filtered = (text, format, role) =>
    settings.glm ? sctk(['csrfilt', '-dh', '-i', format, '-t', role, 'rules.glm'], text) : text;
  writeFileSync(join(folder, 'rules.glm'), GLM);
  writeFileSync(join(folder, 'ref'), filtered(reference, referenceFormat, 'ref'));
  writeFileSync(join(folder, 'hyp'), filtered(system, systemFormat, 'hyp'));
  const report = sctk([
    ...`sclite -e utf-8 -r ref ${referenceFormat} -h hyp ${systemFormat} -f 0 -o sgml rsum stdout`.split(' '),
    ...(referenceFormat === 'trn' ? ['-i', 'spu_id'] : []),
    ...(settings.fragments ? ['-F'] : []),
    ...(settings.optionalDeletes ? ['-D'] : []),
    ...(settings.caseSensitive ? ['-s'] : []),
    ...(settings.chars ? ['-c', 'NOASCII', 'DH'] : []),
  ]);
  const theirs = [...report.matchAll(/<PATH .*\n(.+)\n<\/PATH>/g)].map(([, path]) =>
    path
      .split(':')
      .map((one) => step(...one.replaceAll('"', '').split(',')))
      .join(' '),
  );
  const file = (format, text) => ({ name: `f.${format}`, bytes: Buffer.from(text) });
  const { scores, figures } = scoreFiles(
    file(referenceFormat, reference),
    file(systemFormat, system),
    settings,
  );
  const ours = new Map();
  for (const { recording, marks } of scores) {
    for (const { kind, segment, reference, system } of marks) {
      const key = `${recording} ${segment}`;
      ours.set(key, [...(ours.get(key) ?? []), step(kind, reference?.text, system?.text)]);
    }
  }
  const lines = [...ours.values()].map((steps) => steps.join(' '));
  expect(theirs.length).toBeGreaterThan(0);
  // A channel of timed words is cut into lines for reading, not where it was cut for aligning.
  if (referenceFormat === 'ctm') expect(lines.join(' ')).toBe(theirs.join(' '));
  else expect(lines).toEqual(theirs);
  const [, words, nce] = /\| Sum +\| +\d+ +(\d+) +\|[^|]*\| *(-?[\d.]+)?/.exec(report);
  expect(figures.reference).toBe(Number(words));
  if (nce) expect(figures.nce).toBeCloseTo(Number(nce), 3);
}

const trn = (count, text) => [
  'trn',
  Array.from({ length: count }, (_, at) => `${text(at)} (s_${at})\n`).join(''),
];

/** Segments with gaps and overlaps, and words that may be centred on a boundary or lie outside all segments. */
function timed(dice, words, choices) {
  const [stm, ctm] = [[], []];
  for (let file = 100; file < 200; file++) {
    let now = 0;
    for (let count = 1 + dice.below(6); count > 0; count--) {
      const [start, length] = [now + dice.below(3) / 10, (3 + dice.below(15)) / 10];
      const text = dice.chance(0.1) ? 'ignore_time_segment_in_scoring' : dice.text(words, 6, choices);
      stm.push(`f${file} 1 s ${start.toFixed(1)} ${(start + length).toFixed(1)} ${text}\n`);
      now = start + length - dice.below(2) / 5;
    }
    const word = (start, length) =>
      `f${file} 1 ${start.toFixed(2)} ${length.toFixed(2)} ${dice.pick(words)} 0.${dice.below(100)}\n`;
    const mark = (name) => `f${file} 1 * * <${name}>\n`;
    for (let start = 0; start < now + 0.5; start += 0.2 + dice.below(3) / 10) {
      if (!dice.chance(choices / 2)) ctm.push(word(start, 0.2));
      else {
        const branches = [word(start, 0.2), word(start, 0.1) + word(start + 0.1, 0.1)];
        if (dice.chance(0.5)) branches.reverse();
        ctm.push(mark('ALT_BEGIN'), branches.join(mark('ALT')), mark('ALT_END'));
      }
    }
  }
  return [
    ['stm', stm.join('')],
    ['ctm', ctm.join('')],
  ];
}

describe.skipIf(lacks('sctk'))(
  'random transcripts are aligned as sclite aligns them',
  { timeout: 120_000 },
  () => {
    const both = { fragments: true, optionalDeletes: true };
    const glm = { name: 'rules.glm', text: GLM };

    test.each([
      ['plain words', PLAIN, 0, {}],
      ['with case', PLAIN, 0, { caseSensitive: true }],
      ['marked words taken literally', MARKED, 0, {}],
      ['fragments', MARKED, 0, { fragments: true }],
      ['optional words', MARKED, 0, { optionalDeletes: true }],
      ['fragments and optional words', MARKED, 0, both],
      ['alternatives', PLAIN, 0.3, {}],
      ['alternatives of marked words', MARKED, 0.3, both],
      ['characters', CHINESE, 0, { chars: true }],
      ['optional characters', CHINESE, 0, { chars: true, ...both }],
      ['alternatives of characters', CHINESE, 0.2, { chars: true }],
      ['a GLM', SPELLED, 0.1, { glm, ...both }],
    ])('%s', (name, words, choices, settings) => {
      const dice = new Dice(name.length);
      const text = () => dice.text(words, 8, choices);
      compare(trn(800, text), trn(800, text), settings);
    });

    test('long utterances, for which most of the table is pruned', () => {
      const dice = new Dice(1);
      const texts = Array.from({ length: 12 }, (_, at) => dice.text(MARKED, 500, (at % 2) / 10));
      const garbled = (at) =>
        texts[at].replace(/\b[ab] /g, (word) =>
          dice.chance(0.3) ? dice.text(MARKED, 3, 0) + ' ' + word : word,
        );
      compare(
        trn(12, (at) => texts[at]),
        trn(12, garbled),
        both,
      );
    });

    test('a CTM against a CTM', () => {
      const dice = new Dice(2);
      const lines = (words) => words.map(([start, word]) => `f 1 ${start} 0.25 ${word}\n`).join('');
      let now = 0;
      const said = Array.from({ length: 3000 }, () => [
        (now += dice.chance(0.2) ? 0.75 : 0.25),
        dice.pick(PLAIN),
      ]);
      const heard = said.map(([start, word]) => [start, dice.chance(0.3) ? dice.pick(PLAIN) : word]);
      const some = (words) => lines(words.filter(() => dice.chance(0.9)));
      compare(['ctm', some(said)], ['ctm', some(heard)]);
    });

    test.each([
      ['plain words', PLAIN, 0, {}],
      ['alternatives of marked words', MARKED, 0.3, both],
      ['characters', CHINESE, 0, { chars: true }],
      ['a GLM', SPELLED, 0, { glm, ...both }],
    ])('an STM against a CTM: %s', (name, words, choices, settings) => {
      compare(...timed(new Dice(name.length), words, choices), settings);
    });
  },
);
