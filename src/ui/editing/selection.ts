/** What is selected. Every view shows this one selection, and every command acts on it. */
import { create } from 'zustand';
import type { Graph } from '../../graph/graph.ts';
import type { Arc, ArcId, NodeId, Seconds, Span } from '../../graph/model.ts';
import { speakerOf } from '../../graph/speakers.ts';
import type { Level, LevelId } from '../../graph/template.ts';
import { currentGraph } from './current.ts';

/** One end of an arc. The arc says on which tier a shared boundary was picked. */
export interface Boundary {
  readonly node: NodeId;
  readonly arc: ArcId;
}

/** A tier and, where it has a lane for each speaker, one of them. */
export interface Place {
  readonly level: LevelId | null;
  readonly speaker: string | undefined;
}

export interface Selection extends Place {
  readonly arcs: readonly ArcId[];
  readonly boundary: Boundary | null;
  /** It follows the selected arcs or boundary. With no length, it is the cursor. */
  readonly range: Span;
}

const NOTHING = { arcs: [], boundary: null } as const;

export const useSelection = create<Selection>(() => ({
  ...NOTHING,
  range: { start: 0, end: 0 },
  level: null,
  speaker: undefined,
}));

/** The arc under the pointer, in whichever view. */
export const useHover = create<{ readonly arc: ArcId | null }>(() => ({ arc: null }));

export function hover(arc: ArcId | null): void {
  if (useHover.getState().arc !== arc) useHover.setState({ arc });
}

export function selectRange(one: Seconds, other: Seconds = one, place?: Place): void {
  const range = { start: Math.min(one, other), end: Math.max(one, other) };
  useSelection.setState({ ...NOTHING, range, ...place });
}

/** Selects arcs, and makes the last one's tier the active one. */
export function selectArcs(arcs: readonly ArcId[]): void {
  useSelection.setState({ ...NOTHING, arcs });
  followGraph();
}

export function toggleArc(arc: ArcId): void {
  const { arcs } = useSelection.getState();
  selectArcs(arcs.includes(arc) ? arcs.filter((other) => other !== arc) : [...arcs, arc]);
}

export function selectBoundary(boundary: Boundary): void {
  useSelection.setState({ ...NOTHING, boundary });
  followGraph();
}

export function selectedArcs(): Arc[] {
  const graph = currentGraph();
  return useSelection.getState().arcs.flatMap((id) => graph.findArc(id) ?? []);
}

export function activeLevel(): Level | undefined {
  const { level } = useSelection.getState();
  return level === null ? undefined : currentGraph().findLevel(level);
}

export function hasArcs(): boolean {
  return useSelection.getState().arcs.length > 0;
}

export function hasRange(): boolean {
  const { start, end } = useSelection.getState().range;
  return end > start;
}

export function spanOf(graph: Graph, arcs: Iterable<ArcId>): Span | null {
  let [start, end] = [Infinity, -Infinity];
  for (const id of arcs) {
    const extent = graph.extentOf(id);
    if (extent) [start, end] = [Math.min(start, extent.start), Math.max(end, extent.end)];
  }
  return end >= start ? { start, end } : null;
}

/** Drops what an edit has removed from the selection, and keeps the range on what is left. */
export function followGraph(): void {
  const graph = currentGraph();
  const old = useSelection.getState();
  const kept = old.arcs.filter((id) => graph.findArc(id));
  const owner = old.boundary && graph.findArc(old.boundary.arc);
  const boundary = owner && [owner.from, owner.to].includes(old.boundary.node) ? old.boundary : null;
  const time = boundary && graph.boundsOf(boundary.node).estimate;
  const range = (time === null ? spanOf(graph, kept) : { start: time, end: time }) ?? old.range;
  const lead = graph.findArc(boundary?.arc ?? kept.at(-1) ?? -1);
  const stays = old.level !== null && graph.findLevel(old.level) !== undefined;
  useSelection.setState({
    arcs: kept.length === old.arcs.length ? old.arcs : kept,
    boundary,
    range: range.start === old.range.start && range.end === old.range.end ? old.range : range,
    ...(!stays && {
      level: (graph.levels.find(({ kind }) => kind !== 'timeless') ?? graph.levels[0])?.id ?? null,
      speaker: undefined,
    }),
    ...(lead && { level: lead.level, speaker: speakerOf(lead, graph.level(lead.level)) }),
  });
}
