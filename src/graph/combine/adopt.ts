import type { Change } from '../change.ts';
import { drafted } from '../edits/draft.ts';
import { orderBetween } from '../edits/links.ts';
import { withoutBookkeeping } from '../edits/segments.ts';
import type { Graph } from '../graph.ts';
import { type ArcId, type Link, type NodeId, placeOf } from '../model.ts';
import { freshLevelId, type LevelId, permitting } from '../template.ts';
import { type Correspondence, linkKeys, timeKey, twinLevel } from './correspondence.ts';

/**
 * Copies arcs and links of `source` into `graph`, with any levels and speakers that they need. `known` takes
 * the source's arcs to those that the graph has already; boundaries shared with them stay shared.
 */
export function adopt(
  graph: Graph,
  source: Graph,
  arcs: Iterable<ArcId>,
  links: readonly Link[],
  known: Correspondence,
): Change {
  const wanted = new Set(arcs);
  const twins = new Map([...known].filter(([, own]) => graph.findArc(own)));
  return drafted(graph, (draft) => {
    const nodes = new Map<NodeId, NodeId>();
    for (const [theirs, own] of twins) {
      for (const side of ['from', 'to'] as const) {
        const [node, twin] = [source.arc(theirs)[side], graph.arc(own)[side]];
        if (timeKey(source.timeOf(node)) === timeKey(graph.timeOf(twin))) nodes.set(node, twin);
      }
    }
    const nodeFor = (id: NodeId): NodeId => {
      const node = nodes.get(id) ?? draft.addNode(source.node(id).time, source.node(id).fake);
      nodes.set(id, node);
      return node;
    };
    const levels = new Map<LevelId, LevelId>();
    for (const level of source.levels) {
      const members = source.arcsOf(level.id);
      const twin = twinLevel(level, source, graph);
      const id = twin?.id ?? freshLevelId(draft.template.levels, level.name);
      levels.set(level.id, id);
      if (!twin && members.some((arc) => wanted.has(arc.id)))
        draft.template = { ...draft.template, levels: [...draft.template.levels, { ...level, id }] };
      // A timeless item goes straight after the last one before it that the graph has.
      const [first] = level.kind === 'timeless' && twin ? graph.arcsOf(id) : [];
      let order = orderBetween(undefined, first);
      for (const arc of members) {
        const own = graph.findArc(twins.get(arc.id) ?? -1);
        if (own && order !== undefined) order = placeOf(own);
        if (!wanted.has(arc.id)) continue;
        if (order !== undefined) order += 1e-6;
        const fields = {
          level: id,
          from: nodeFor(arc.from),
          to: nodeFor(arc.to),
          label: arc.label,
          attributes: withoutBookkeeping(arc.attributes),
        };
        twins.set(arc.id, draft.addArc({ ...fields, ...(order !== undefined && { order }) }));
      }
    }

    const present = linkKeys(graph);
    const startOf = (host: Graph, arc: ArcId): number => host.extentOf(arc)?.start ?? NaN;
    for (const link of links.toSorted((a, b) => placeOf(a) - placeOf(b))) {
      const [from, to, { type }] = [twins.get(link.from), twins.get(link.to), link];
      const [upper, lower] = [link.from, link.to].map((arc) => levels.get(source.arc(arc).level));
      if (
        from === undefined ||
        to === undefined ||
        !upper ||
        !lower ||
        present.has(JSON.stringify([from, to, type]))
      )
        continue;
      const later =
        type === undefined
          ? graph.childLinksOf(from).find((other) => startOf(graph, other.to) > startOf(source, link.to))
          : undefined;
      draft.template = permitting(draft.template, upper, lower, type);
      draft.addLink({
        from,
        to,
        ...(type !== undefined && { type }),
        ...(later && { order: placeOf(later) - 1e-6 }),
      });
    }
    const listed = new Set(graph.header.speakers.map(({ name }) => name));
    draft.header = {
      ...graph.header,
      speakers: [...graph.header.speakers, ...source.header.speakers.filter(({ name }) => !listed.has(name))],
    };
  });
}
