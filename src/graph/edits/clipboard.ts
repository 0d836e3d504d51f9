import type { Change } from '../change.ts';
import type { Graph } from '../graph.ts';
import { type Arc, type ArcId, type Link, type NodeId, type Seconds, tidyTime } from '../model.ts';
import { speakerOf } from '../speakers.ts';
import { type Level, type LevelId, permits, permitting } from '../template.ts';
import { comparePlaced } from '../time-index.ts';
import { drafted, Refusal } from './draft.ts';
import { withoutBookkeeping } from './segments.ts';

/** Copied arcs, free of their graph. Times count from the first start. */
export interface Clip {
  readonly levels: readonly Level[];
  readonly arcs: readonly Arc[];
  readonly offsets: ReadonlyMap<NodeId, Seconds | null>;
  /** Those that join two of the copied arcs. */
  readonly links: readonly Link[];
}

export function copyArcs(graph: Graph, ids: readonly ArcId[]): Clip {
  const placed = [...new Set(ids)].flatMap((id) => graph.extentOf(id) ?? []).sort(comparePlaced);
  const origin = placed[0]?.start ?? 0;
  const offsets = new Map<NodeId, Seconds | null>();
  for (const { arc, start, end, basis } of placed) {
    offsets.set(arc.from, basis === 'derived' ? null : start - origin);
    offsets.set(arc.to, basis === 'derived' ? null : end - origin);
  }
  const copied = new Set(placed.map(({ arc }) => arc.id));
  const levels = new Set(placed.map(({ arc }) => graph.level(arc.level)));
  const links = [...copied].flatMap((id) => [
    ...graph.childLinksOf(id),
    ...graph.linksAt(id).filter((link) => link.type !== undefined && link.from === id),
  ]);
  return {
    levels: [...levels],
    arcs: placed.map(({ arc }) => arc),
    offsets,
    links: links.filter((link) => copied.has(link.to)),
  };
}

/**
 * Pastes a clip to start at `time`, with its shared boundaries and inner links. A clip of one level goes to
 * `target` if that is of the same kind; otherwise each arc goes to the level of its own name.
 */
export function pasteArcs(graph: Graph, clip: Clip, time: Seconds, target?: LevelId): Change {
  const homes = new Map(
    clip.levels.map((level) => [level.id, { source: level, home: homeOf(graph, clip, level, target) }]),
  );
  return drafted(graph, (draft) => {
    const nodes = new Map<NodeId, NodeId>();
    for (const [id, offset] of clip.offsets) {
      nodes.set(id, draft.addNode(offset === null ? null : tidyTime(time + offset)));
    }
    const pasted = new Map<ArcId, { id: ArcId; level: LevelId }>();
    for (const arc of clip.arcs) {
      const [levels, from, to] = [homes.get(arc.level), nodes.get(arc.from), nodes.get(arc.to)];
      if (!levels || from === undefined || to === undefined) continue;
      const speaker = speakerOf(arc, levels.source);
      const implied = speaker === undefined || speakerOf(arc, levels.home) !== undefined;
      const attributes = { ...withoutBookkeeping(arc.attributes), ...(!implied && { speaker }) };
      const level = levels.home.id;
      pasted.set(arc.id, { id: draft.addArc({ level, from, to, label: arc.label, attributes }), level });
    }
    for (const { from, to, type } of clip.links) {
      const [upper, lower] = [pasted.get(from), pasted.get(to)];
      if (!upper || !lower) continue;
      if (draft.template.closed && !permits(draft.template, upper.level, lower.level, type)) continue;
      draft.template = permitting(draft.template, upper.level, lower.level, type);
      draft.addLink({ from: upper.id, to: lower.id, ...(type !== undefined && { type }) });
    }
  });
}

function homeOf(graph: Graph, clip: Clip, source: Level, target: LevelId | undefined): Level {
  const candidates = [
    clip.levels.length === 1 && target !== undefined ? graph.findLevel(target) : undefined,
    ...graph.levels.filter((level) => level.id === source.id && level.name === source.name),
    ...graph.levels.filter((level) => level.name === source.name),
  ];
  const home = candidates.find((level) => level?.kind === source.kind);
  if (!home) throw new Refusal(`There is no ${source.kind} tier named “${source.name}” to paste into.`);
  return home;
}
