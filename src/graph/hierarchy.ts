import type { Graph } from './graph.ts';
import type { Arc, ArcId } from './model.ts';

/** The arcs given and all that they dominate, at any distance. */
export function withDescendants(graph: Graph, arcs: Iterable<ArcId>): Set<ArcId> {
  return closure(arcs, (arc) => graph.childrenOf(arc));
}

/** The arcs given and all that dominate them, at any distance. */
export function withAncestors(graph: Graph, arcs: Iterable<ArcId>): Set<ArcId> {
  return closure(arcs, (arc) => graph.parentsOf(arc));
}

function closure(seeds: Iterable<ArcId>, next: (arc: ArcId) => readonly Arc[]): Set<ArcId> {
  const found = new Set(seeds);
  for (const arc of found) for (const other of next(arc)) found.add(other.id);
  return found;
}
