import { expect, test } from 'vitest';
import { describeProblem, findProblems } from '../problems.ts';
import { checkStructure } from '../structure.ts';
import { impactOf } from '../template-impact.ts';
import { linked, shown, tiers } from '../testing/tiers.ts';
import { guessLevelPairs, linkByTime } from './auto-link.ts';
import { moveBoundary } from './boundaries.ts';
import { describeLevel } from './levels.ts';
import { applyTemplate, changeKind } from './retemplate.ts';
import { subdivide, wordsIn } from './subdivide.ts';

function sentence() {
  const graph = tiers({ phone: '0 h 1 i 2.01 o 3 x 4', word: '0 hi 2 oh 3', phrase: '0 P 3' });
  graph.apply(linkByTime(graph, guessLevelPairs(graph, 0.02), 0.02));
  return graph;
}

test('flat tiers become a hierarchy in one step, within the tolerance', () => {
  const graph = sentence();
  expect(linked(graph)).toEqual(['P>hi', 'P>oh', 'hi>h', 'hi>i', 'oh>o']);
  expect(linkByTime(graph, [['word', 'phone']], 0.02).links).toEqual([]);
  const strict = tiers({ phone: '0 h 1 i 2.01', word: '0 hi 2' });
  strict.apply(linkByTime(strict, [['word', 'phone']], 0));
  expect(linked(strict)).toEqual(['hi>h']);
});

test('a level turns timeless and back, but never loses times that have no other source', () => {
  const graph = sentence();
  graph.apply(changeKind(graph, 'word', 'timeless'));
  expect(shown(graph, 'word')).toEqual(['0-2.01 hi', '2.01-3 oh']);
  graph.apply(changeKind(graph, 'word', 'segment'));
  expect(graph.arcsOf('word')[0].to).toBe(graph.arcsOf('phone')[1].to);
  expect(checkStructure(graph)).toEqual([]);
  expect(() => changeKind(graph, 'phone', 'timeless')).toThrow(/4 of its labels.*no timed children/);
});

test('words come from a turn’s text, untimed between its ends, once', () => {
  const graph = tiers({ turn: '0 one+two+three 3' });
  for (let count = 0; count < 2; count++)
    graph.apply(subdivide(graph, 'turn', { name: 'word', role: 'word' }, wordsIn));
  expect(shown(graph, 'word')).toEqual(['0-1 one', '1-2 two', '2-3 three']);
  expect(graph.timeOf(graph.arcsOf('word')[0].to)).toBeNull();
});

test('problems are found and told with their place', () => {
  const graph = sentence();
  graph.apply(describeLevel(graph, 'word', { legalLabels: ['hi'] }));
  graph.apply(moveBoundary(graph, graph.arcsOf('phone')[1].to, 2));
  graph.apply(moveBoundary(graph, graph.arcsOf('phrase')[0].to, 2.5));
  expect(findProblems(graph).map((problem) => describeProblem(graph, problem))).toEqual([
    'word “oh” at 2.000 s is not a legal label',
    'word “oh” at 2.000 s lies outside its parent “P”',
    'phone “x” at 3.000 s has no parent',
  ]);
});

test('a change of template says what it would do, and does nothing until it is applied', () => {
  const graph = sentence();
  const before = graph.toData();
  const levels = graph.levels
    .filter(({ id }) => id !== 'phrase')
    .map((level) => (level.id === 'word' ? { ...level, legalLabels: ['hi'] } : level));
  expect(
    Object.fromEntries(
      impactOf(graph, () => applyTemplate(graph, { ...graph.template, levels, dominations: [] })),
    ),
  ).toEqual({
    'labels deleted from phrase': 1,
    'links deleted': 5,
    'new problems: illegal label': 1,
  });
  expect(graph.toData()).toEqual(before);
});
