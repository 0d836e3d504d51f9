/** A worker's copies of the page's annotations, which a `Mirror` keeps in step. */
import { type PackedGraph, unpack } from '../corpus/packed-graph.ts';
import type { Change } from '../graph/change.ts';
import type { Graph } from '../graph/graph.ts';

const graphs = new Map<string, Graph>();

export function shelved(annotation: string): Graph {
  const graph = graphs.get(annotation);
  if (!graph) throw new Error('an annotation changed while it was in use; try again');
  return graph;
}

/** Spread this into what a worker exposes. */
export const shelf = {
  shelve: (annotation: string, packed: PackedGraph): void => void graphs.set(annotation, unpack(packed)),
  applyEdit: (annotation: string, change: Change): void => graphs.get(annotation)?.apply(change),
};

export type Shelf = typeof shelf;
