/** Where a laid-out hierarchy's items and links lie on the screen. */
import type { Edge, Item } from './scene.ts';

export const BOX_HEIGHT = 18;
/** How far from a link, in pixels, a click still picks it. */
const LINK_REACH = 4;
const MARGIN = 120;

/** From the layout's units to pixels. */
export interface Frame {
  /** In the drawing, which is then moved across by `shift`. So scrolling changes no item. */
  readonly x: (item: Pick<Item, 'x'>) => number;
  readonly y: (row: number) => number;
  readonly shift: number;
  /** Of boxes and text. */
  readonly size: number;
  /** What lies wholly outside 0 to this width is not drawn. */
  readonly width: number;
  /** Where an item's times lie, if the picture is aligned with time. */
  readonly xOfTime?: (time: number) => number;
}

export type Line = readonly [x1: number, y1: number, x2: number, y2: number];

/** Whether any of what lies between two items is in view, or nearly. */
export function inView({ x, shift, width }: Frame, one: Item, other = one): boolean {
  return Math.max(x(one), x(other)) + shift > -MARGIN && Math.min(x(one), x(other)) + shift < width + MARGIN;
}

/** From the side of one box to that of the other. */
export function lineOf({ from, to }: Edge, { x, y, size }: Frame): Line {
  const side = Math.sign(to.row - from.row);
  const half = (item: Item): number => (item.width === 0 ? 2 : (BOX_HEIGHT * size) / 2);
  return [x(from), y(from.row) + (side || -1) * half(from), x(to), y(to.row) - (side || 1) * half(to)];
}

/** An association bows, so that it does not lie on a domination link; within a row, it arches over it. */
export function bowOf(edge: Edge, frame: Frame): { path: string; label: readonly [number, number] } {
  const [x1, y1, x2, y2] = lineOf(edge, frame);
  const rows = Math.abs(edge.to.row - edge.from.row);
  const [bendX, bendY] = rows === 0 ? [(x1 + x2) / 2, y1 - 22] : [(x1 + x2) / 2 + 18, (y1 + y2) / 2];
  // The type stands near the start, clear of the rows that the link passes.
  const along = rows > 1 ? 0.3 / rows : 0.5;
  const at = (first: number, bend: number, last: number): number =>
    (1 - along) ** 2 * first + 2 * along * (1 - along) * bend + along ** 2 * last;
  return {
    path: `M${x1} ${y1}Q${bendX} ${bendY} ${x2} ${y2}`,
    label: [at(x1, bendX, x2) + 4, at(y1, bendY, y2) + 3],
  };
}

/** The domination link that is nearest to a point of the picture, if any is within reach. */
export function dominationNear(edges: readonly Edge[], frame: Frame, x: number, y: number): number | null {
  let nearest: { id: number | null; distance: number } = { id: null, distance: LINK_REACH };
  for (const edge of edges) {
    if (!edge.link || edge.link.type !== undefined) continue;
    const distance = distanceTo(lineOf(edge, frame), x - frame.shift, y);
    if (distance <= nearest.distance) nearest = { id: edge.link.id, distance };
  }
  return nearest.id;
}

function distanceTo([x1, y1, x2, y2]: Line, x: number, y: number): number {
  const [across, down] = [x2 - x1, y2 - y1];
  const along = ((x - x1) * across + (y - y1) * down) / (across ** 2 + down ** 2 || 1);
  const share = Math.max(0, Math.min(1, along));
  return Math.hypot(x1 + share * across - x, y1 + share * down - y);
}
