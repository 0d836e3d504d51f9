/** What the pointer does on a tier. */
import type { PointerEvent as ReactPointerEvent } from 'react';
import { NO_CHANGE } from '../../graph/change.ts';
import type { Edit, Editor } from '../../graph/editor.ts';
import { joinBoundaries, moveBoundary, shiftArcs } from '../../graph/edits/boundaries.ts';
import { inSequence, Refusal } from '../../graph/edits/draft.ts';
import { assignSpeaker } from '../../graph/edits/speakers.ts';
import type { Arc, NodeId, Seconds } from '../../graph/model.ts';
import type { Level } from '../../graph/template.ts';
import { commit, currentEditor } from '../editing/current.ts';
import { drawSegment } from '../editing/lane-edits.ts';
import { inLane, type Lane } from '../editing/lane.ts';
import { takeUp } from '../editing/marking.ts';
import { selectArcs, selectBoundary, selectRange, toggleArc, useSelection } from '../editing/selection.ts';
import { type Drag, follow } from './drag.ts';
import { boundariesNear } from './snapping.ts';
import { type Hit, hitTest, laneAt, type TierLayout } from './tier-layout.ts';
import { shownLevels, useViewOptions } from './view-options.ts';
import { secondsPerPixel, timeUnder, useViewport } from './viewport.ts';

const SNAP_PIXELS = 5;

interface Press {
  readonly editor: Editor;
  readonly plot: Element;
  readonly layout: TierLayout;
  readonly lane: Lane;
  readonly time: Seconds;
}

export function hitUnder(
  event: { clientX: number; clientY: number; currentTarget: Element },
  layout: TierLayout,
): Hit | undefined {
  const { left, top } = event.currentTarget.getBoundingClientRect();
  return hitTest(layout, event.clientX - left, event.clientY - top);
}

export function pressTier(event: ReactPointerEvent, level: Level, layout: TierLayout): void {
  const editor = currentEditor();
  const hit = hitUnder(event, layout);
  if (!editor || !hit || event.button !== 0 || !event.isPrimary) return;
  const plot = event.currentTarget;
  const lane = { level, speaker: hit.lane.speaker };
  const press = { editor, plot, layout, lane, time: timeUnder(event.clientX, plot) };
  const arc = hit.box?.placed.arc;
  const drawing = level.kind === 'segment' ? draw(press) : sweep(press);
  if (event.shiftKey) follow(event, { ...sweep(press), click: () => extendTo(press, arc) });
  else if (arc && (event.ctrlKey || event.metaKey)) toggleArc(arc.id);
  else if (!arc) follow(event, { ...drawing, click: () => placeCursor(press, press.time) });
  else if (hit.node !== undefined) follow(event, dragBoundary(press, arc, hit.node, drawing));
  else if (level.kind === 'segment' && (event.altKey || arc.label === ''))
    follow(event, { ...drawing, click: () => selectArcs([arc.id]) });
  else follow(event, dragArcs(press, arc));
}

function placeCursor({ lane }: Press, one: Seconds, other?: Seconds): void {
  selectRange(one, other, { level: lane.level.id, speaker: lane.speaker });
}

/** The time of the nearest boundary within reach, unless snapping is off or Ctrl suspends it. */
function snapped(
  { editor: { graph } }: Press,
  time: Seconds,
  event?: PointerEvent,
  except?: NodeId,
): Seconds {
  if (!useViewOptions.getState().snap || event?.ctrlKey || event?.metaKey) return time;
  const near = boundariesNear(graph, shownLevels(graph), time, SNAP_PIXELS * secondsPerPixel());
  return near.find(({ node }) => node !== except)?.time ?? time;
}

function draw(press: Press): Drag {
  const first = snapped(press, press.time);
  return {
    move: (event) => placeCursor(press, first, snapped(press, timeUnder(event.clientX, press.plot), event)),
    finish: () => {
      const { range } = useSelection.getState();
      if (range.end === range.start) return;
      takeUp(
        press.lane,
        commit('Add segment', (graph) => drawSegment(graph, press.lane, range)),
        range.start,
      );
    },
    cancel: () => placeCursor(press, press.time),
  };
}

