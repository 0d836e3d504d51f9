import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyGraph, SEEDED } from '../../formats/testing/graphs.ts';
import { GraphBuilder } from '../../graph/builder.ts';
import { layOutByStructure } from './layout.ts';
import { bandsOf, pathsOf } from './level-order.ts';
import { MOST_ITEMS, sceneOf, windowOf } from './scene.ts';

function laidOut(graph, window = null) {
  const bands = bandsOf(graph.template, new Set());
  const scene = sceneOf(graph, { bands, attributes: new Map(), collapsed: new Set(), window });
  return layOutByStructure(scene, bands, (text) => 10 + 7 * text.length);
}

test('every item of any graph is placed, and none lies on another', () => {
  fc.assert(
    fc.property(anyGraph(), (graph) => {
      const { rows, width } = laidOut(graph);
      expect(rows.flat()).toHaveLength(graph.arcCount);
      for (const row of rows) {
        const edges = [
          0,
          ...row.flatMap((item) => [item.x - item.width / 2, item.x + item.width / 2]),
          width,
        ];
        expect(edges.filter((edge, at) => !(edge >= (edges[at - 1] ?? 0) - 1e-6))).toEqual([]);
      }
    }),
    SEEDED,
  );
});

function twoHierarchies(words: number) {
  const builder = new GraphBuilder();
  for (const name of ['prosody', 'syntax']) builder.level({ name, kind: 'timeless' });
  builder.level({ name: 'word', kind: 'segment' });
  const item = (level, label) => builder.arc(level, builder.node(null), builder.node(null), label);
  const [phrase, sentence, noun] = [item('prosody', 'L%'), item('syntax', 'S'), item('syntax', 'NP')];
  builder.dominate(sentence, noun);
  for (let at = 0; at < words; at++) {
    const word = builder.arc('word', builder.node(at), builder.node(at + 1), `w${at}`);
    builder.dominate(phrase, word);
    builder.dominate(at < 2 ? noun : sentence, word);
  }
  return builder.build();
}

test('a second hierarchy hangs under the shared level, with a row for each depth of its tree', () => {
  const graph = twoHierarchies(3);
  const { rows } = laidOut(graph);
  expect(rows.map((row) => row.map(({ text }) => text).join(' '))).toEqual(['L%', 'w0 w1 w2', 'NP', 'S']);
  expect(rows[0][0].x).toBe(rows[1][1].x);
  expect(pathsOf(graph.template)).toHaveLength(2);
});

test('of a long recording, only the items round the selection are laid out', () => {
  const graph = twoHierarchies(5000);
  const window = windowOf(graph, bandsOf(graph.template, new Set()), { start: 0, end: 5000 }, 4000);
  const shown = laidOut(graph, window)
    .rows.flat()
    .map(({ text }) => text);
  expect(shown.length).toBeLessThanOrEqual(MOST_ITEMS);
  expect(shown).toEqual(expect.arrayContaining(['w4000', 'L%', 'S']));
});
