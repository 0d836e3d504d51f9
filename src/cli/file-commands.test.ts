import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { lstatSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { useCommand } from './testing/command.ts';

const folderWith = useCommand();

const GRID = `File type = "ooTextFile"
Object class = "TextGrid"
0 4 <exists> 2
"IntervalTier" "Ada" 0 4 2  0 2.5 "good morning"  2.5 4 ""
"IntervalTier" "Bo" 0 4 2  0 2 ""  2 4 "hello there"
`;
const TWO = 'one 1 0.5 0.25 yes\ntwo 1 1 0.5 no\n';
const DAMAGED = 'one 1 0.5 0.25 yes\none 1 1 0.5 no\none 1 x 0.5 maybe\n';
const rows = (csv) =>
  csv
    .trimEnd()
    .split('\n')
    .map((line) => line.split(',', 5).join(' '));
const records = (text) =>
  text
    .split('\n')
    .filter((line) => /^[^;]/.test(line))
    .map((line) => line.split(/\s+/));

describe('convert', () => {
  test('makes an MDTM from a TextGrid with a tier for each speaker', () => {
    const { run, text } = folderWith({ 'call.TextGrid': GRID });
    expect(run('convert', 'call.TextGrid', 'new/call.MDTM')).toMatchObject({ status: 0, stdout: '' });
    expect(
      records(text('new/call.MDTM')).map((fields) => [fields[0], +fields[2], +fields[3], fields[7]]),
    ).toEqual([
      ['call', 0, 2.5, 'Ada'],
      ['call', 2, 2, 'Bo'],
    ]);
  });

  test('takes the uses of tiers from --tier', () => {
    const flags = ['--to', 'mdtm', '--tier', 'Ada=other', '--tier', 'Bo=speaker:Robert'];
    const { stdout } = folderWith().pipe(GRID, 'convert', '-', '-', ...flags);
    expect(records(stdout).map((fields) => fields[7])).toEqual(['Robert']);
  });

  test('reads and writes gzip and the standard streams', () => {
    const { pipe, run, bytes } = folderWith({ 'a.ctm.gz': gzipSync(TWO) });
    const { stdout, stderr } = pipe(gzipSync(TWO), 'convert', '-', '-', '--to', 'csv');
    expect(rows(stdout)).toEqual([
      'recording level label start end',
      'one word yes 0.5 0.75',
      'two word no 1 1.5',
    ]);
    expect(stderr).toBe('');
    run('convert', 'a.ctm.gz', 'a.csv.gz');
    expect(gunzipSync(bytes('a.csv.gz')).toString()).toBe(stdout);
  });

  test('spreads many recordings over a folder, and gathers them again', () => {
    const { run, list } = folderWith({ 'a.ctm': TWO, 'out/notes.txt': 'To do', 'out/one.wav': 'RIFF' });
    expect(run('convert', 'a.ctm', 'out', '--to', 'textgrid').status).toBe(0);
    expect(list('out')).toEqual(['notes.txt', 'one.TextGrid', 'one.wav', 'two.TextGrid']);
    expect(rows(run('convert', 'out', '-', '--to', 'csv').stdout).slice(1)).toEqual([
      'one word yes 0.5 0.75',
      'two word no 1 1.5',
    ]);
  });

  test('makes a folder from a folder, however few files it holds', () => {
    const { run, list } = folderWith({ 'in/deep/a.TextGrid': GRID, 'in/b.ctm': TWO });
    run('convert', 'in', 'out', '--from', 'textgrid', '--to', 'rttm');
    expect(list('out')).toEqual(['a.rttm']);
  });

  test("keeps a recording's name from leaving the folder or replacing another's file", () => {
    const { pipe, list } = folderWith();
    pipe('../up 1 0 1 yes\n', 'convert', '-', 'out/', '--to', 'csv');
    const clash = pipe('A 1 0 1 yes\na 1 0 1 no\n', 'convert', '-', 'out/', '--to', 'csv');
    expect(clash).toMatchObject({ status: 1, stderr: expect.stringContaining('both "A" of stdin and "a"') });
    expect([list(), list('out')]).toEqual([['out'], ['___up.csv']]);
  });

  test('leaves the output alone after damage, unless told to go on', () => {
    const { run, text, list } = folderWith({ 'a.ctm': DAMAGED, 'a.csv': 'earlier' });
    const { status, stderr } = run('convert', 'a.ctm', 'a.csv');
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /^a\.ctm:3: .*"x" is not a number\nNothing was written\. Add --skip-damaged .*\n$/,
    );
    expect(text('a.csv')).toBe('earlier');
    expect(run('convert', 'a.ctm', 'a.csv', '--skip-damaged').status).toBe(0);
    expect(rows(text('a.csv'))).toHaveLength(3);
    expect(list()).toEqual(['a.csv', 'a.ctm']);
  });

  test('warns of losses, and with --strict writes nothing', () => {
    const { run, list } = folderWith({ 'a.ctm': 'one 1 0 1 yes 0.9\n' });
    const { status, stderr } = run('convert', 'a.ctm', 'a.TextGrid', '--strict');
    expect(stderr).toContain('a.TextGrid: warning: The attribute "confidence" is left out. (1)');
    expect([status, list()]).toEqual([1, ['a.ctm']]);
  });

  test('takes an encoding, a recording and a setting, and writes through a link', () => {
    const { run, cwd, text } = folderWith({
      'a.ctm': Buffer.from(`${TWO}two 1 2 1 \xe8aj\n`, 'latin1'),
      real: '',
    });
    symlinkSync('real', join(cwd, 'a.TextGrid'));
    run(
      'convert',
      'a.ctm',
      'a.TextGrid',
      '--encoding',
      'iso-8859-2',
      '--recording',
      'two',
      '--set',
      'layout=short',
    );
    expect(text('real')).toContain('\n2\n3\n"čaj"\n');
    expect(lstatSync(join(cwd, 'a.TextGrid')).isSymbolicLink()).toBe(true);
  });

  test('ends quietly when its reader closes the pipe', async () => {
    const { main, cwd } = folderWith({ 'a.ctm': TWO.repeat(10_000) });
    const child = spawn(process.execPath, [main, 'convert', 'a.ctm', '-', '--to', 'csv'], { cwd });
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    child.stdout.once('data', () => child.stdout.destroy());
    expect([(await once(child, 'close'))[0], stderr]).toEqual([0, '']);
  });
});

