import type { Graph } from '../../graph/graph.ts';

/** In the header of proposals: the name of the annotation that they were made for. */
export const PROPOSED_FOR = 'detect:for';

export function holdsProposals(graph: Graph): boolean {
  return PROPOSED_FOR in graph.header.extras;
}
