/** Rows of a cost table, and the memory that they lie in. */

/** The part of a row that a best path may cross: columns `first` to `last`, stored from `costs[offset + first]`. */
export interface Row {
  first: number;
  last: number;
  readonly offset: number;
  readonly costs: Costs;
}

/** Whole numbers, which are quicker, unless an `@` brings fractions in. */
export type Costs = Int32Array | Float32Array;

/** The cost of what cannot be reached: far above any other, and still a small integer after many additions. */
export const NEVER = 2 ** 29;
export const EMPTY_ROW: Row = { first: 0, last: -1, offset: 0, costs: new Int32Array(0) };

const PAGE_CELLS = 1 << 18;

export function costAt(row: Row | undefined, column: number): number {
  return row && column >= row.first && column <= row.last ? (row.costs[row.offset + column] ?? NEVER) : NEVER;
}

export function widthOf({ first, last }: Row): number {
  return last - first + 1;
}

export function copyOf({ first, last, offset, costs }: Row): Row {
  return { first, last, offset: 0 - first, costs: costs.slice(offset + first, offset + last + 1) };
}

/** Hands out room for rows, and takes it all back at once. */
export class RowStore {
  /** The number of cells handed out. */
  used = 0;
  private readonly make: (cells: number) => Costs;
  private readonly pages: Costs[] = [];
  private page = 0;
  private free = 0;

  constructor(make: (cells: number) => Costs) {
    this.make = make;
  }

  /** A row with room from `first` to `last`, of which `keep` must then say how much was filled. */
  open(first: number, last: number): Row {
    const width = last - first + 1;
    for (; ; this.page++, this.free = 0) {
      const costs = (this.pages[this.page] ??= this.make(Math.max(PAGE_CELLS, 4 * width)));
      if (this.free + width <= costs.length) return { first, last, offset: this.free - first, costs };
    }
  }

  keep(cells: number): void {
    this.free += cells;
    this.used += cells;
  }

  clear(): void {
    this.used = this.page = this.free = 0;
  }
}
