import type { Change } from '../change.ts';
import type { Graph } from '../graph.ts';
import { withAncestors } from '../hierarchy.ts';
import { type ArcId, type LinkId, placeOf } from '../model.ts';
import { permits, permitting } from '../template.ts';
import { type Draft, drafted, Refusal } from './draft.ts';

/** Makes `child` a child of `parent`, placed among the others by time. */
export function dominate(graph: Graph, parent: ArcId, child: ArcId): Change {
  if (graph.level(graph.arc(parent).level).kind === 'event') {
    throw new Refusal('An event cannot be a parent, since it has no length.');
  }
  if (withAncestors(graph, [parent]).has(child)) throw new Refusal('This link would make a cycle.');
  const siblings = graph.childLinksOf(parent);
  return drafted(graph, (draft) => {
    if (siblings.some((link) => link.to === child)) return;
    permit(graph, draft, parent, child);
    const start = graph.extentOf(child)?.start ?? Infinity;
    const at = siblings.findIndex((link) => (graph.extentOf(link.to)?.start ?? -Infinity) > start);
    const [previous, next] = [siblings[at - 1], siblings[at]];
    const order = next && (previous ? (placeOf(previous) + placeOf(next)) / 2 : placeOf(next) - 1);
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
