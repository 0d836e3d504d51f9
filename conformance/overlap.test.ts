import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { graphsOf, scoreFiles } from '../src/scoring/wer/testing/score.ts';
import { lacks, sharedPath } from './needs.ts';

const load = (name) => ({ name, bytes: readFileSync(name) });
const skip = lacks('shared');
const cases = (skip ? [] : readFileSync(sharedPath('scoring', 'cases.jsonl'), 'utf8').trim().split('\n'))
  .map((line) => JSON.parse(line))
  .filter(({ overlapLimit }) => overlapLimit !== undefined);

describe.skipIf(skip)("asclite's results on NIST's test data", () => {
  test('there are cases', () => expect(cases.length).toBeGreaterThanOrEqual(6));

  for (const { ref, hyp, expected, fragments, optionalDeletes, overlapLimit } of cases) {
    test(`${ref} with a limit of ${overlapLimit}`, { timeout: 120_000 }, () => {
      const [reference, system] = [ref, hyp].map((name) => load(sharedPath('scoring', name)));
      const { figures } = scoreFiles(reference, system, { fragments, optionalDeletes, overlapLimit });
      const { errorRate, ...counts } = expected;
      expect(figures).toMatchObject(counts);
      expect(figures.errorRate).toBeCloseTo(errorRate, 2);
    });
  }
});

/** A meeting over a small vocabulary, so that ties are everywhere. */
function meeting(seed, { words, choices = false, empty = false, longest = 3, turns = 500 }) {
  const random = (below) => (seed = (seed * 48_271) % 2_147_483_647) % below;
  const some = (count, make) => Array.from({ length: count }, make);
  const word = () => words[random(words.length)];
  const run = () => some(1 + random(2), word);
  const choice = () => {
    const branches = some(2, () => run().join(' '));
    if (empty) branches.splice(random(3), 0, '@');
    // asclite cannot leave out a choice that ends a segment.
    return `{ ${branches.join(' / ')} }${empty ? ` ${word()}` : ''}`;
  };
  const [stm, ctm] = [[], []];
  const free = new Map();
  let now = 2;
  for (let turn = 0; turn < turns; turn++) {
    const speaker = ['Ann', 'bo', 'Cy', 'Di', 'Ed'][random(5)];
    now = Math.max(now + 1 + random(4), free.get(speaker) ?? 0);
    const end = now + 1 + random(6);
    free.set(speaker, end);
    const text = some(1 + random(longest), () => (choices && random(5) === 0 ? choice() : word()));
    if (empty) text.unshift(word());
    stm.push(
      `m 1 ${speaker} ${now} ${end} ${random(40) === 0 ? 'IGNORE_TIME_SEGMENT_IN_SCORING' : text.join(' ')}`,
    );
  }
  for (let second = 0; second < now + 10; second++) {
    const line = (text, at) => `m 1 ${(second + at * 0.4).toFixed(1)} 0.4 ${text}`;
    if (choices && random(8) === 0)
      ctm.push(
        'm 1 * * <ALT_BEGIN>',
        ...run().map(line),
        'm 1 * * <ALT>',
        ...run().map(line),
        'm 1 * * <ALT_END>',
      );
    else if (random(4) > 0) ctm.push(line(word(), 2 * random(2)));
  }
  return [stm, ctm].map((lines) => `${lines.join('\n')}\n`);
}

describe.skipIf(lacks('sctk'))('random meetings, beside asclite', () => {
  const folder = mkdtempSync(join(tmpdir(), 'tierline-overlap-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const plain = ['a', 'b', 'c', 'd'];
  const marked = [
    'a',
    'ab',
    'abc',
    'bc',
    '(a)',
    '(bc)',
    'a-',
    'ab-',
    '-c',
    '(ab-)',
    '(-bc)',
    '-b-',
    'b-',
    'd',
    'e',
  ];

  test.each([
    ['plain words', 1, { words: plain }, 4, []],
    ['a limit of one', 2, { words: plain }, 1, []],
    ['optional words and fragments', 3, { words: marked }, 3, ['-F', '-D']],
    ['optional words alone', 4, { words: marked }, 3, ['-D']],
    ['brackets and hyphens as spelling', 5, { words: marked }, 3, []],
    [
      'long turns, whose tables are pruned',
      8,
      { words: marked, choices: true, longest: 9, turns: 150 },
      3,
      ['-F', '-D'],
    ],
    ['alternatives', 6, { words: plain, choices: true }, 3, []],
    ['empty alternatives', 7, { words: plain, choices: true, empty: true }, 2, []],
  ])('aligns word for word alike: %s', { timeout: 120_000 }, (_, seed, kind, overlapLimit, flags) => {
    const [ref, hyp, uem] = ['ref.stm', 'hyp.ctm', 'all.uem'].map((name) => join(folder, name));
    const [stm, ctm] = meeting(seed, kind);
    writeFileSync(ref, stm);
    writeFileSync(hyp, ctm);
    // Without a UEM, asclite loses the words between segments whenever the system's words are even in number.
    writeFileSync(uem, 'm 1 0 9999\n');
    const options = [
      ...flags,
      '-uem',
      uem,
      '-overlap-limit',
      String(overlapLimit),
      '-f',
      '0',
      '-o',
      'sgml',
      'stdout',
    ];
    const sgml = String(execFileSync('sctk', ['asclite', '-r', ref, 'stm', '-h', hyp, 'ctm', ...options]));
    const theirs = [...sgml.matchAll(/<PATH id="\((\w+)-.*\n(.*)\n/g)].flatMap(([, speaker, path]) =>
      [...path.matchAll(/([CSDI]),(?:"(.*?)")?,(?:"(.*?)")?,([\d.]*)/g)].map(([, kind, said, heard, time]) =>
        [heard ? Number(time) : '', kind, said ? speaker : '', said ?? '', heard ?? ''].join(' '),
      ),
    );
    const settings = { overlapLimit, fragments: flags.includes('-F'), optionalDeletes: flags.includes('-D') };
    const { scores } = scoreFiles(load(ref), load(hyp), settings);
    const graphs = graphsOf(load(hyp));
    const ours = scores[0].marks.map(({ kind, reference: said, system: heard }) => {
      const time = heard ? graphs.get('m').extentOf(heard.arc).start : '';
      return [time, kind[0].toUpperCase(), said?.speaker ?? '', said?.text ?? '', heard?.text ?? ''].join(
        ' ',
      );
    });
    expect(theirs.length).toBeGreaterThan(200);
    // Scoring fragments, asclite prints `-b-` without its first hyphen.
    const sorted = (steps) => steps.map((step) => step.replaceAll('-b-', 'b-')).sort();
    expect(sorted(ours)).toEqual(sorted(theirs));
  });
});
