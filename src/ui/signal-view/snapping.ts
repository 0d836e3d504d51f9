import type { Graph } from '../../graph/graph.ts';
import type { NodeId, Seconds } from '../../graph/model.ts';
import type { Level } from '../../graph/template.ts';

export interface TimedNode {
  readonly node: NodeId;
  readonly time: Seconds;
}

/** The timed boundaries of `levels` within `reach` of a time, the nearest first. */
export function boundariesNear(
  graph: Graph,
  levels: readonly Level[],
  near: Seconds,
  reach: Seconds,
): TimedNode[] {
  const placed = levels.flatMap(({ id }) => graph.between(id, near - reach, near + reach));
  const nodes = new Set(placed.flatMap(({ arc }) => [arc.from, arc.to]));
  return [...nodes]
    .flatMap((node) => {
      const time = graph.timeOf(node);
      return time !== null && Math.abs(time - near) <= reach ? [{ node, time }] : [];
    })
    .sort((a, b) => Math.abs(a.time - near) - Math.abs(b.time - near));
}
