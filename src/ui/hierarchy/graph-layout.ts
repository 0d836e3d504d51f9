/** The annotation graph as Bird and Liberman draw it: nodes in a line, with labelled arcs over them. */
import type { Graph } from '../../graph/graph.ts';
import { withDescendants } from '../../graph/hierarchy.ts';
import type { Arc, ArcId, GraphNode, NodeId, Span } from '../../graph/model.ts';

export interface DrawnArc {
  readonly arc: Arc;
  readonly text: string;
  /** Places of its nodes. */
  readonly first: number;
  readonly last: number;
  /** 1 is just above the nodes. */
  readonly storey: number;
}

export interface GraphLayout {
  readonly nodes: readonly { readonly node: GraphNode; readonly x: number }[];
  readonly arcs: readonly DrawnArc[];
  /** How many more arcs the selection holds than are drawn. */
  readonly omitted: number;
}

const MOST_ARCS = 120;
const NODE_SPACING = 52;

/** For the selected arcs, all under them, and all that lies within the selected stretch. */
export function layOutGraph(
  graph: Graph,
  selected: readonly ArcId[],
  { start, end }: Span,
  measure: (text: string) => number,
): GraphLayout {
  const within = graph.levels
    .flatMap(({ id }) => graph.between(id, start, end))
    .filter((placed) => start === end || (placed.start >= start && placed.end <= end));
  const all = [
    ...withDescendants(graph, [
      ...selected.slice(0, MOST_ARCS),
      ...within.slice(0, 4 * MOST_ARCS).map(({ arc }) => arc.id),
    ]),
  ];
  const startOf = (id: ArcId): number => graph.extentOf(id)?.start ?? start;
  const arcs = all
    .sort((a, b) => startOf(a) - startOf(b))
    .slice(0, MOST_ARCS)
    .map((id) => graph.arc(id));

  // A timeless item's own nodes stand just outside those of its children.
  const keys = new Map<NodeId, readonly [time: number, rank: number]>();
  for (const arc of arcs) {
    const extent = graph.extentOf(arc.id);
    const rank = extent?.basis === 'derived' ? withDescendants(graph, [arc.id]).size : 0;
    keys.set(arc.from, [extent?.start ?? start + arc.id * 1e-6, rank ? -1 / (1e6 - rank) : 0]);
    keys.set(arc.to, [extent?.end ?? start + (arc.id + 0.5) * 1e-6, rank ? -1e6 + rank : 0]);
  }
  const order = [...keys]
    .sort(([one, a], [other, b]) => a[0] - b[0] || a[1] - b[1] || one - other)
    .map(([id]) => id);
  const spans = arcs
    .map((arc) => {
      const places = [order.indexOf(arc.from), order.indexOf(arc.to)];
      return {
        arc,
        text: `${graph.level(arc.level).name}/${arc.label}`,
        first: Math.min(...places),
        last: Math.max(...places),
      };
    })
    .sort((a, b) => a.last - a.first - (b.last - b.first));

  const xs: number[] = [];
  order.forEach((_, at) => {
    const needs = spans
      .filter(({ first, last }) => last === at && first < at)
      .map(({ first, text }) => (xs[first] ?? 0) + measure(text) + 14);
    xs.push(Math.max((xs[at - 1] ?? 0) + NODE_SPACING, ...needs));
  });
  const drawn: DrawnArc[] = [];
  for (const span of spans) {
    const reach = span.first === span.last ? 1 : 0;
    const under = drawn.filter(({ first, last }) =>
      first === last
        ? first - 1 < span.last + reach && last + 1 > span.first - reach
        : first < span.last + reach && last > span.first - reach,
    );
    drawn.push({ ...span, storey: 1 + Math.max(0, ...under.map(({ storey }) => storey)) });
  }
  return {
    nodes: order.map((id, at) => ({ node: graph.node(id), x: xs[at] ?? 0 })),
    arcs: drawn,
    omitted: Math.max(all.length, within.length) - arcs.length,
  };
}
