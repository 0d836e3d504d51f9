import type { Graph } from './graph.ts';
import type { NodeId, Seconds } from './model.ts';

/** Bird and Liberman's greatest lower and least upper bound on a node's time; infinite where unanchored. */
export interface Bounds {
  readonly earliest: Seconds;
  readonly latest: Seconds;
  /** A place between the bounds, by counting arcs. `null` if no path leads to a timed node. */
  readonly estimate: Seconds | null;
}

/** The nearest time on one side of a node, and how many arcs away it is. */
interface Anchor {
  readonly time: Seconds;
  readonly steps: number;
}

/** The untimed nodes that arcs join to any of `seeds` without passing a timed node. */
export function untimedAround(graph: Graph, seeds: Iterable<NodeId>): Set<NodeId> {
  const isUntimed = (id: NodeId): boolean => graph.findNode(id)?.time === null;
  const found = new Set([...seeds].filter(isUntimed));
  for (const node of found) {
    for (const arc of graph.arcsAt(node)) {
      const other = arc.from === node ? arc.to : arc.from;
      if (isUntimed(other)) found.add(other);
    }
  }
  return found;
}

/** Bounds for the untimed `node` and all that hang together with it, in time linear in their number. */
export function boundsAround(graph: Graph, node: NodeId): Map<NodeId, Bounds> {
  const order = inPathOrder(graph, untimedAround(graph, [node]));
  const before = anchorsOf(graph, order, -1);
  const after = anchorsOf(graph, order.toReversed(), 1);
  const bounds = new Map<NodeId, Bounds>();
  for (const id of order) {
    const lower = before.get(id);
    const upper = after.get(id);
    let estimate = interpolate(lower, upper);
    // Paths of unequal length can meet, and an estimate must not run backwards along either.
    for (const previous of graph.neighboursOf(id, -1)) {
      const floor = bounds.get(previous)?.estimate ?? null;
      if (floor !== null) estimate = Math.min(Math.max(estimate ?? floor, floor), upper?.time ?? Infinity);
    }
    bounds.set(id, { earliest: lower?.time ?? -Infinity, latest: upper?.time ?? Infinity, estimate });
  }
  return bounds;
}

/** `nodes` so that every arc between two of them runs forward. Nodes on or after a cycle are left out. */
export function inPathOrder(graph: Graph, nodes: ReadonlySet<NodeId>): NodeId[] {
  const waiting = new Map<NodeId, number>();
  const order: NodeId[] = [];
  for (const node of nodes) {
    const count = graph.neighboursOf(node, -1).filter((other) => nodes.has(other)).length;
    if (count === 0) order.push(node);
    else waiting.set(node, count);
  }
  for (const node of order) {
    for (const next of graph.neighboursOf(node, 1)) {
      const count = waiting.get(next);
      if (count === undefined) continue;
      waiting.set(next, count - 1);
      if (count === 1) order.push(next);
    }
  }
  return order;
}

function anchorsOf(graph: Graph, order: readonly NodeId[], side: 1 | -1): Map<NodeId, Anchor> {
  const anchors = new Map<NodeId, Anchor>();
  for (const node of order) {
    for (const other of graph.neighboursOf(node, side)) {
      const time = graph.timeOf(other);
      const reached = time === null ? anchors.get(other) : { time, steps: 0 };
      if (!reached) continue;
      const best = anchors.get(node);
      const gain = best ? side * (best.time - reached.time) || reached.steps + 1 - best.steps : 1;
      if (gain > 0) anchors.set(node, { time: reached.time, steps: reached.steps + 1 });
    }
  }
  return anchors;
}

function interpolate(lower: Anchor | undefined, upper: Anchor | undefined): Seconds | null {
  if (!lower || !upper) return (lower ?? upper)?.time ?? null;
  return lower.time + ((upper.time - lower.time) * lower.steps) / (lower.steps + upper.steps);
}
