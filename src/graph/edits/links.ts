import type { Change } from '../change.ts';
import type { Graph } from '../graph.ts';
import { type Arc, type ArcId, type Link, type LinkId, placeOf } from '../model.ts';
import { permits, permitting } from '../template.ts';
import { type Draft, drafted, Refusal } from './draft.ts';
import { objectionTo } from './link-rules.ts';

/** Makes `child` a child of `parent`, placed among the others by time. */
export function dominate(graph: Graph, parent: ArcId, child: ArcId): Change {
  const siblings = graph.childLinksOf(parent);
  return drafted(graph, (draft) => {
    if (siblings.some((link) => link.to === child)) return;
    const objection = objectionTo(graph, graph.arc(parent), graph.arc(child));
    if (objection) throw new Refusal(objection);
    permit(graph, draft, parent, child);
    if (siblings.length === 0) placeByTime(graph, draft, parent, child);
    const start = graph.extentOf(child)?.start ?? Infinity;
    const at = siblings.findIndex((link) => (graph.extentOf(link.to)?.start ?? -Infinity) > start);
    const [previous, next] = [siblings[at - 1], siblings[at]];
    const order = next && orderBetween(previous, next);
    draft.addLink({ from: parent, to: child, ...(order !== undefined && { order }) });
  });
}

export function associate(graph: Graph, from: ArcId, to: ArcId, type: string): Change {
  return drafted(graph, (draft) => {
    if (graph.linksAt(from).some((link) => link.from === from && link.to === to && link.type === type))
      return;
    permit(graph, draft, from, to, type);
    draft.addLink({ from, to, type });
  });
}

export function unlink(graph: Graph, links: Iterable<LinkId>): Change {
  return drafted(graph, (draft) => {
    for (const id of links) draft.removeLink(id);
  });
}

function permit(graph: Graph, draft: Draft, from: ArcId, to: ArcId, type?: string): void {
  const [upper, lower] = [graph.level(graph.arc(from).level), graph.level(graph.arc(to).level)];
  if (graph.template.closed && !permits(graph.template, upper.id, lower.id, type)) {
    const kind = type === undefined ? 'domination' : `“${type}” association`;
    throw new Refusal(`The template has no ${kind} from ${upper.name} to ${lower.name}.`);
  }
  draft.template = permitting(graph.template, upper.id, lower.id, type);
}

/** A timeless item that gets its first child moves to the place in its level that the child's time gives it. */
function placeByTime(graph: Graph, draft: Draft, item: ArcId, child: ArcId): void {
  const arc = graph.arc(item);
  const start = graph.extentOf(child)?.start;
  if (start === undefined || graph.level(arc.level).kind !== 'timeless') return;
  const [before, after] = ([-1, 1] as const).map((step) => graph.startingFrom(arc.level, start, step)?.arc);
  const fits = (!before || placeOf(before) < placeOf(arc)) && (!after || placeOf(arc) < placeOf(after));
  if (!fits) draft.updateArc(item, { order: orderBetween(before, after) });
}

/** A place between two neighbours, either of which may be missing. It stays below the ids to come. */
export function orderBetween(
  before: Arc | Link | undefined,
  after: Arc | Link | undefined,
): number | undefined {
  if (before && after) return (placeOf(before) + placeOf(after)) / 2;
  return after ? placeOf(after) - 1 : before && (placeOf(before) + Math.floor(placeOf(before)) + 1) / 2;
}
