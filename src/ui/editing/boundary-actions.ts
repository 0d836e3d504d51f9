/** What the keyboard does to the selected boundary. */
import { NO_CHANGE } from '../../graph/change.ts';
import { joinBoundaries, moveBoundary, shiftArcs, unjoinBoundary } from '../../graph/edits/boundaries.ts';
import { inSequence, Refusal } from '../../graph/edits/draft.ts';
import { type Seconds, tidyTime } from '../../graph/model.ts';
import { useAudio } from '../audio/audio-store.ts';
import { notify } from '../kit/notices.ts';
import { boundariesNear } from '../signal-view/snapping.ts';
import { shownLevels } from '../signal-view/view-options.ts';
import { reveal, secondsPerPixel, timeStep, useViewport, withinRecording } from '../signal-view/viewport.ts';
import { commit, currentGraph } from './current.ts';
import { type Boundary, selectBoundary, selectedArcs, selectRange, useSelection } from './selection.ts';

/** How far off, in pixels, a boundary may be and still be joined to. */
const JOIN_REACH = 12;

/** The selected boundary, or the start of the one selected label. */
export function boundaryInHand(): Boundary | null {
  const [arc, other] = selectedArcs();
  return useSelection.getState().boundary ?? (arc && !other ? { node: arc.from, arc: arc.id } : null);
}

/** Moves the selected boundary or labels, else the cursor, by a number of the view's steps. */
export function nudge(steps: number): void {
  const { arcs, boundary, range } = useSelection.getState();
  const offset = steps * timeStep();
  if (arcs.length > 0) commit('Move labels', (graph) => shiftArcs(graph, arcs, offset, timeStep()));
  else if (boundary) moveTo(tidyTime(range.start + offset));
  else selectRange(withinRecording(range.start + offset), withinRecording(range.end + offset));
  reveal(useSelection.getState().range);
}

/** Moves the boundary in hand, else the cursor. */
function moveTo(time: Seconds): void {
  const boundary = boundaryInHand();
  const within = withinRecording(time);
  if (!boundary) return selectRange(within);
  commit('Move boundary', (graph) => moveBoundary(graph, boundary.node, within, timeStep()));
}

export async function snapToZeroCrossing(): Promise<void> {
  const { audio, channel } = useAudio.getState();
  const before = useSelection.getState();
  if (!audio) return;
  const { start, end } = before.range;
  const [first, last] = await Promise.all([start, end].map((time) => audio.zeroCrossingNear(time, channel)));
  if (first === undefined || useSelection.getState() !== before) return;
  if (boundaryInHand()) moveTo(first);
  else selectRange(first, last);
}

/** Moves to the nearest boundary of the tier above (`-1`) or below (`1`). */
export function snapToTier(step: 1 | -1): void {
  const graph = currentGraph();
  const { level, range } = useSelection.getState();
  const levels = shownLevels(graph);
  const other = levels[levels.findIndex(({ id }) => id === level) + step];
  const { start, end } = useViewport.getState();
  const [nearest] = boundariesNear(graph, other ? [other] : [], range.start, end - start);
  if (nearest) moveTo(nearest.time);
  else notify(`No tier ${step < 0 ? 'above' : 'below'} has a boundary near here.`);
}

/** Makes the boundary one with the nearest other, and with all that lie at that very time. */
export function joinToNearest(): void {
  const boundary = boundaryInHand();
  if (!boundary) return;
  const { node, arc } = boundary;
  const isStart = currentGraph().arc(arc).from === node;
  commit('Join boundaries', (graph) => {
    const own = new Set([node, ...graph.neighboursOf(node, 1), ...graph.neighboursOf(node, -1)]);
    const time = graph.boundsOf(node).estimate ?? 0;
    const near = boundariesNear(graph, shownLevels(graph), time, JOIN_REACH * secondsPerPixel());
    const [target, ...rest] = near.filter((other) => !own.has(other.node));
    if (!target) throw new Refusal('No other boundary is near enough to join. Move or snap this one closer.');
    const joining = [node, ...rest.filter((other) => other.time === target.time).map((other) => other.node)];
    return inSequence(
      graph,
      joining.map(
        (each) => () => (graph.findNode(each) ? joinBoundaries(graph, each, target.node) : NO_CHANGE),
      ),
    );
  });
  selectEnd(arc, isStart);
}

/** Frees the boundary from other tiers or, if it is on one tier only, from its neighbour there. */
export function unjoin(): void {
  const boundary = boundaryInHand();
  if (!boundary) return;
  const picked = currentGraph().arc(boundary.arc);
  commit('Unjoin boundary', (graph) => {
    const sharers = graph.arcsAt(boundary.node);
    if (sharers.length === 1) throw new Refusal('No other label shares this boundary.');
    const onTier = sharers.filter(({ level }) => level === picked.level);
    const leaving = onTier.length < sharers.length ? onTier : [picked];
    return unjoinBoundary(
      graph,
      boundary.node,
      leaving.map(({ id }) => id),
    );
  });
  selectEnd(picked.id, picked.from === boundary.node);
}

export function selectEnd(id: number, isStart: boolean): void {
  const arc = currentGraph().arc(id);
  selectBoundary({ arc: id, node: isStart ? arc.from : arc.to });
  reveal(useSelection.getState().range);
}
