import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { talk } from '../detect/testing/corpus.ts';
import { writeFile } from '../formats/write.ts';
import { useCommand } from './testing/command.ts';

const folderWith = useCommand();
/** There is a pause after the eighth word. */
const ctmOf = (text: string) =>
  text
    .split(' ')
    .map(
      (word, at) =>
        `call A ${(0.3 * at + (at >= 8 ? 1.5 : 0)).toFixed(2)} ${0.22 + 0.02 * (at % 4)} ${word}\n`,
    )
    .join('');
const linesOf = (rttm: string, type: string) =>
  rttm.split('\n').filter((line) => line.startsWith(`${type} `));

test('detect marks a CTM, an STM and plain text with the English model beside the command', () => {
  const text = 'i i think we should um go home what do you think';
  const {
    run,
    main,
    text: written,
  } = folderWith({ 'a.ctm': ctmOf(text), 'a.stm': `call A Ann 0 4 ${text}\n`, 'a.text': text });
  expect(run('detect', 'a.ctm', 'a.rttm').stderr).toContain('The English model is missing');
  cpSync('public/models', join(main, '../../site/models'), { recursive: true });
  for (const input of ['a.ctm', 'a.stm', 'a.text']) {
    expect(run('detect', input, 'a.rttm').status).toBe(0);
    const rttm = written('a.rttm');
    expect(rttm).toMatch(/^;;.*model-labelled/m);
    expect(['LEXEME', 'SU', 'EDIT', 'FILLER', 'IP'].map((type) => linesOf(rttm, type).length)).toEqual([
      12, 2, 1, 1, 2,
    ]);
    expect(linesOf(rttm, 'SU')[1]).toMatch(/ question \S+ 1\.000/);
  }
});

test('train writes a model that detect uses, also on N-best hypotheses', () => {
  const corpus = writeFile(
    'rttm',
    [1, 2].map((seed) => ({ recording: `r${seed}`, graph: talk(seed, 50) })),
    {},
  ).bytes;
  const { run } = folderWith({
    'all.rttm': corpus,
    '1.ctm': ctmOf('мира савит ака тоно лурит обо'),
    '2.ctm': ctmOf('мира савит обо'),
  });
  const trained = run('train', 'all.rttm', '--out', 'own.tierline-model');
  expect(trained.stdout).toMatch(/held out, from 1 recording:\n.*\nSU boundary +50 +\d+ +\d\.\d%/);
  expect(trained.stderr).toContain('100% Done');
  const units = (...words: string[]) =>
    linesOf(run('detect', ...words, '-', '--to', 'rttm', '--model', 'own.tierline-model').stdout, 'SU')
      .length;
  expect(units('1.ctm')).toBe(2);
  expect(units('1.ctm', '2.ctm', '2.ctm', '--posteriors', '0.36,0.32,0.32')).toBe(1);
});

test.each([
  ['detect a.ctm', 2, 'needs an input and an output'],
  ['detect a.ctm a.ctm', 2, 'a.ctm: this is an input'],
  ['detect a.ctm b.rttm --posteriors 0.5,0.5', 2, '2 numbers for 1 input'],
  ['detect a.ctm b.rttm --model a.ctm', 1, 'a.ctm: this is not a Tierline model'],
  ['detect a.uem b.rttm --model own', 1, 'a.uem: there are no words'],
  ['train a.ctm --out b', 1, 'a.ctm: Training needs at least 20 SUs'],
])('%s is refused', (command, status, message) => {
  const { run, list, cwd } = folderWith({ 'a.ctm': ctmOf('hello'), 'a.uem': 'call 1 0 5\n' });
  cpSync('src/detect/testing/version-1.tierline-model', join(cwd, 'own'));
  expect(run(...command.split(' '))).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(list()).toEqual(['a.ctm', 'a.uem', 'own']);
});
