import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyGraph, SEEDED } from '../../formats/testing/graphs.ts';
import { guessLevelPairs, linkByTime } from '../edits/auto-link.ts';
import { changeKind } from '../edits/retemplate.ts';
import { Graph } from '../graph.ts';
import { checkStructure } from '../structure.ts';
import { linked, shown, tiers } from '../testing/tiers.ts';
import { applyMerge, planMerge } from './merge.ts';
import { difference, intersection, projection, union } from './sets.ts';

function hierarchy(texts) {
  const graph = tiers(texts);
  graph.apply(linkByTime(graph, guessLevelPairs(graph, 0), 0));
  return graph;
}

test('the set operations keep graphs valid, and their sizes add up', () => {
  fc.assert(
    fc.property(anyGraph(), anyGraph(), (a, b) => {
      const results = [union(a, b), intersection(a, b), difference(a, b), difference(b, a)];
      expect(results.flatMap(checkStructure)).toEqual([]);
      const [all, both, onlyA, onlyB] = results.map(({ arcCount }) => arcCount);
      expect([all, both + onlyA, both + onlyB]).toEqual([both + onlyA + onlyB, a.arcCount, b.arcCount]);
      expect(union(a, a).toData()).toEqual(a.toData());
    }),
    { ...SEEDED, numRuns: 60 },
  );
});

test('a union shares what both have, and links what one adds', () => {
  const merged = union(tiers({ word: '0 ab 2' }), hierarchy({ word: '0 ab 2 c 3', phone: '0 a 1 b 2 c 3' }));
  expect(shown(merged, 'word')).toEqual(['0-2 ab', '2-3 c']);
  expect(linked(merged)).toEqual(['ab>a', 'ab>b', 'c>c']);
  expect(merged.arcsOf('word')[0].to).toBe(merged.arcsOf('word')[1].from);
});

test('a projection links through the levels that go, and keeps times that came from them', () => {
  const graph = hierarchy({ phrase: '0 P 3', word: '0 ab 2 C 3', phone: '0 a 1 b 2 c 3' });
  graph.apply(changeKind(graph, 'word', 'timeless'));
  expect(linked(projection(graph, ['phrase', 'phone']))).toEqual(['P>a', 'P>b', 'P>c']);
  expect(shown(projection(graph, ['word']), 'word')).toEqual(['0-2 ab', '2-3 C']);
});

test('a three-way merge takes what one side changed, and asks where both did', () => {
  const base = tiers({ word: '0 a 1 b 2 c 3 d 4 e 5' });
  const mine = () => tiers({ word: '0 A 1 b 2 mine 3 d 4 E 5 _ 6 x 7' });
  const theirs = tiers({ word: '0 a 1.5 b 2 theirs 3 _ 5 _ 6.5 y 8 z 9' });
  const merged = (takeAll) => {
    const graph = mine();
    const plan = planMerge(graph, theirs, base);
    const conflicts = plan.differences.filter(({ conflict }) => conflict);
    expect(conflicts).toHaveLength(3);
    graph.apply(applyMerge(graph, plan, new Set(takeAll ? conflicts : [])));
    expect(graph.arcsOf('word')[0].to).toBe(graph.arcsOf('word')[1].from);
    return shown(graph, 'word');
  };
  expect(merged(false)).toEqual(['0-1.5 A', '1.5-2 b', '2-3 mine', '4-5 E', '6-7 x', '8-9 z']);
  expect(merged(true)).toEqual(['0-1.5 A', '1.5-2 b', '2-3 theirs', '6.5-8 y', '8-9 z']);
});

test('merged into an untouched copy, any annotation comes out as theirs', () => {
  const facts = (graph) => [
    graph
      .arcs()
      .map(({ id, label }) => `${label} ${graph.extentOf(id)?.start}`)
      .sort(),
    linked(graph),
  ];
  fc.assert(
    fc.property(anyGraph(), anyGraph(), (base, theirs) => {
      const mine = new Graph(base.toData());
      const plan = planMerge(mine, theirs, base);
      expect(plan.differences.filter(({ conflict }) => conflict)).toEqual([]);
      mine.apply(applyMerge(mine, plan, new Set()));
      expect(facts(mine)).toEqual(facts(theirs));
    }),
    { ...SEEDED, numRuns: 60 },
  );
});

test('without an ancestor, nothing of mine goes unasked', () => {
  const mine = tiers({ word: '0 a 1 b 2' });
  const plan = planMerge(mine, tiers({ word: '0 A 1 _ 2 c 3' }));
  mine.apply(applyMerge(mine, plan, new Set()));
  expect(shown(mine, 'word')).toEqual(['0-1 a', '1-2 b', '2-3 c']);
  expect(plan.differences.filter(({ conflict }) => conflict)).toMatchObject([{ fields: ['label'] }]);
});
