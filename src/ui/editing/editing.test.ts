import { describe, expect, test } from 'vitest';
import { GraphBuilder } from '../../graph/builder.ts';
import { completionsOf } from './completion.ts';
import { drawSegment, markInstant, markStretch, removeBoundary, retype } from './lane-edits.ts';
import { laneSpeakers } from './lane.ts';
import { speakerNames } from './speaker-list.ts';
import { clockTime, parseSpan } from './times.ts';

function empty(role) {
  const builder = new GraphBuilder();
  builder.level({ name: 'tier', kind: 'segment', role });
  const graph = builder.build();
  const [level] = graph.levels;
  const shown = () =>
    graph.between(level.id, 0, 99).map(({ arc, start, end }) => `${start}-${end} ${arc.label}`.trim());
  return { graph, level, lane: { level, speaker: undefined }, shown };
}

describe('edits in a lane', () => {
  test('a boundary in a gap makes a segment on each side, and removing it makes them one', () => {
    const { graph, lane, shown } = empty('other');
    graph.apply(markInstant(graph, lane, 2, 10));
    graph.apply(markStretch(graph, lane, { start: 4, end: 5 }));
    expect(shown()).toEqual(['0-2', '2-4', '4-5', '5-10']);
    expect(graph.nodes()).toHaveLength(5);
    expect(() => markInstant(graph, lane, 2, 10)).toThrow(/already/);
    const [first] = graph.arcs();
    graph.apply(removeBoundary(graph, { arc: first.id, node: first.to }));
    expect(shown()).toEqual(['0-4', '4-5', '5-10']);
  });

  test('segments share a boundary only within one speaker’s lane', () => {
    const { graph, level } = empty('word');
    for (const [speaker, start] of [
      ['a', 0],
      ['a', 1],
      ['b', 2],
    ])
      graph.apply(drawSegment(graph, { level, speaker }, { start, end: start + 1 }));
    expect(graph.nodes()).toHaveLength(5);
    expect(laneSpeakers(graph, level, speakerNames(graph))).toEqual(['a', 'b']);
  });

  test('an unnamed turn gets a speaker, and a mistyped name is not kept', () => {
    const { graph, lane, shown } = empty('speaker');
    graph.apply(drawSegment(graph, lane, { start: 1, end: 2 }));
    const [{ id }] = graph.arcs();
    graph.apply(retype(graph, id, ''));
    expect(shown()).toEqual(['1-2 speaker1']);
    graph.apply(retype(graph, id, ' anna '));
    expect(speakerNames(graph)).toEqual(['anna']);
  });
});

test('a Praat code offers its symbol', () => {
  const { graph, level } = empty('other');
  expect(completionsOf(graph, level, 'a\\:f')).toEqual([{ text: 'aː', hint: '\\:f' }]);
  expect(completionsOf(graph, level, '\\c,')).toEqual([{ text: 'ç', hint: '\\c,' }]);
});

test.each([
  ['1,5', { start: 1.5, end: 1.5 }],
  ['1:02.1 - 1:00:00', { start: 62.1, end: 3600 }],
  ['2 3 s', { start: 2, end: 3 }],
  ['3-2', undefined],
  ['-1', undefined],
  ['soon', undefined],
])('the times in %j', (text, span) => expect(parseSpan(text)).toEqual(span));

test('a clock time carries when it rounds up', () => {
  expect([clockTime(59.996, 2), clockTime(3725, 0), clockTime(0.5, 1)]).toEqual([
    '1:00.00',
    '1:02:05',
    '0.5',
  ]);
});
