/** Takes marks out of a graph, and puts proposals in. */
import { Graph } from '../graph/graph.ts';
import type { Attributes, NodeId } from '../graph/model.ts';
import { type Spoken, usesOf } from '../graph/roles.ts';
import { freshLevelId, type Level, type Role } from '../graph/template.ts';
import type { Proposals } from './decide.ts';

/** The key of `header.extras` that says of an annotation that it is `model-labelled`. */
export const LABELLED_BY = 'detect:labels';

const MARKS = ['su', 'edit', 'filler', 'ip'] as const satisfies Role[];

export function withoutMarks(graph: Graph): Graph {
  const gone = new Set(
    [...usesOf(graph)].flatMap(([{ id }, { role }]) => (MARKS.some((mark) => mark === role) ? id : [])),
  );
  if (gone.size === 0) return graph;
  const { template, header } = graph;
  const arcs = graph.arcs().filter(({ level }) => !gone.has(level));
  const used = new Set<NodeId>();
  arcs.forEach(({ from, to }) => used.add(from).add(to));
  return new Graph({
    header,
    template: {
      ...template,
      levels: template.levels.filter(({ id }) => !gone.has(id)),
      dominations: template.dominations.filter(({ parent, child }) => !gone.has(parent) && !gone.has(child)),
      associations: template.associations.filter(({ from, to }) => !gone.has(from) && !gone.has(to)),
    },
    nodes: graph.nodes().filter(({ id }) => used.has(id)),
    arcs,
    links: graph
      .links()
      .filter(({ from, to }) => !gone.has(graph.arc(from).level) && !gone.has(graph.arc(to).level)),
  });
}

/** New arcs are numbered from `firstArc`, so that none is taken for one of the input's own. */
export function withProposals(
  graph: Graph,
  voices: readonly { readonly spoken: readonly Spoken[]; readonly proposals: Proposals }[],
  firstArc: number,
): Graph {
  const nodes = graph.nodes();
  const arcs = graph.arcs();
  const ids = { node: graph.freshIds.node, arc: Math.max(firstArc, graph.freshIds.arc) };
  const levels = MARKS.map((role): Level => {
    const id = freshLevelId(graph.levels, role);
    return { id, name: id, role, kind: role === 'ip' ? 'event' : 'segment' };
  });
  // A timeless word has no boundaries to share, so its marks get nodes at the times of its parts.
  const standIns = new Map<NodeId, NodeId>();
  const nodeOf = ({ arc, basis, start, end }: Spoken, side: 'from' | 'to'): NodeId => {
    if (basis === 'derived' && !standIns.has(arc[side])) {
      standIns.set(arc[side], ids.node);
      nodes.push({ id: ids.node++, time: side === 'from' ? start : end });
    }
    return standIns.get(arc[side]) ?? arc[side];
  };
  voices.forEach(({ spoken, proposals }) => {
    const speaker = spoken[0]?.speaker;
    const channel = spoken[0]?.channel ?? '1';
    const add = (
      role: (typeof MARKS)[number],
      from: NodeId,
      to: NodeId,
      label: string,
      posterior: number,
    ): void => {
      const confidence = posterior.toFixed(3);
      const attributes: Attributes =
        speaker === undefined ? { channel, confidence } : { speaker, channel, confidence };
      arcs.push({
        id: ids.arc++,
        level: levels[MARKS.indexOf(role)]?.id ?? role,
        from,
        to,
        label,
        attributes,
      });
    };
    const points = new Map<NodeId, { label: string; confidence: number }>();
    for (const role of ['su', 'edit', 'filler'] as const) {
      proposals[role].forEach((proposal: Proposals[typeof role][number]) => {
        const first = spoken[proposal.first];
        const last = spoken[proposal.last];
        if (!first || !last) return;
        const from = nodeOf(first, 'from');
        const to = nodeOf(last, 'to');
        const { subtype, confidence } = proposal;
        add(role, from, to, subtype, confidence);
        if ('pointConfidence' in proposal)
          points.set(to, { label: 'edit', confidence: proposal.pointConfidence });
        if (role !== 'filler') return;
        const before = spoken[proposal.first - 1];
        const shared =
          before?.end === first.start && points.has(nodeOf(before, 'to')) ? nodeOf(before, 'to') : from;
        const known = points.get(shared);
        points.set(
          shared,
          known ? { label: 'edit&filler', confidence: known.confidence } : { label: 'filler', confidence },
        );
      });
    }
    points.forEach(({ label, confidence }, node) => add('ip', node, node, label, confidence));
  });
  return new Graph({
    template: { ...graph.template, levels: [...graph.levels, ...levels] },
    header: { ...graph.header, extras: { ...graph.header.extras, [LABELLED_BY]: 'model-labelled' } },
    nodes,
    arcs,
    links: graph.links(),
  });
}
