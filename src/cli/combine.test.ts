import { expect, test } from 'vitest';
import { useCommand } from './testing/command.ts';

const folderWith = useCommand();
const csv = (...rows: string[]) =>
  ['recording,level,label,start,end', ...rows.map((row) => `talk,${row}`), ''].join('\n');
const labels = ({ stdout }) =>
  stdout
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(',')[2])
    .sort()
    .join('');

test('union, intersection, difference and projection', () => {
  const folder = folderWith({
    'a.csv': csv('word,a,0,1', 'word,b,1,2', 'note,n,0,2'),
    'b.csv': csv('word,b,1,2', 'word,c,2,3'),
  });
  const run = (name) => labels(folder.run(name, 'a.csv', 'b.csv', '-', '--to', 'csv'));
  expect(['union', 'intersection', 'difference'].map(run)).toEqual(['abcn', 'b', 'an']);
  expect(labels(folder.run('project', 'a.csv', '-', '--to', 'csv', '--level', 'word'))).toBe('ab');
  expect(folder.run('project', 'a.csv', 'out.csv', '--level', 'wrod')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('word, note'),
  });
}, 60_000);

test('validate finds what breaks the template', () => {
  const folder = folderWith({ 'a.csv': csv('word,a,0,1', 'word,b,1,2') });
  const document = JSON.parse(folder.run('convert', 'a.csv', '-', '--to', 'tierline').stdout);
  document.template.levels[0].legalLabels = ['a'];
  expect(
    folderWith({ 'a.tierline.json': JSON.stringify(document) }).run('validate', 'a.tierline.json'),
  ).toMatchObject({
    status: 1,
    stderr: 'a.tierline.json: talk: word “b” at 1.000 s is not a legal label\n',
  });
}, 60_000);
