import { describe, expect, test } from 'vitest';
import { createdArcs } from '../change.ts';
import { speakersOf } from '../speakers.ts';
import { sampleGraph, spansOf } from '../testing/samples.ts';
import { joinBoundaries, moveBoundary, setTimes, shiftArcs, unjoinBoundary } from './boundaries.ts';
import { copyArcs, pasteArcs } from './clipboard.ts';
import { dominate } from './links.ts';
import { deleteArcs, mergeSegments, splitSegment } from './segments.ts';
import { assignSpeaker, renameSpeaker, setSpeakerType } from './speakers.ts';

const labels = (arcs) => arcs.map((arc) => arc.label);

describe('boundaries', () => {
  test('a shared boundary moves on every tier, and derived times follow', () => {
    const { graph, bo } = sampleGraph();
    graph.apply(moveBoundary(graph, graph.arc(bo).to, 7));
    expect(spansOf(graph, 'phone')[1]).toEqual(['oʊ', 4.5, 7]);
    expect(spansOf(graph, 'phrase')).toEqual([['IP', 3, 7]]);
  });

  test('a boundary stops short of its neighbour', () => {
    const { graph, bo } = sampleGraph();
    graph.apply(moveBoundary(graph, graph.arc(bo).to, 0, 0.001));
    expect(spansOf(graph, 'phone')[1]).toEqual(['oʊ', 4.5, 4.501]);
  });

  test('anchoring one untimed word moves the estimates of the others', () => {
    const { graph, words } = sampleGraph();
    graph.apply(moveBoundary(graph, graph.arc(words[0]).to, 3));
    expect(graph.extentOf(words[0])).toMatchObject({ start: 1, end: 3, basis: 'measured' });
    expect(graph.extentOf(words[2])).toMatchObject({ start: 3.5, end: 4, basis: 'estimated' });
  });

  test('unjoined boundaries move alone, and together again once joined', () => {
    const { graph, bo, no } = sampleGraph();
    graph.apply(unjoinBoundary(graph, graph.arc(bo).to, [bo]));
    graph.apply(moveBoundary(graph, graph.arc(bo).to, 8));
    expect(graph.extentOf(no).end).toBe(6);
    graph.apply(joinBoundaries(graph, graph.arc(no).to, graph.arc(bo).to));
    expect(spansOf(graph, 'phone')[1]).toEqual(['oʊ', 4.5, 8]);
  });

  test('the two ends of a label cannot be joined', () => {
    const { graph, bo } = sampleGraph();
    expect(() => joinBoundaries(graph, graph.arc(bo).from, graph.arc(bo).to)).toThrow(/lies between/);
  });

  test('exact times are refused, not bent, where a neighbour is in the way', () => {
    const { graph, phones } = sampleGraph();
    expect(() => setTimes(graph, phones[0], 3, 6.5)).toThrow(/ends at 6 s/);
  });

  test('a word moves with its phones, and stops at time 0', () => {
    const { graph, no } = sampleGraph();
    graph.apply(shiftArcs(graph, [no], -10));
    expect(spansOf(graph, 'phone')).toEqual([
      ['n', 0, 1.5],
      ['oʊ', 1.5, 3],
    ]);
  });
});

describe('segments', () => {
  test('a split shares out the children, and a merge gathers them in order', () => {
    const { graph, no, group } = sampleGraph();
    const split = splitSegment(graph, no, { time: 4.5 }, ['n', 'o']);
    graph.apply(split);
    const [second] = createdArcs(split);
    expect(labels(graph.childrenOf(second.id))).toEqual(['oʊ']);
    expect(labels(graph.childrenOf(group))).toEqual(['n', 'o']);
    graph.apply(mergeSegments(graph, [second.id, no], (parts) => parts.join('')));
    expect(labels(graph.childrenOf(group))).toEqual(['no']);
    expect(labels(graph.childrenOf(no))).toEqual(['n', 'oʊ']);
  });

  test('untimed words keep their places when the one between them goes', () => {
    const { graph, words } = sampleGraph();
    graph.apply(deleteArcs(graph, [words[1]]));
    expect(spansOf(graph, 'word').slice(0, 2)).toEqual([
      ['one', 1, 2],
      ['three', 3, 4],
    ]);
  });

  test('pasted arcs keep their shared boundaries and links', () => {
    const { graph, no, phones } = sampleGraph();
    const change = pasteArcs(graph, copyArcs(graph, [no, ...phones]), 10);
    graph.apply(change);
    const word = createdArcs(change).find((arc) => arc.label === 'no');
    expect(graph.extentOf(word.id)).toMatchObject({ start: 10, end: 13 });
    expect(graph.childrenOf(word.id)[0].from).toBe(word.from);
  });
});

describe('speakers', () => {
  test('a new speaker comes last, whatever the name', () => {
    const { graph, bo } = sampleGraph();
    graph.apply(assignSpeaker(graph, [bo], 'Aaron'));
    expect(speakersOf(graph).map(({ name }) => name)).toEqual(['Ada', 'Bo', 'Aaron']);
    expect(graph.arc(bo).label).toBe('Aaron');
  });

  test('renaming to a name in use merges the two on every tier', () => {
    const { graph, bo, no } = sampleGraph();
    graph.apply(setSpeakerType(graph, 'Bo', 'child'));
    graph.apply(renameSpeaker(graph, 'Bo', 'Ada'));
    expect(speakersOf(graph)).toEqual([{ name: 'Ada', type: 'child' }]);
    expect([graph.arc(bo).label, graph.arc(no).attributes.speaker]).toEqual(['Ada', 'Ada']);
  });
});

test('a cycle and an event as parent are refused', () => {
  const { graph, group, phones, accent } = sampleGraph();
  expect(() => dominate(graph, phones[0], group)).toThrow(/cycle/);
  expect(() => dominate(graph, accent, phones[0])).toThrow(/event/);
});
