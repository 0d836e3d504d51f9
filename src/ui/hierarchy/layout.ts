/** Gives a scene's items their rows and their places along them. */
import type { Level } from '../../graph/template.ts';
import type { Band } from './level-order.ts';
import type { Item, Scene } from './scene.ts';

export interface BandRows {
  readonly level: Level;
  readonly first: number;
  /** More than one where the level holds trees. */
  readonly count: number;
}

export interface Layout {
  readonly bands: readonly BandRows[];
  /** Each from left to right. */
  readonly rows: readonly (readonly Item[])[];
  readonly width: number;
}

const GAP = 4;

/** Lays out by structure: each leaf has a place of its own, and a parent stands over the middle of its children. */
export function layOutByStructure(
  scene: Scene,
  bands: readonly Band[],
  measure: (text: string) => number,
): Layout {
  const { rows, ranges } = stack(scene, bands);
  const keys = orderKeys(scene);
  const keyOf = (item: Item): number => keys.get(item) ?? 0;
  const upward = childrenFirst(scene);
  for (const item of upward) item.width = measure(item.text);
  const fullest = new Set(rows.reduce((most, row) => (row.length >= most.length ? row : most), []));
  const slotted = upward
    .filter((item) => item.children.length === 0 && (item.parents.length > 0 || fullest.has(item)))
    .sort((a, b) => keyOf(a) - keyOf(b));

  // A parent that is wider than its leaves together spreads them.
  const slots = slotted.map(({ width }) => width + GAP);
  const reach = new Map(slotted.map((item, at): [Item, [number, number]] => [item, [at, at]]));
  for (const item of upward.filter(({ children }) => children.length > 0)) {
    const ends = item.children.flatMap((child) => reach.get(child) ?? []);
    const [first, last] = [Math.min(...ends), Math.max(...ends)];
    reach.set(item, [first, last]);
    const lack = item.width + GAP - slots.slice(first, last + 1).reduce((sum, slot) => sum + slot, 0);
    for (let at = first; lack > 0 && at <= last; at++)
      slots[at] = (slots[at] ?? 0) + lack / (last - first + 1);
  }
  let edge = 0;
  slotted.forEach((item, at) => {
    item.x = edge + (slots[at] ?? 0) / 2;
    edge += slots[at] ?? 0;
  });
  for (const item of upward) {
    const xs = item.children.map(({ x }) => x);
    if (xs.length > 0) item.x = (Math.min(...xs) + Math.max(...xs)) / 2;
    else if (!reach.has(item)) item.x = interpolate(slotted, keyOf, keyOf(item));
  }
  for (const row of rows) spread(row.sort((a, b) => a.x - b.x));
  const left = Math.min(0, ...rows.flatMap((row) => row.slice(0, 1).map(({ x, width }) => x - width / 2)));
  for (const item of upward) item.x -= left;
  return {
    bands: ranges,
    rows,
    width: Math.max(1, ...rows.flatMap((row) => row.slice(-1).map(({ x, width }) => x + width / 2))),
  };
}

/** Lays out by time. A label that has no room is given no width, and is drawn as a dot. */
export function layOutByTime(
  scene: Scene,
  bands: readonly Band[],
  measure: (text: string) => number,
  xOf: (time: number) => number,
  width: number,
): Layout {
  const { rows, ranges } = stack(scene, bands);
  const keys = orderKeys(scene);
  for (const row of rows) {
    for (const item of row) {
      const key = keys.get(item) ?? 0;
      const [left, right] = [xOf(item.span?.start ?? key), xOf(item.span?.end ?? key)];
      item.x =
        right < 0 || left > width ? (left + right) / 2 : (Math.max(0, left) + Math.min(width, right)) / 2;
    }
    let edge = -Infinity;
    row
      .sort((a, b) => a.x - b.x)
      .forEach((item, at) => {
        const wanted = measure(item.text);
        item.width =
          item.x - wanted / 2 >= edge && item.x + wanted / 2 <= (row[at + 1]?.x ?? Infinity) - GAP
            ? wanted
            : 0;
        edge = item.x + item.width / 2 + 1;
      });
  }
  return { bands: ranges, rows, width };
}