/** Selects the labels that the pointer passes over. */
function sweep(press: Press): Drag {
  return {
    move: (event) => placeCursor(press, press.time, timeUnder(event.clientX, press.plot)),
    finish: () => {
      const { start, end } = useSelection.getState().range;
      selectArcs(inLane(press.editor.graph, press.lane, start, end).map(({ arc }) => arc.id));
    },
  };
}

function extendTo(press: Press, arc: Arc | undefined): void {
  const { graph } = press.editor;
  const { range, arcs } = useSelection.getState();
  const far = (arc && graph.extentOf(arc.id)) ?? { start: press.time, end: press.time };
  const [start, end] = [Math.min(range.start, far.start), Math.max(range.end, far.end)];
  if (!arc) return placeCursor(press, start, end);
  const between = inLane(graph, press.lane, start, end).filter(
    (placed) => placed.start >= start && placed.end <= end,
  );
  selectArcs([...new Set([...arcs, ...between.map((placed) => placed.arc.id)])]);
}

/** Makes an edit and takes it back unseen, so that indexes are built at the press and not in the drag's first frame. */
function rehearse({ graph }: Editor, edit: Edit): void {
  try {
    inSequence(graph, [edit]);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

function dragBoundary(press: Press, arc: Arc, node: NodeId, drawing: Drag): Drag {
  const { editor, lane } = press;
  const grabbed = press.time - (editor.graph.boundsOf(node).estimate ?? press.time);
  selectBoundary({ node, arc: arc.id });
  rehearse(editor, (graph) => moveBoundary(graph, node, press.time + secondsPerPixel()));
  let drawsOn: boolean | undefined;
  return {
    move: (event) => {
      // With Alt, a drag from a boundary draws the next segment.
      drawsOn ??= event.altKey;
      if (drawsOn) return drawing.move(event);
      const time = timeUnder(event.clientX - grabbed / secondsPerPixel(), press.plot);
      editor.preview((graph) =>
        moveBoundary(graph, node, snapped(press, time, event, node), secondsPerPixel()),
      );
    },
    finish: (event) => {
      if (drawsOn) return drawing.finish?.(event);
      editor.settle('Move boundary');
      joinNeighbour(editor, lane, arc, node);
    },
    cancel: () => editor.abandon(),
  };
}

/** A boundary dropped on that of its neighbour in the lane becomes one with it. */
function joinNeighbour(editor: Editor, lane: Lane, arc: Arc, node: NodeId): void {
  const time = editor.graph.timeOf(node);
  if (time === null || editor.undoTitle !== 'Move boundary') return;
  const facing = inLane(editor.graph, lane, time, time).map((placed) =>
    node === arc.to ? placed.arc.from : placed.arc.to,
  );
  const target = facing.find((other) => other !== node && editor.graph.timeOf(other) === time);
  if (target === undefined) return;
  try {
    editor.amend((graph) => joinBoundaries(graph, node, target));
    selectBoundary({ node: target, arc: arc.id });
  } catch (error) {
    // Two boundaries that cannot be one still lie at one time, as the user asked.
    if (!(error instanceof Refusal)) throw error;
  }
}

/** Moves the selected labels along the tier or, dragged up or down, to another speaker's lane. */
function dragArcs(press: Press, arc: Arc): Drag {
  const { editor, plot, layout, lane } = press;
  if (!useSelection.getState().arcs.includes(arc.id)) selectArcs([arc.id]);
  const { arcs, range } = useSelection.getState();
  const { top } = plot.getBoundingClientRect();
  rehearse(editor, (graph) => shiftArcs(graph, [arc.id], secondsPerPixel()));
  const room = useViewport.getState().duration - range.end;
  return {
    move: (event) => {
      const speaker = laneAt(layout, event.clientY - top)?.speaker;
      const offset = Math.min(room, timeUnder(event.clientX, plot) - press.time);
      const changesLane = speaker !== undefined && speaker !== lane.speaker;
      const slight = changesLane && Math.abs(offset) < 2 * SNAP_PIXELS * secondsPerPixel();
      editor.preview((graph) =>
        inSequence(graph, [
          () => (slight ? NO_CHANGE : shiftArcs(graph, arcs, offset, secondsPerPixel())),
          () => (changesLane ? assignSpeaker(graph, arcs, speaker) : NO_CHANGE),
        ]),
      );
    },
    finish: () => editor.settle('Move labels'),
    click: () => selectArcs([arc.id]),
    cancel: () => editor.abandon(),
  };
}
