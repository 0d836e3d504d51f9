import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useCommand } from './testing/command.ts';

const folderWith = useCommand();
const EXAMPLE = readFileSync('examples/word-list.js');
const WORDS = '#words-ms\n100 400 hello\n500 20 a\n';

/** A second of 16-bit samples at half of full scale, 8000 a second. */
function steadyWav() {
  const head = Buffer.from('RIFF....WAVEfmt ....................data....');
  [
    [4, 16036],
    [16, 16],
    [20, 0x10001],
    [24, 8000],
    [28, 16000],
    [32, 0x100002],
    [40, 16000],
  ].forEach(([at, value]) => head.writeUInt32LE(value, at));
  return Buffer.concat([head, Buffer.alloc(16000, Buffer.from([0, 0x40]))]);
}

test('the example serves every command', () => {
  const folder = folderWith({
    'p.js': EXAMPLE,
    'a.wms': WORDS,
    'a.wav': steadyWav(),
    'bad.wms': `${WORDS}x\n`,
  });
  const run = (...words: string[]) => folder.run(...words, '--plugin', 'p.js');
  expect(run('convert', 'a.wms', 'a.ctm').status).toBe(0);
  expect(run('convert', 'a.ctm', '-', '--to', 'words-ms').stdout).toBe(WORDS);
  expect(run('convert', 'bad.wms', 'b.ctm')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^bad\.wms:4: a start/),
  });
  expect(run('validate', 'a.ctm')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('“a” at 0.500 s is shorter than 30 ms'),
  });
  expect(run('analyse', 'a.wav', '--track', 'peak').stdout).toMatch(/^time,peak\r?\n0\.005,0\.5\r?\n/);
  expect(
    JSON.parse(run('query', 'a.wms', 'word == hello', '--track', 'peak', '--cut', '0.5', '--json').stdout),
  ).toMatchObject([{ start: 100, values: [[0.5]] }]);
  expect(
    JSON.parse(run('score', 'wer', '--ref', 'a.wms', '--hyp', 'a.ctm', '--json').stdout).overall.errorRate,
  ).toBe(0);
  expect(folder.run('analyse', 'a.wav', '--track', 'peak').status).toBe(2);
});

test.each([
  ['export default {', /^p\.js: it is not a JavaScript module/],
  ['\n\nthrow new Error("no luck")', /^p\.js:3: no luck\n$/],
  ['import "./other.js"', /^p\.js: it imports another file/],
])('a faulty plugin stops the command: %s', (code, message) => {
  const { status, stderr } = folderWith({ 'p.js': code }).run('formats', '--plugin', 'p.js');
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
});

test('code in a corpus is not run', () => {
  const code = 'console.log("has run"); export default { name: "stowaway" };';
  const folder = folderWith({ 'c/plugin.js': code, 'c/a.ctm': 'a 1 0 1 one\n' });
  expect(folder.run('validate', 'c', 'c/plugin.js').stdout).not.toContain('has run');
  expect(folder.run('validate', 'c/a.ctm', '--plugin', 'c/plugin.js').stdout).toContain('has run');
});
