import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GraphBuilder } from './builder.ts';
import { Editor } from './editor.ts';
import { moveBoundary } from './edits/boundaries.ts';
import { addSegment, deleteArcs } from './edits/segments.ts';
import { Graph } from './graph.ts';
import { checkStructure } from './structure.ts';
import { sampleGraph, spansOf } from './testing/samples.ts';

test('untimed words have the bounds of their turn and are spread evenly', () => {
  const { graph, words } = sampleGraph();
  expect(graph.boundsOf(graph.arc(words[1]).from)).toEqual({ earliest: 1, latest: 4, estimate: 2 });
  expect(graph.extentOf(words[1])).toMatchObject({ start: 2, end: 3, basis: 'estimated' });
});

test('a chain of 50,000 untimed words is placed without running out of stack', () => {
  const builder = new GraphBuilder();
  const level = builder.level({ name: 'word', kind: 'segment' });
  const words = builder.chain(level, builder.node(0), builder.node(50_000), Array(50_000).fill('a'));
  expect(builder.build().extentOf(words[30_000])).toMatchObject({ start: 30_000, end: 30_001 });
});

test('the time index agrees with a plain search while it grows and shrinks across blocks', () => {
  const spans = fc.array(fc.tuple(fc.nat(500), fc.integer({ min: 1, max: 60 })), {
    minLength: 1200,
    maxLength: 1500,
  });
  fc.assert(
    fc.property(spans, fc.nat(500), (list, probe) => {
      const builder = new GraphBuilder();
      const level = builder.level({ name: 'a', kind: 'segment' });
      const graph = builder.build();
      expect(graph.between(level, 0, 600)).toEqual([]);
      for (const [start, length] of list)
        graph.apply(addSegment(graph, level, { time: start }, { time: start + length }));
      graph.apply(
        deleteArcs(
          graph,
          graph
            .arcs()
            .filter((arc) => graph.timeOf(arc.from) % 100 < 45)
            .map((arc) => arc.id),
        ),
      );
      const all = graph.arcsOf(level);
      const near = all.filter((arc) => graph.timeOf(arc.from) <= probe + 5 && graph.timeOf(arc.to) >= probe);
      expect(graph.between(level, probe, probe + 5).map(({ arc }) => arc)).toEqual(near);
      expect(all.map((arc) => graph.adjacent(arc.id, 1)?.arc)).toEqual([...all.slice(1), undefined]);
      expect(all.map((arc) => graph.adjacent(arc.id, -1)?.arc)).toEqual([undefined, ...all.slice(0, -1)]);
    }),
    { seed: 7, numRuns: 5 },
  );
});

test('a drag is one step, and an abandoned one is none', () => {
  const { graph, bo } = sampleGraph();
  const editor = new Editor(graph);
  const drag = (time) => editor.preview(() => moveBoundary(graph, graph.arc(bo).to, time));
  [7, 8, 9].forEach(drag);
  editor.settle('Move');
  drag(12);
  editor.abandon();
  expect(spansOf(graph, 'speaker')[1]).toEqual(['Bo', 3, 9]);
  editor.undo();
  expect(spansOf(graph, 'speaker')[1]).toEqual(['Bo', 3, 6]);
  expect(editor.undoTitle).toBeUndefined();
});

test.each([
  ['a backward arc', (data) => (data.nodes[1] = { id: 1, time: 0 }), /before it starts/],
  ['a missing node', (data) => data.nodes.shift(), /does not exist/],
  [
    'time running back through untimed nodes',
    (data) => {
      data.arcs.shift();
      data.links.splice(0, 3);
      data.nodes[1] = { id: 1, time: 0 };
    },
    /runs back/,
  ],
  ['a cycle of arcs', (data) => data.arcs.push({ ...data.arcs[2], id: 99, from: 3, to: 2 }), /cycle/],
  ['a cycle of links', (data) => data.links.push({ id: 99, from: 1, to: 0 }), /cycle/],
])('the structure check finds %s', (_name, damage, cause) => {
  const data = sampleGraph().graph.toData();
  damage(data);
  expect(checkStructure(new Graph(data))[0].cause).toMatch(cause);
});