function stack(scene: Scene, bands: readonly Band[]): { rows: Item[][]; ranges: BandRows[] } {
  const heights = new Map<Item, number>();
  for (const item of childrenFirst(scene)) {
    const within = item.children.filter(({ arc }) => arc.level === item.arc.level);
    heights.set(item, Math.max(-1, ...within.map((child) => heights.get(child) ?? 0)) + 1);
  }
  const rows: Item[][] = [];
  const ranges = bands.map(({ level, inverted }, at) => {
    const items = scene.items[at] ?? [];
    const [first, count] = [
      rows.length,
      1 + items.reduce((most, item) => Math.max(most, heights.get(item) ?? 0), 0),
    ];
    rows.push(...Array.from({ length: count }, (): Item[] => []));
    for (const item of items) {
      const height = heights.get(item) ?? 0;
      item.row = first + (inverted ? height : count - 1 - height);
      rows[item.row]?.push(item);
    }
    return { level, first, count };
  });
  return { rows, ranges };
}

function childrenFirst({ byArc }: Scene): Item[] {
  const waiting = new Map([...byArc.values()].map((item) => [item, item.children.length]));
  const ordered = [...byArc.values()].filter(({ children }) => children.length === 0);
  for (const item of ordered) {
    for (const parent of item.parents) {
      const left = (waiting.get(parent) ?? 0) - 1;
      waiting.set(parent, left);
      if (left === 0) ordered.push(parent);
    }
  }
  return ordered;
}

/** A number that orders items from left to right: the middle time, else one from the parent or the neighbours. */
function orderKeys(scene: Scene): Map<Item, number> {
  const keys = new Map<Item, number>();
  const timed = [...scene.byArc.values()].some(({ span }) => span);
  for (const items of scene.items) {
    const known = ({ span, parents }: Item): number | undefined =>
      span ? (span.start + span.end) / 2 : timed ? parents.map((parent) => keys.get(parent))[0] : undefined;
    let last = timed ? (items.map(known).find((key) => key !== undefined) ?? 0) - 1e-3 : 0;
    for (const item of items) {
      const key = known(item);
      last =
        item.span && key !== undefined
          ? key
          : Math.max(last + (timed ? 1e-6 : 1 / items.length), key ?? -Infinity);
      keys.set(item, last);
    }
  }
  return keys;
}

function interpolate(anchors: readonly Item[], keyOf: (item: Item) => number, key: number): number {
  const at = anchors.findIndex((anchor) => keyOf(anchor) >= key);
  const [before, after] = at < 0 ? [anchors.at(-1), undefined] : [anchors[at - 1], anchors[at]];
  if (!before || !after) return (before ?? after)?.x ?? 0;
  return before.x + ((after.x - before.x) * (key - keyOf(before))) / (keyOf(after) - keyOf(before));
}

/** Moves a row's items as little as will keep them apart: those that collide are shifted as one block. */
function spread(row: readonly Item[]): void {
  const blocks: { items: Item[]; width: number; wantedLefts: number }[] = [];
  for (const item of row) {
    let block = { items: [item], width: item.width + GAP, wantedLefts: item.x - (item.width + GAP) / 2 };
    for (
      let last = blocks.at(-1);
      last &&
      last.wantedLefts / last.items.length + last.width > block.wantedLefts / block.items.length + 1e-6;
      last = blocks.at(-1)
    ) {
      blocks.pop();
      block = {
        items: [...last.items, ...block.items],
        width: last.width + block.width,
        wantedLefts: last.wantedLefts + block.wantedLefts - block.items.length * last.width,
      };
    }
    blocks.push(block);
  }
  for (const { items, wantedLefts } of blocks) {
    let edge = wantedLefts / items.length;
    for (const item of items) {
      item.x = edge + (item.width + GAP) / 2;
      edge += item.width + GAP;
    }
  }
}
