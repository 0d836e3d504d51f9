import { type Change, NO_CHANGE } from '../change.ts';
import type { Graph } from '../graph.ts';
import { withDescendants } from '../hierarchy.ts';
import { type ArcId, type NodeId, type Seconds, tidyTime } from '../model.ts';
import type { LevelId } from '../template.ts';
import { drafted, inSequence, Refusal } from './draft.ts';

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(Math.max(value, lowest), highest);
}

/**
 * Moves a boundary as far toward `time` as its neighbours allow, keeping `gap` from them where there is room.
 * Every arc that shares it follows. An untimed boundary becomes anchored.
 */
export function moveBoundary(graph: Graph, node: NodeId, time: Seconds, gap: Seconds = 0): Change {
  requireTimeable(graph, node);
  const { earliest, latest } = graph.freedomOf(node);
  const margin = Math.min(gap, (latest - earliest) / 2);
  const spaced = clamp(time, earliest + margin, latest - margin);
  const allowed = spaced === time ? time : clamp(tidyTime(spaced), earliest, latest);
  return drafted(graph, (draft) => draft.retime(node, allowed));
}

/** Takes a boundary's time away, so that its place is estimated. */
export function unanchorBoundary(graph: Graph, node: NodeId): Change {
  const { earliest, latest } = graph.freedomOf(node);
  if (!Number.isFinite(earliest) || !Number.isFinite(latest)) {
    throw new Refusal('Only a boundary between two timed ones can be left without a time.');
  }
  return drafted(graph, (draft) => draft.retime(node, null));
}

/** Gives an arc exactly these times, or refuses if a neighbour that shares a boundary is in the way. */
export function setTimes(graph: Graph, id: ArcId, start: Seconds, end: Seconds): Change {
  if (end < start) throw new Refusal('A label cannot end before it starts.');
  const { from, to } = graph.arc(id);
  const ends: [NodeId, Seconds][] = [
    [from, start],
    [to, end],
  ];
  if (start > graph.boundsOf(to).latest) ends.reverse();
  return inSequence(
    graph,
    ends.map(([node, time]) => () => {
      if (graph.timeOf(node) === time) return NO_CHANGE;
      requireFree(graph, node, time);
      return moveBoundary(graph, node, time);
    }),
  );
}

/** Moves arcs whole, with all that they dominate, as far toward `offset` as their neighbours and time 0 allow. */
export function shiftArcs(graph: Graph, arcs: Iterable<ArcId>, offset: Seconds, gap: Seconds = 0): Change {
  const moving = new Map<NodeId, Seconds>();
  for (const id of withDescendants(graph, arcs)) {
    for (const node of [graph.arc(id).from, graph.arc(id).to]) {
      const time = graph.timeOf(node);
      if (time !== null) moving.set(node, time);
    }
  }
  const side = offset < 0 ? -1 : 1;
  let distance = Math.abs(offset);
  for (const [node, time] of moving) {
    // Stopping a hair short keeps rounding from carrying a boundary past its neighbour.
    const room = side * (wallOf(graph, node, side, moving) - time) - Math.max(gap, 1e-9);
    distance = Math.min(distance, room, side < 0 ? time : Infinity);
  }
  if (!(distance > 1e-9)) return NO_CHANGE;
  return drafted(graph, (draft) => {
    for (const [node, time] of moving) draft.retime(node, tidyTime(time + side * distance));
  });
}

/** Makes `node` and `target` one boundary, at the target's time. */
export function joinBoundaries(graph: Graph, node: NodeId, target: NodeId): Change {
  if (node === target) return NO_CHANGE;
  requireTimeable(graph, node);
  const time = graph.timeOf(target);
  if (time === null) throw new Refusal('A boundary can only be joined to one that has a time.');
  if (leadsTo(graph, node, target) || leadsTo(graph, target, node)) {
    throw new Refusal('These boundaries cannot be joined: a label lies between them.');
  }
  requireFree(graph, node, time);
  return drafted(graph, (draft) => {
    for (const arc of graph.arcsAt(node)) draft.rewire(arc.id, node, target);
  });
}

/** Gives `arcs` a boundary of their own in place of the shared `node`. */
export function unjoinBoundary(graph: Graph, node: NodeId, arcs: readonly ArcId[]): Change {
  const leaving = graph.arcsAt(node).filter((arc) => arcs.includes(arc.id));
  if (leaving.length === 0 || leaving.length === graph.arcsAt(node).length) return NO_CHANGE;
  const { time, fake } = graph.node(node);
  if (time === null) throw new Refusal('Give this boundary a time before you unjoin it.');
  return drafted(graph, (draft) => {
    const own = draft.addNode(time, fake);
    for (const arc of leaving) draft.rewire(arc.id, node, own);
  });
}

/** Joins all boundaries of `levels` that have the very same time, except those of labels with no length. */
export function joinCoinciding(graph: Graph, levels: readonly LevelId[]): Change {
  const firstAt = new Map<Seconds, NodeId>();
  const seen = new Set<NodeId>();
  return drafted(graph, (draft) => {
    for (const arc of levels.flatMap((level) => [...graph.membersOf(level)])) {
      for (const node of [arc.from, arc.to]) {
        const time = graph.timeOf(node);
        if (time === null || seen.has(node)) continue;
        seen.add(node);
        const { earliest, latest } = graph.freedomOf(node);
        if (earliest === time || latest === time) continue;
        const first = firstAt.get(time);
        if (first === undefined) firstAt.set(time, node);
        else for (const sharer of graph.arcsAt(node)) draft.rewire(sharer.id, node, first);
      }
    }
  });
}

/** Whether a path of arcs runs from one node to another. */
export function leadsTo(graph: Graph, from: NodeId, to: NodeId): boolean {
  const limit = graph.boundsOf(to).latest;
  const reached = new Set([from]);
  for (const node of reached) {
    if (node === to) return true;
    for (const next of graph.neighboursOf(node, 1))
      if ((graph.timeOf(next) ?? limit) <= limit) reached.add(next);
  }
  return false;
}

/** The time of the nearest boundary on one side of `node` that has a time and is not moving with it. */
function wallOf(graph: Graph, node: NodeId, side: 1 | -1, moving: ReadonlyMap<NodeId, Seconds>): Seconds {
  let wall = side * Infinity;
  const reached = new Set(graph.neighboursOf(node, side));
  for (const other of reached) {
    const time = graph.timeOf(other);
    if (time === null) for (const next of graph.neighboursOf(other, side)) reached.add(next);
    else if (!moving.has(other) && side * time < side * wall) wall = time;
  }
  return wall;
}

function requireTimeable(graph: Graph, node: NodeId): void {
  if (graph.arcsAt(node).some((arc) => graph.level(arc.level).kind === 'timeless')) {
    throw new Refusal('A timeless item takes its times from its children.');
  }
}

function requireFree(graph: Graph, node: NodeId, time: Seconds): void {
  const { earliest, latest } = graph.freedomOf(node);
  if (time < earliest)
    throw new Refusal(`A label on this boundary starts at ${earliest} s and cannot end sooner.`);
  if (time > latest)
    throw new Refusal(`A label on this boundary ends at ${latest} s and cannot start later.`);
}
