import { GraphBuilder } from '../builder.ts';
import type { Graph } from '../graph.ts';

/** Flat tiers from text such as `0 the 1 cat 2.5`, where `_` is a gap. */
export function tiers(texts: Record<string, string>): Graph {
  const builder = new GraphBuilder();
  for (const [name, text] of Object.entries(texts)) {
    const level = builder.level({ name, kind: 'segment' });
    const parts = text.split(' ');
    const nodes = parts.filter((_, at) => at % 2 === 0).map((time) => builder.node(Number(time)));
    for (let at = 1; at < nodes.length; at++)
      if (parts[2 * at - 1] !== '_')
        builder.arc(level, nodes[at - 1], nodes[at], parts[2 * at - 1].replaceAll('+', ' '));
  }
  return builder.build();
}

/** A level's labels as `start-end label`. */
export function shown(graph: Graph, level: string): string[] {
  return graph
    .arcsOf(level)
    .map(({ id, label }) => `${graph.extentOf(id)?.start}-${graph.extentOf(id)?.end} ${label}`);
}

export function linked(graph: Graph): string[] {
  return graph
    .links()
    .map(({ from, to }) => `${graph.arc(from).label}>${graph.arc(to).label}`)
    .sort();
}
