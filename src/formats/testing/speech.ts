/** For the property tests of formats that hold who says what when. */
import fc from 'fast-check';
import type { Graph } from '../../graph/graph.ts';
import { transcriptsOf } from '../../graph/roles.ts';
import { anyGraph, awkwardText, type GraphOptions } from './graphs.ts';

/** Graphs that have only transcripts, timed to the millisecond. */
export function anyTranscript(options: GraphOptions = {}): fc.Arbitrary<Graph> {
  const plain = { kinds: ['segment'], roles: ['transcript'], attributes: ['speaker'] } as const;
  const graphs = anyGraph({
    ...plain,
    text: awkwardText,
    ticksPerSecond: 1000,
    untimed: false,
    links: false,
    ...options,
  });
  return graphs.filter((graph) => graph.arcCount > 0);
}

export function speechIn(graph: Graph, text = (label: string) => label, nobody?: string): string[] {
  return transcriptsOf(graph)
    .map(({ arc, start, end, speaker }) => JSON.stringify([start, end, speaker ?? nobody, text(arc.label)]))
    .sort();
}

export const squeezed = (text: string): string => text.replace(/\s+/g, ' ').trim();
