import type { Change } from '../change.ts';
import type { Graph } from '../graph.ts';
import { withDescendants } from '../hierarchy.ts';
import {
  type Arc,
  type ArcId,
  type Attributes,
  isBookkeeping,
  NO_ATTRIBUTES,
  type NodeId,
  placeOf,
  type Seconds,
} from '../model.ts';
import type { LevelId } from '../template.ts';
import { comparePlaced } from '../time-index.ts';
import { type Draft, drafted, Refusal } from './draft.ts';

/** Where a new boundary goes: at a time, on a node of its own or on one that has that time already. */
export interface Spot {
  readonly time: Seconds;
  readonly node?: NodeId;
}

export interface Content {
  readonly label?: string;
  readonly attributes?: Attributes;
}

export function addSegment(
  graph: Graph,
  level: LevelId,
  start: Spot,
  end: Spot,
  content: Content = {},
): Change {
  if (graph.level(level).kind !== 'segment') throw new Refusal('This tier does not hold segments.');
  if (!(end.time > start.time)) throw new Refusal('A segment must end after it starts.');
  return drafted(graph, (draft) => {
    const [from, to] = [nodeAt(graph, draft, start), nodeAt(graph, draft, end)];
    draft.addArc({ level, from, to, label: '', attributes: NO_ATTRIBUTES, ...content });
  });
}

export function addEvent(graph: Graph, level: LevelId, spot: Spot, content: Content = {}): Change {
  if (graph.level(level).kind !== 'event') throw new Refusal('This tier does not hold events.');
  return drafted(graph, (draft) => {
    const node = nodeAt(graph, draft, spot);
    draft.addArc({ level, from: node, to: node, label: '', attributes: NO_ATTRIBUTES, ...content });
  });
}

/**
 * Cuts a segment in two at a shared boundary. The first part keeps the label unless `labels` says otherwise.
 * Both parts keep the parents, and each child goes to the part that holds its middle.
 */
export function splitSegment(
  graph: Graph,
  id: ArcId,
  spot: Spot,
  labels?: readonly [string, string],
): Change {
  const arc = graph.arc(id);
  const inside = spot.time > graph.boundsOf(arc.from).earliest && spot.time < graph.boundsOf(arc.to).latest;
  if (graph.level(arc.level).kind !== 'segment' || !inside) {
    throw new Refusal('A segment can only be split between its start and its end.');
  }
  return drafted(graph, (draft) => {
    const node = nodeAt(graph, draft, spot);
    const [first, second] = labels ?? [arc.label, ''];
    draft.updateArc(id, { to: node, label: first });
    const attributes = withoutBookkeeping(arc.attributes);
    const added = draft.addArc({ level: arc.level, from: node, to: arc.to, label: second, attributes });
    for (const link of graph.linksAt(id)) {
      if (link.type !== undefined) continue;
      if (link.to === id) {
        draft.addLink({ from: link.from, to: added, order: placeOf(link) });
      } else {
        const child = graph.extentOf(link.to);
        if (child && child.start + child.end >= 2 * spot.time) draft.putLink({ ...link, from: added });
      }
    }
  });
}

/** Makes one segment of several on a level, with all their links. `glue` goes between their labels. */
export function mergeSegments(
  graph: Graph,
  ids: readonly ArcId[],
  glue: (labels: string[]) => string,
): Change {
  const parts = ids.flatMap((id) => graph.extentOf(id) ?? []).sort(comparePlaced);
  const first = parts[0];
  if (!first || parts.length < 2) throw new Refusal('Select two or more segments to merge.');
  const { id, level, from } = first.arc;
  if (graph.level(level).kind !== 'segment' || parts.some((part) => part.arc.level !== level)) {
    throw new Refusal('Only segments of one tier can be merged.');
  }
  const { to } = parts.reduce((last, part) => (part.end >= last.end ? part : last)).arc;
  const members = new Set(parts.map((part) => part.arc.id));
  const children = [...members].flatMap((member) => graph.childrenOf(member).map((child) => child.id));
  if ([...withDescendants(graph, children)].some((below) => members.has(below))) {
    throw new Refusal('A segment cannot be merged with one that it dominates.');
  }
  const chained = parts.every((part, index) => index === 0 || parts[index - 1]?.arc.to === part.arc.from);
  if (!chained && !(graph.boundsOf(from).latest < graph.boundsOf(to).earliest)) {
    throw new Refusal('These segments cannot be merged, since their order in time is not certain.');
  }
  return drafted(graph, (draft) => {
    const label = glue(parts.map((part) => part.arc.label).filter((text) => text !== ''));
    const attributes = parts.reduceRight((all, part) => ({ ...all, ...part.arc.attributes }), NO_ATTRIBUTES);
    draft.updateArc(id, { to, label, attributes });
    for (const member of members) if (member !== id) draft.removeArc(member);
    inheritLinks(graph, draft, members, id);
  });
}

/** Removes arcs with their links. An untimed neighbour keeps its place: its freed end gets the estimate as a fake time. */
export function deleteArcs(graph: Graph, ids: Iterable<ArcId>): Change {
  const arcs = [...new Set(ids)].map((id) => graph.arc(id));
  return drafted(graph, (draft) => {
    for (const arc of arcs) draft.removeArc(arc.id);
    anchorLooseEnds(graph, draft, arcs);
  });
}

export function withoutBookkeeping(attributes: Attributes): Attributes {
  return Object.fromEntries(Object.entries(attributes).filter(([name]) => !isBookkeeping(name)));
}

function nodeAt(graph: Graph, draft: Draft, { time, node }: Spot): NodeId {
  return node !== undefined && graph.findNode(node)?.time === time ? node : draft.addNode(time);
}

function inheritLinks(graph: Graph, draft: Draft, members: ReadonlySet<ArcId>, heir: ArcId): void {
  const kept = new Set<string>();
  const moved = (arc: ArcId): ArcId => (members.has(arc) ? heir : arc);
  let place = 0;
  for (const member of members) {
    const childLinks = graph.childLinksOf(member);
    for (const link of new Set([...childLinks, ...graph.linksAt(member)])) {
      const [from, to] = [moved(link.from), moved(link.to)];
      const key = JSON.stringify([from, to, link.type]);
      const isChild = link.type === undefined && link.from === member;
      if (from === to || kept.has(key)) draft.removeLink(link.id);
      else draft.putLink({ ...link, from, to, ...(isChild && { order: place++ - graph.freshIds.link }) });
      kept.add(key);
    }
  }
}

/** Anchors the untimed ends of removed arcs where that leaves another arc with nothing on one side. */
function anchorLooseEnds(graph: Graph, draft: Draft, removed: readonly Arc[]): void {
  const gone = new Set(removed.map((arc) => arc.id));
  for (const node of new Set(removed.flatMap((arc) => [arc.from, arc.to]))) {
    if (graph.timeOf(node) !== null) continue;
    const left = graph.arcsAt(node).filter((arc) => !gone.has(arc.id));
    const between = left.some((arc) => arc.from === node) && left.some((arc) => arc.to === node);
    const { estimate } = graph.boundsOf(node);
    if (left.length > 0 && !between && estimate !== null) draft.retime(node, estimate, true);
  }
}
