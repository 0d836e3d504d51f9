import type { Graph } from '../../graph/graph.ts';
import type { ArcId, NodeId } from '../../graph/model.ts';
import { themeColour } from '../kit/appearance.ts';
import { FONT_FAMILY, textWidth } from '../kit/text-width.ts';
import type { Box, LaneLayout, TierLayout } from './tier-layout.ts';

export interface TierPicture {
  readonly graph: Graph;
  readonly layout: TierLayout;
  readonly width: number;
  readonly colourOf: (speaker: string | undefined) => string;
  readonly selected?: ReadonlySet<ArcId>;
  readonly hovered?: ArcId | null;
  readonly boundary?: NodeId;
}

type Context = CanvasRenderingContext2D;

interface Text {
  readonly text: string;
  readonly font: string;
  readonly x: number;
  readonly y: number;
}

/** A label too wide at the first size is set in the second. */
const [SIZE, SMALL_SIZE] = [13, 11];
const PADDING = 3;
const NARROWEST_TEXT = 6;
/** More characters than any screen has room for. */
const LONGEST_TEXT = 1000;
/** Boundaries closer together than this are drawn plainly. */
const NARROWEST_DETAIL = 12;

export function drawTier(context: Context, picture: TierPicture): void {
  const texts: Text[] = [];
  for (const lane of picture.layout.lanes) {
    if (lane.top > 0) {
      context.fillStyle = themeColour('--hover');
      context.fillRect(0, lane.top, picture.width, 1);
    }
    const colour = picture.colourOf(lane.speaker);
    for (const box of lane.boxes) drawBody(context, picture, lane, box, colour);
    const textEnds: number[] = [];
    lane.boxes.forEach((box, index) => {
      if (box.crowd) return;
      drawEnds(context, picture, lane, box, colour);
      const text = placeText(picture, lane, box, lane.boxes[index + 1], textEnds);
      if (text) texts.push(text);
    });
  }
  context.textBaseline = 'middle';
  context.fillStyle = themeColour('--text');
  // Changing the font costs more than drawing a word.
  for (const font of new Set(texts.map((text) => text.font))) {
    context.font = `${font} ${FONT_FAMILY}`;
    for (const { text, x, y } of texts.filter((each) => each.font === font)) context.fillText(text, x, y);
  }
}

function frameOf(lane: LaneLayout, box: Box, width: number): { x: number; y: number; w: number; h: number } {
  const x = Math.max(-2, box.left);
  const w = Math.max(1, Math.min(width + 2, box.right) - x);
  return { x, y: lane.top + box.row * lane.rowHeight + 2, w, h: lane.rowHeight - 3 };
}

function drawBody(context: Context, picture: TierPicture, lane: LaneLayout, box: Box, colour: string): void {
  const { arc, basis } = box.placed;
  if (arc.from === arc.to && !box.crowd) return;
  const { x, y, w, h } = frameOf(lane, box, picture.width);
  const selected = picture.selected?.has(arc.id) === true;
  const rest = box.crowd ? 0.6 : arc.label === '' ? 0.05 : basis === 'measured' ? 0.24 : 0.1;
  context.globalAlpha = selected ? 0.48 : rest + (picture.hovered === arc.id ? 0.12 : 0);
  context.fillStyle = colour;
  context.fillRect(x, y, w, h);
  context.globalAlpha = 1;
  if (!selected && basis !== 'derived') return;
  context.strokeStyle = selected ? themeColour('--accent') : colour;
  context.lineWidth = selected ? 2 : 1;
  context.setLineDash(basis === 'derived' ? [3, 3] : []);
  context.strokeRect(x + 0.5, y + 0.5, w - 1, h - 1);
  context.setLineDash([]);
}

/** An untimed boundary is dashed; one that another tier shares has a knot at each end. */
function drawEnds(context: Context, picture: TierPicture, lane: LaneLayout, box: Box, colour: string): void {
  const { graph, width } = picture;
  const { arc, basis } = box.placed;
  if (basis === 'derived') return;
  const { y, h } = frameOf(lane, box, width);
  const isEvent = arc.from === arc.to;
  const detailed = isEvent || box.right - box.left >= NARROWEST_DETAIL;
  for (const [node, at] of [
    [arc.from, box.left],
    [arc.to, box.right],
  ] as const) {
    if (at < -2 || at > width + 2) continue;
    const picked = node === picture.boundary || (isEvent && picture.selected?.has(arc.id));
    const thickness = picked ? 3 : isEvent ? 2 : 1;
    const x = Math.round(at - thickness / 2);
    context.fillStyle = picked ? themeColour('--cursor') : colour;
    if (basis === 'measured' || graph.timeOf(node) !== null) context.fillRect(x, y, thickness, h);
    else for (let dash = 0; dash < h; dash += 6) context.fillRect(x, y + dash, thickness, 3);
    if (detailed && graph.arcsAt(node).some(({ level }) => level !== arc.level)) {
      for (const knot of [y - 1, y + h - 2]) context.fillRect(x - 2, knot, thickness + 4, 3);
    }
  }
}

/** `textEnds` holds where each row's last text ended, so that none is printed over another. */
function placeText(
  picture: TierPicture,
  lane: LaneLayout,
  box: Box,
  next: Box | undefined,
  textEnds: number[],
): Text | undefined {
  const { arc, basis } = box.placed;
  const { x, y, w, h } = frameOf(lane, box, picture.width);
  const isInstant = box.placed.start === box.placed.end;
  const left = Math.max(x, 0, textEnds[box.row] ?? 0) + (isInstant ? 2 * PADDING : Math.min(PADDING, w / 12));
  const room =
    (isInstant ? (next?.left ?? picture.width) - PADDING : x + w - Math.min(PADDING, w / 12)) - left;
  if (arc.label === '' || room < NARROWEST_TEXT) return undefined;
  const whole = arc.label.slice(0, LONGEST_TEXT).replace(/\s+/g, ' ');
  const size = textWidth(whole) * SIZE <= room ? SIZE : SMALL_SIZE;
  const text = fitted(whole, room / size);
  if (text === '') return undefined;
  const length = textWidth(text) * size;
  const start = isInstant ? left : left + (room - length) / 2;
  textEnds[box.row] = start + length;
  return { text, font: `${basis === 'measured' ? '' : 'italic '}${size}px`, x: start, y: y + h / 2 + 1 };
}

/** The text, cut short with an ellipsis if it is too wide; nothing if not even its start fits. */
function fitted(text: string, room: number): string {
  const width = textWidth(text);
  if (width <= room) return text;
  const characters = [...text];
  for (let count = Math.floor((characters.length * room) / width); count > 1; count--) {
    const cut = `${characters.slice(0, count).join('')}…`;
    if (textWidth(cut) <= room) return cut;
  }
  return '';
}
