import { type Arc, type Extent, placeOf, type Seconds } from './model.ts';

/** An arc with its place in time. */
export interface Placed extends Extent {
  readonly arc: Arc;
}

interface Block {
  readonly items: Placed[];
  latestEnd: Seconds;
  /** By grain, so that zooming back in finds the work done. */
  thinned?: { readonly byLabel: boolean; readonly byGrain: Map<Seconds, readonly Placed[]> };
}

/** For drawing from afar: of a speaker's arcs that are shorter than `grain`, about one for each grain of time is enough. */
export interface Thinning {
  readonly grain: Seconds;
  /** The labels are the speakers' names. */
  readonly byLabel: boolean;
}

const BLOCK_SIZE = 256;

export function comparePlaced(a: Placed, b: Placed): number {
  return a.start - b.start || placeOf(a.arc) - placeOf(b.arc) || a.arc.id - b.arc.id;
}

/**
 * One level's arcs in order of start. They are kept in short blocks that know their latest end, so an edit
 * shifts one block and a look-up skips whole blocks, however long some arcs are.
 */
export class TimeIndex {
  private readonly blocks: Block[] = [];

  constructor(items: Placed[]) {
    items.sort(comparePlaced);
    for (let at = 0; at < items.length; at += BLOCK_SIZE) {
      this.blocks.push(blockOf(items.slice(at, at + BLOCK_SIZE)));
    }
  }

  get size(): number {
    return this.blocks.reduce((count, block) => count + block.items.length, 0);
  }

  get end(): Seconds {
    return this.blocks.reduce((latest, block) => Math.max(latest, block.latestEnd), -Infinity);
  }

  /** The arcs that overlap or touch the stretch, in order. */
  between(start: Seconds, end: Seconds, thinning?: Thinning): Placed[] {
    const found: Placed[] = [];
    if (start === -Infinity && end === Infinity && !thinning)
      return found.concat(...this.blocks.map(({ items }) => items));
    for (const block of this.blocks) {
      if (block.latestEnd < start) continue;
      for (const item of thinning ? thinned(block, thinning) : block.items) {
        if (item.start > end) return found;
        if (item.end >= start) found.push(item);
      }
    }
    return found;
  }

  /** The arc after (`1`) or before (`-1`) one that is in the index. */
  neighbour(item: Placed, step: 1 | -1): Placed | undefined {
    const [block, at] = this.locate((other) => comparePlaced(other, item) >= 0);
    return this.itemAt(block, at + step);
  }

  /** The first arc that starts at or after `time` (`1`), or the last that starts before it (`-1`). */
  from(time: Seconds, step: 1 | -1): Placed | undefined {
    const [block, at] = this.locate((other) => other.start >= time);
    return this.itemAt(block, step === 1 ? at : at - 1);
  }

  add(item: Placed): void {
    const [index, at] = this.locate((other) => comparePlaced(other, item) >= 0);
    const block = this.blocks[index];
    if (!block) {
      this.blocks.push(blockOf([item]));
      return;
    }
    block.items.splice(at, 0, item);
    block.thinned = undefined;
    block.latestEnd = Math.max(block.latestEnd, item.end);
    if (block.items.length < 2 * BLOCK_SIZE) return;
    const halves = [block.items.slice(0, BLOCK_SIZE), block.items.slice(BLOCK_SIZE)];
    this.blocks.splice(index, 1, ...halves.map(blockOf));
  }

  remove(item: Placed): void {
    const [index, at] = this.locate((other) => comparePlaced(other, item) >= 0);
    const items = this.blocks[index]?.items;
    if (!items || items[at]?.arc.id !== item.arc.id) return;
    items.splice(at, 1);
    if (items.length > 0) this.blocks[index] = blockOf(items);
    else this.blocks.splice(index, 1);
  }

  /** Block and offset of the first item that satisfies `reached`, or of the place after the last item. */
  private locate(reached: (item: Placed) => boolean): [number, number] {
    const passed = firstWhere(this.blocks, ({ items }) => {
      const last = items.at(-1);
      return last !== undefined && reached(last);
    });
    const index = Math.max(0, Math.min(passed, this.blocks.length - 1));
    return [index, firstWhere(this.blocks[index]?.items ?? [], reached)];
  }

  private itemAt(block: number, at: number): Placed | undefined {
    if (at < 0) return this.blocks[block - 1]?.items.at(-1);
    return this.blocks[block]?.items[at] ?? this.blocks[block + 1]?.items[0];
  }
}

function blockOf(items: Placed[]): Block {
  return { items, latestEnd: items.reduce((latest, item) => Math.max(latest, item.end), -Infinity) };
}

function thinned(block: Block, { grain: wanted, byLabel }: Thinning): readonly Placed[] {
  // A power of two, so that a pan or a small zoom finds it done.
  const grain = 2 ** Math.floor(Math.log2(wanted));
  if (block.thinned?.byLabel !== byLabel) block.thinned = { byLabel, byGrain: new Map() };
  const { byGrain } = block.thinned;
  const known = byGrain.get(grain);
  if (known) return known;
  const finer = byGrain.get(grain / 2) ?? byGrain.get(grain / 4) ?? block.items;
  const lastCells = new Map<string | undefined, number>();
  const items = finer.filter(({ arc, start, end }) => {
    if (end - start >= grain) return true;
    const speaker = arc.attributes.speaker ?? (byLabel ? arc.label : undefined);
    const cell = Math.floor(start / grain);
    return lastCells.get(speaker) !== cell && lastCells.set(speaker, cell);
  });
  byGrain.set(grain, items.length < finer.length ? items : finer);
  return items;
}

function firstWhere<T>(sorted: readonly T[], holds: (item: T) => boolean): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const item = sorted[middle];
    if (item !== undefined && holds(item)) high = middle;
    else low = middle + 1;
  }
  return low;
}