describe('validate', () => {
  test('lists every fault in a folder, and says what is valid', () => {
    const files = {
      'in/a.ctm': DAMAGED,
      'in/b.TextGrid': GRID,
      'in/c.rttm.gz': gzipSync(TWO).subarray(0, 30),
    };
    const { status, stdout, stderr } = folderWith({ ...files, 'in/notes.txt.gz': gzipSync('To do') }).run(
      'validate',
      'in',
    );
    expect(status).toBe(1);
    expect(stdout).toBe('in/b.TextGrid: valid Praat TextGrid, 1 recording, 2 labels\n');
    expect(stderr).toMatch(/^in\/a\.ctm:3: .*\nin\/c\.rttm\.gz: the gzip data is damaged or cut short\n$/);
  });

  test('passes a warning, except with --strict', () => {
    const { run } = folderWith({ 'a.ctm': Buffer.from('one 1 0 1 café\n', 'latin1') });
    expect(run('validate', 'a.ctm')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('a.ctm:1: warning: '),
    });
    expect(run('validate', 'a.ctm', '--strict').status).toBe(1);
  });
});

test.each([
  ['convert a.ctm', 2, 'needs an input and an output'],
  ['convert a.ctm -', 2, 'add --to'],
  ['convert a.ctm b.csv --from morse', 2, '--from morse: the formats are'],
  ['convert a.ctm b.csv --set mark=x', 2, 'the choices are none, bom'],
  ['convert a.ctm b.csv --tier x=word', 2, 'there is no such tier'],
  ['convert a.ctm b.csv --fast', 2, 'unknown option'],
  ['convert a.ctm b.TextGrid', 2, 'holds one recording, and the input has 2'],
  ['validate', 2, 'missing required argument'],
  ['convert gone.ctm b.csv', 1, 'gone.ctm: no such file or folder'],
  ['convert a.ctm a.ctm/b.csv', 1, 'a.ctm/b.csv: a part of the path is not a folder'],
])('%s exits with %i', (line, status, message) => {
  const { run, list } = folderWith({ 'a.ctm': TWO });
  const result = run(...line.split(' '));
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
  expect(list()).toEqual(['a.ctm']);
});

test('the formats are listed on request, and are not loaded at the start', () => {
  const { run, main } = folderWith();
  expect(run('formats').stdout).toContain('--set layout=long|short|chronological');
  const start = readFileSync(main, 'utf8');
  expect(start).not.toContain('ooTextFile');
  expect(start).not.toMatch(/^import .* from "\.\/(registry|inputs)/m);
});
