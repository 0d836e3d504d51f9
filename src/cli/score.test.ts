import { expect, test } from 'vitest';
import { useCommand } from './testing/command.ts';

const folderWith = useCommand();
const turn = (id, start, length, name, channel = '1') =>
  `SPEAKER ${id} ${channel} ${start} ${length} <NA> <NA> ${name} <NA> <NA>\n`;
const der = (folder, ...flags) =>
  folder.run('score', 'der', '--ref', 'ref.rttm', '--hyp', 'sys.rttm', ...flags);

test('prints a table, JSON or CSV, each with its settings, and writes HTML', () => {
  const folder = folderWith({
    'ref.rttm': turn('=a.1', 0, 10, 'x'),
    'sys.rttm': turn('=a.1', 0, 6, 'y'),
    'a.uem': '=a.1 1 0 8\n',
  });
  expect(der(folder).stdout).toMatch(/Settings: .*\n[^]*Overall +10\.00 +4\.00 +0\.00 +0\.00 +40\.00%/);
  expect(JSON.parse(der(folder, '--json', '--uem', 'a.uem', '--html', 'out.html').stdout)).toMatchObject({
    task: 'der',
    settings: { collar: 0, uem: 'a.uem' },
    overall: { errorRate: 25, missedSpeakerTime: 2 },
    recordings: [{ recording: '=a.1', errorRate: 25 }],
  });
  expect(folder.text('out.html')).toContain('25.00%');
  expect(der(folder, '--csv').stdout).toContain("sys.rttm,recording,'=a.1,40,");
});

test('ids on one side only are told with their likely cause, and can be paired', () => {
  const folder = folderWith({
    'ref.rttm': turn('call', 0, 10, 'x'),
    'sys.rttm': turn('CALL.wav', 0, 10, 'y', 'A'),
  });
  expect(der(folder).stdout).toMatch(
    /100\.00%[^]*“CALL\.wav”, which differs from “call” in a file extension[^]*--match-ids/,
  );
  const { stdout, stderr } = der(folder, '--match-ids', '--json');
  expect(JSON.parse(stdout).overall.errorRate).toBe(0);
  expect(stderr).toContain('channel A where the reference has 1');
});

test('a system that heard a mix is told of the reference’s channels, which can be merged', () => {
  const folder = folderWith({
    'ref.rttm': turn('a', 0, 5, 'x', '1') + turn('a', 5, 5, 'y', '2'),
    'sys.rttm': turn('a', 0, 5, 'p') + turn('a', 5, 5, 'q'),
  });
  expect(der(folder).stdout).toContain('the reference has 2 channels and the system one');
  expect(der(folder, '--merge-channels').stdout).toMatch(/all channels as one[^]* 0\.00%/);
});

test('a TextGrid is scored against a CTM, and folders against folders', () => {
  const grid =
    'File type = "ooTextFile"\nObject class = "TextGrid"\n0 2 <exists> 1 "IntervalTier" "words" 0 2 2 0 1 "good" 1 2 "day"\n';
  const folder = folderWith({
    'gold.TextGrid': grid,
    'ref/call.TextGrid': grid,
    'sys/1.ctm': 'call B 0 1 good\n',
    'sys/2.ctm': 'call B 1 1 night\n',
  });
  const rate = (ref, hyp) =>
    JSON.parse(folder.run('score', 'wer', '--ref', ref, '--hyp', hyp, '--json').stdout).overall;
  expect(rate('gold.TextGrid', 'sys/1.ctm')).toMatchObject({ correct: 1, deletions: 1 });
  expect(rate('ref', 'sys')).toMatchObject({ correct: 1, substitutions: 1, errorRate: 50 });
});

test('an empty system misses everything, and an empty reference has no rate', () => {
  const folder = folderWith({ 'a.ctm': 'call 1 0 1 good\n', 'none.ctm': '' });
  const overall = (ref, hyp) =>
    JSON.parse(folder.run('score', 'wer', '--ref', ref, '--hyp', hyp, '--json').stdout).overall;
  expect(overall('a.ctm', 'none.ctm')).toMatchObject({ deletions: 1, errorRate: 100 });
  expect(overall('none.ctm', 'a.ctm')).toMatchObject({ reference: 0, insertions: 1 });
  expect(overall('none.ctm', 'a.ctm').errorRate).toBeUndefined();
});

test('a damaged line stops the score, and a flag of another task is bad usage', () => {
  const folder = folderWith({
    'ref.rttm': turn('a', 0, 1, 'x'),
    'sys.rttm': turn('a', 0, 1, 'x') + turn('a', 2, -1, 'x'),
  });
  expect(der(folder)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^sys\.rttm:2: /),
  });
  expect(der(folder, '--fragments')).toMatchObject({
    status: 2,
    stderr: '--fragments is not a setting of der\n',
  });
  expect(der(folder, '--collar', 'wide').status).toBe(2);
});
