/** Hits as annotation: a new tier, or a graph of their own. Each hit is given as its arcs. */
import type { Change } from '../graph/change.ts';
import { keeping } from '../graph/combine/sets.ts';
import { drafted } from '../graph/edits/draft.ts';
import type { Graph } from '../graph/graph.ts';
import { withAncestors, withDescendants } from '../graph/hierarchy.ts';
import { type ArcId, type NodeId } from '../graph/model.ts';
import { speakerOf } from '../graph/speakers.ts';
import { freshLevelId } from '../graph/template.ts';

export interface HitArcs {
  readonly labels: string;
  readonly arcs: readonly ArcId[];
}

/** A tier with a label over each hit that has a time. It shares the hits' boundaries, and so follows them. */
export function addHitsAsTier(graph: Graph, name: string, hits: readonly HitArcs[]): Change {
  const placed = hits.flatMap(({ labels, arcs }) => {
    const [first, last] = [arcs[0], arcs.at(-1)].map((id) =>
      id !== undefined && graph.findArc(id) ? graph.extentOf(id) : null,
    );
    return first && last && last.end >= first.start ? [{ labels, first, last }] : [];
  });
  const kind =
    placed.length > 0 && placed.every(({ first, last }) => first.arc.from === last.arc.to)
      ? 'event'
      : 'segment';
  const level = freshLevelId(graph.levels, name);
  return drafted(graph, (draft) => {
    draft.template = {
      ...graph.template,
      levels: [...graph.levels, { id: level, name, kind, role: 'other' }],
    };
    for (const { labels, first, last } of placed) {
      const shares = kind === 'event' || (first.basis !== 'derived' && last.end > first.start);
      const nodeAt = (node: NodeId, time: number): NodeId => (shares ? node : draft.addNode(time));
      const speaker = speakerOf(first.arc, graph.level(first.arc.level));
      draft.addArc({
        level,
        from: nodeAt(first.arc.from, first.start),
        to: nodeAt(last.arc.to, last.end),
        label: labels,
        attributes: speaker === undefined ? {} : { speaker },
      });
    }
  });
}

/** Only the hits' arcs, with all under them and all above them. */
export function subgraphOf(graph: Graph, arcs: readonly ArcId[]): Graph {
  return keeping(graph, new Set([...withDescendants(graph, arcs), ...withAncestors(graph, arcs)]));
}
