/** Moving the selection by keyboard. */
import { tidyTime } from '../../graph/model.ts';
import type { Placed } from '../../graph/time-index.ts';
import { reveal, timeStep, withinRecording } from '../signal-view/viewport.ts';
import { activeLane, shownLanes } from './active-lane.ts';
import { selectEnd } from './boundary-actions.ts';
import { currentGraph } from './current.ts';
import { following, inLane, seek } from './lane.ts';
import { hasArcs, selectArcs, selectedArcs, selectRange, useSelection } from './selection.ts';

const CURSOR_STEPS = 10;

/** The label after or before the selected one; with none selected, the nearest on that side of the cursor. */
function neighbour(step: 1 | -1): Placed | undefined {
  const graph = currentGraph();
  const lead = selectedArcs().at(-1);
  if (lead) return following(graph, lead, step);
  const lane = activeLane();
  if (!lane) return undefined;
  const first = graph.startingFrom(lane.level.id, useSelection.getState().range.start, step);
  return seek(graph, lane, first, step) ?? first;
}

export function selectNeighbour(step: 1 | -1): void {
  const next = neighbour(step);
  if (!next) return;
  selectArcs([next.arc.id]);
  reveal(next);
}

/** Moves the cursor, or steps through labels or boundaries when one is selected. */
export function stepAlong(step: 1 | -1): void {
  const { boundary, range } = useSelection.getState();
  if (hasArcs()) return selectNeighbour(step);
  if (boundary) return stepBoundary(step);
  const edge = step < 0 ? range.start : range.end;
  selectRange(withinRecording(range.end > range.start ? edge : edge + step * CURSOR_STEPS * timeStep()));
  reveal(useSelection.getState().range);
}

let anchor = 0;

/** Grows or shrinks the selection by a label, or by a step of time. */
export function extend(step: 1 | -1): void {
  const { arcs, range } = useSelection.getState();
  if (arcs.length > 0) {
    const next = neighbour(step);
    if (!next) return;
    const rest = arcs.filter((id) => id !== next.arc.id);
    selectArcs(arcs.at(-2) === next.arc.id ? arcs.slice(0, -1) : [...rest, next.arc.id]);
    return reveal(next);
  }
  if (anchor !== range.start && anchor !== range.end) anchor = step > 0 ? range.start : range.end;
  const moving = anchor === range.start ? range.end : range.start;
  const time = withinRecording(tidyTime(moving + step * CURSOR_STEPS * timeStep()));
  selectRange(anchor, time);
  reveal({ start: time, end: time });
}

/** Selects the label's start (`-1`) or end (`1`); from a boundary, the next one on that side. */
export function stepBoundary(step: 1 | -1): void {
  const graph = currentGraph();
  const { boundary } = useSelection.getState();
  const arc = boundary ? graph.arc(boundary.arc) : (selectedArcs().at(-1) ?? neighbour(step)?.arc);
  if (!arc) return;
  if (!boundary) return selectEnd(arc.id, hasArcs() ? step < 0 : step > 0);
  if (boundary.node !== (step < 0 ? arc.from : arc.to)) return selectEnd(arc.id, step < 0);
  const next = following(graph, arc, step)?.arc;
  if (!next) return;
  const shared = (step < 0 ? next.to : next.from) === boundary.node;
  selectEnd(next.id, shared ? step < 0 : step > 0);
}

/** Goes a lane up or down. A selected label hands the selection to the one above or below it. */
export function changeLane(step: 1 | -1): void {
  const lanes = shownLanes();
  const active = activeLane();
  const at = lanes.findIndex(({ level, speaker }) => level === active?.level && speaker === active.speaker);
  const lane = lanes[at + step];
  if (!lane) return;
  const { start, end } = useSelection.getState().range;
  const middle = (start + end) / 2;
  const near = hasArcs() ? inLane(currentGraph(), lane, start, end) : [];
  const under =
    near.find((placed) => placed.start <= middle && middle <= placed.end) ??
    near.find((placed) => placed.end > start && placed.start < end);
  if (under) selectArcs([under.arc.id]);
  else selectRange(start, end, { level: lane.level.id, speaker: lane.speaker });
}

/** Selects the active tier's labels within the selected stretch, or all of them. */
export function selectAll(): void {
  const { level, range, arcs } = useSelection.getState();
  if (level === null) return;
  const { start, end } =
    arcs.length === 0 && range.end > range.start ? range : { start: -Infinity, end: Infinity };
  const within = currentGraph().between(level, start, end);
  selectArcs(within.filter((placed) => placed.end > start && placed.start < end).map(({ arc }) => arc.id));
}
