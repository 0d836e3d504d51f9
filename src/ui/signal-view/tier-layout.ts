/** Where a tier's labels go on the screen, and what lies under the pointer. */
import type { Graph } from '../../graph/graph.ts';
import type { NodeId } from '../../graph/model.ts';
import { labelsAreSpeakers, speakerOf } from '../../graph/speakers.ts';
import type { Level } from '../../graph/template.ts';
import type { Placed } from '../../graph/time-index.ts';
import type { Viewport } from './viewport.ts';

export interface Box {
  /** The first of its labels, if it is a crowd. */
  readonly placed: Placed;
  readonly left: number;
  right: number;
  readonly row: number;
  /** It stands for a run of labels that are too small to tell apart. */
  crowd: boolean;
}

export interface LaneLayout {
  readonly speaker: string | undefined;
  readonly top: number;
  readonly height: number;
  readonly rowHeight: number;
  readonly boxes: readonly Box[];
}

export interface TierLayout {
  readonly lanes: readonly LaneLayout[];
  readonly height: number;
}

export interface Hit {
  readonly lane: LaneLayout;
  readonly box?: Box;
  /** The boundary, if the pointer is on one of the box's ends. */
  readonly node?: NodeId;
}

const SINGLE_ROW_HEIGHT = 34;
const ROW_HEIGHT = 24;
const MOST_ROWS = 12;
/** With more lanes than this, those with nothing in view are left out. */
const MOST_EMPTY_LANES = 9;
/** Labels narrower than this, and overlaps and gaps that are, cannot be seen. */
const GRAIN = 2;
const GRIP = 5;

/** Stacks overlapping labels in rows. However many labels are in view, the boxes are bounded by the pixels. */
export function layOutTier(
  graph: Graph,
  level: Level,
  speakers: readonly (string | undefined)[],
  view: Omit<Viewport, 'duration'>,
): TierLayout {
  const scale = view.width / (view.end - view.start);
  const stacks = new Map(
    speakers.map((speaker) => [speaker, { boxes: new Array<Box>(), rowEnds: new Array<number>() }]),
  );
  for (const placed of graph.between(level.id, view.start, view.end, {
    grain: 1 / scale,
    byLabel: labelsAreSpeakers(level),
  })) {
    const stack = stacks.get(speakerOf(placed.arc, level));
    if (!stack) continue;
    const left = (placed.start - view.start) * scale;
    const right = (placed.end - view.start) * scale;
    const last = stack.boxes.at(-1);
    if (
      last &&
      right - left < GRAIN &&
      left - last.right < GRAIN &&
      (last.crowd || last.right - last.left < GRAIN)
    ) {
      last.crowd = true;
      last.right = Math.max(last.right, right);
      continue;
    }
    const free = stack.rowEnds.findIndex((end) => end - GRAIN <= left);
    const row = free < 0 ? Math.min(stack.rowEnds.length, MOST_ROWS - 1) : free;
    stack.rowEnds[row] = Math.max(right, stack.rowEnds[row] ?? right);
    stack.boxes.push({ placed, left, right, row, crowd: false });
  }

  const lanes: LaneLayout[] = [];
  let top = 0;
  for (const [speaker, { boxes, rowEnds }] of stacks) {
    const isLast = lanes.length === 0 && speaker === speakers.at(-1);
    if (stacks.size > MOST_EMPTY_LANES && boxes.length === 0 && speaker !== undefined && !isLast) continue;
    const rowHeight = stacks.size === 1 && rowEnds.length <= 1 ? SINGLE_ROW_HEIGHT : ROW_HEIGHT;
    const height = Math.max(1, rowEnds.length) * rowHeight;
    lanes.push({ speaker, top, height, rowHeight, boxes });
    top += height;
  }
  return { lanes, height: top };
}

export function laneAt({ lanes }: TierLayout, y: number): LaneLayout | undefined {
  return lanes.findLast(({ top }) => top <= y) ?? lanes[0];
}

export function hitTest(layout: TierLayout, x: number, y: number): Hit | undefined {
  const lane = laneAt(layout, y);
  if (!lane) return undefined;
  const row = Math.floor((y - lane.top) / lane.rowHeight);
  const near = lane.boxes.filter(
    (box) => box.row === row && !box.crowd && box.left - GRIP <= x && x <= box.right + GRIP,
  );
  const distance = ({ left, right }: Box): number => Math.max(0, left - x, x - right);
  const [box] = near.sort((a, b) => distance(a) - distance(b));
  if (!box) return { lane };
  const { arc, basis } = box.placed;
  // A narrow label keeps its middle for selecting it.
  const grip = Math.min(GRIP, (box.right - box.left) / 4);
  if (arc.from === arc.to || basis === 'derived') return { lane, box };
  if (x <= box.left + grip) return { lane, box, node: arc.from };
  return x >= box.right - grip ? { lane, box, node: arc.to } : { lane, box };
}
