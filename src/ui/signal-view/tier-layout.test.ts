import { expect, test } from 'vitest';
import { GraphBuilder } from '../../graph/builder.ts';
import { addSegment } from '../../graph/edits/segments.ts';
import { hitTest, layOutTier } from './tier-layout.ts';

function words(spans: [start: number, end: number, speaker: string][]) {
  const builder = new GraphBuilder();
  const level = builder.level({ name: 'word', kind: 'segment' });
  for (const [start, end, speaker] of spans)
    builder.arc(level, builder.node(start), builder.node(end), 'w', { speaker });
  const graph = builder.build();
  return {
    graph,
    layOut: (end: number) =>
      layOutTier(graph, graph.level(level), ['a', 'b'], { start: 0, end, width: 1000 }),
  };
}

test('overlapping labels stack, and the pointer finds a label or its boundary', () => {
  const layout = words([
    [1, 3, 'a'],
    [2, 4, 'a'],
    [3, 5, 'a'],
    [1, 2, 'b'],
  ]).layOut(10);
  expect(layout.lanes.map(({ boxes }) => boxes.map(({ row }) => row))).toEqual([[0, 1, 0], [0]]);
  expect(hitTest(layout, 250, 30)).toMatchObject({ box: { placed: { start: 2 } } });
  expect(hitTest(layout, 102, 5)?.node).toBe(0);
  expect(hitTest(layout, 800, 5)?.box).toBeUndefined();
});

test('from afar a run of labels is one crowd, and a lone word of another speaker still shows, also after an edit', () => {
  const { graph, layOut } = words([
    ...Array.from({ length: 20_000 }, (_, at): [number, number, string] => [at / 10, (at + 1) / 10, 'a']),
    [700.02, 700.1, 'b'],
  ]);
  const counts = (end: number) => layOut(end).lanes.map(({ boxes }) => boxes.length);
  expect([counts(1000), counts(2000), counts(10)]).toEqual([
    [1, 1],
    [1, 1],
    [101, 0],
  ]);
  counts(2000);
  graph.apply(addSegment(graph, 'word', { time: 90.01 }, { time: 90.05 }, { attributes: { speaker: 'b' } }));
  expect(counts(2000)).toEqual([1, 2]);
});
