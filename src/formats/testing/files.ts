/** Short ways to read, write and compare files in tests. */
import { expect } from 'vitest';
import type { Graph } from '../../graph/graph.ts';
import { checkStructure } from '../../graph/structure.ts';
import type { ReadOptions, WriteOptions } from '../format.ts';
import { describe, readFile } from '../read.ts';
import { writeFile } from '../write.ts';

type Content = string | Uint8Array;

/** The result of reading, with each diagnostic as `file:line: cause` in `messages`. */
export function read(name: string, content: Content, options?: ReadOptions) {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  const result = readFile({ name, bytes }, options);
  return { ...result, messages: result.diagnostics.map(describe) };
}

/** The one valid graph of a file that must read without an error. */
export function readGraph(name: string, content: Content, options?: ReadOptions): Graph {
  const { graphs, diagnostics } = read(name, content, options);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(graphs).toHaveLength(1);
  expect(checkStructure(graphs[0].graph)).toEqual([]);
  return graphs[0].graph;
}

export function write(format: string, graph: Graph, options?: WriteOptions) {
  const { bytes, losses } = writeFile(format, [{ recording: 'take', graph }], options);
  return { bytes, text: new TextDecoder().decode(bytes), losses: losses.map(({ what }) => what) };
}

/** Writes a graph and reads it back by content alone. */
export function roundTrip(format: string, graph: Graph, options?: WriteOptions) {
  const written = write(format, graph, options);
  return { ...written, back: readGraph('take', written.bytes) };
}

/** Each arc as `[tier, label, start, end]`, tier by tier and in sequence. */
export function labelsIn(graph: Graph): [string, string, number | null, number | null][] {
  return graph.levels.flatMap(({ id, name }) =>
    graph.arcsOf(id).map(({ label, from, to }) => [name, label, graph.timeOf(from), graph.timeOf(to)]),
  );
}
