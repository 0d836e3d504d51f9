/** The table of least costs: a row for each place in the reference, a column for each in the system's words. */
import type { Lattice } from './lattice.ts';
import { COST, matches, NOTHING, type Term } from './terms.ts';

/** The part of a row that a best path may cross: columns `first` to `last`, stored from `costs[offset + first]`. */
export interface Row {
  readonly first: number;
  readonly last: number;
  readonly offset: number;
  readonly costs: Float32Array;
}

export interface Pruning {
  /** Whether no path that is wanted leads through this cell. */
  isHopeless(row: number, column: number, cost: number): boolean;
  /** Sees each row before it is trimmed. */
  prepare?(row: Row): void;
}

const SUBSTITUTION = COST.substitution;
const EMPTY: Row = { first: 0, last: -1, offset: 0, costs: new Float32Array(0) };

export function costAt(row: Row | undefined, column: number): number {
  return row && column >= row.first && column <= row.last
    ? (row.costs[row.offset + column] ?? Infinity)
    : Infinity;
}

export function pairCost(reference: Term, system: Term): number {
  if (reference === NOTHING || system === NOTHING) return Infinity;
  return matches(reference, system) ? 0 : SUBSTITUTION;
}

/** Hands out room for rows, and takes it all back at once. */
export class RowStore {
  /** The number of cells handed out. */
  used = 0;
  private readonly pages: Float32Array[] = [];
  private page = 0;
  private free = 0;

  /** A row with room from `first` to `last`, of which `keep` must then say how much was filled. */
  open(first: number, last: number): Row {
    const width = last - first + 1;
    for (; ; this.page++, this.free = 0) {
      const costs = (this.pages[this.page] ??= new Float32Array(Math.max(1 << 18, 4 * width)));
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

export class CostTable {
  readonly rows: (Row | undefined)[] = [];
  private readonly reference: Lattice;
  private readonly system: Lattice;
  private readonly store: RowStore;
  private readonly ids: number[] = [];
  /** For each column, the next one that is more than a plain word after the column before it. */
  private readonly nextSpecial: number[] = [];
  private reaches?: Int32Array;

  constructor(reference: Lattice, system: Lattice, store: RowStore) {
    this.reference = reference;
    this.system = system;
    this.store = store;
    for (let column = 0; column <= system.size; column++) {
      const term = system.termAt(column);
      this.ids.push(term.id);
      if (term.gap !== COST.gap || term.fragment || system.joins.has(column))
        while (this.nextSpecial.length <= column) this.nextSpecial.push(column);
    }
    while (this.nextSpecial.length <= system.size) this.nextSpecial.push(system.size + 1);
  }

  /** Works out a row, up to a column, from the rows that it follows. */
  fill(place: number, limit: number, pruning?: Pruning): void {
    const above = this.above(place);
    const term = this.reference.termAt(place);
    const first = place === 0 ? 0 : above.first;
    if (first > limit || (place > 0 && above.last < first)) return void (this.rows[place] = EMPTY);
    const row = this.store.open(first, limit);
    const plain = term !== NOTHING && !term.fragment;
    const shared = Math.min(above.last, limit);
    let column = first;
    while (column <= shared) {
      const stop = plain && column > first ? Math.min(this.nextSpecial[column] ?? 0, shared + 1) : column;
      if (stop > column) fillPlain(above, row, this.ids, term, column, stop);
      else this.fillCell(above, row, term, column);
      column = Math.max(stop, column + 1);
    }
    if (place === 0) row.costs[row.offset + column++] = 0;
    if (pruning) return this.finishPruned(place, above, row, column, pruning);
    for (; column <= limit; column++) this.fillCell(above, row, term, column);
    this.store.keep(limit - first + 1);
    this.rows[place] = row;
  }

  /** Goes on from `from` while any cell that matters can lead there, then trims both ends. */
  private finishPruned(place: number, above: Row, row: Row, from: number, pruning: Pruning): void {
    const { offset, costs } = row;
    const reaches = (this.reaches ??= this.system.reaches());
    const term = this.reference.termAt(place);
    const isHopeless = (column: number): boolean => pruning.isHopeless(place, column, costAt(row, column));
    let [first, last] = [row.first, from - 1];
    pruning.prepare?.({ first, last, offset, costs });
    for (let column = from; column <= row.last && column <= (reaches[last] ?? 0); column++) {
      this.fillCell(above, row, term, column);
      if (!isHopeless(column)) last = column;
    }
    while (last >= first && isHopeless(last)) last--;
    this.store.keep(last - first + 1);
    while (first <= last && isHopeless(first)) first++;
    this.rows[place] = { first, last, offset, costs };
  }

  private fillCell(above: Row, row: Row, term: Term, column: number): void {
    let cost = costAt(above, column) + term.gap;
    if (column > 0) {
      const other = this.system.termAt(column);
      const pair = pairCost(term, other);
      const joins = this.system.joins.get(column);
      for (let at = 0; at < (joins?.length ?? 1); at++) {
        const earlier = joins?.[at] ?? column - 1;
        cost = Math.min(cost, costAt(above, earlier) + pair, costAt(row, earlier) + other.gap);
      }
    }
    row.costs[row.offset + column] = cost;
  }

  /** The least of the rows that a place follows. */
  private above(place: number): Row {
    if (place === 0) return EMPTY;
    const joins = this.reference.joins.get(place);
    if (!joins || joins.length === 1) return this.rows[joins?.[0] ?? place - 1] ?? EMPTY;
    const rows = joins.map((earlier) => this.rows[earlier] ?? EMPTY).filter((row) => row.first <= row.last);
    if (rows.length === 0) return EMPTY;
    const [first, last] = [Math.min(...rows.map((r) => r.first)), Math.max(...rows.map((r) => r.last))];
    const least = this.store.open(first, last);
    this.store.keep(last - first + 1);
    for (let column = first; column <= last; column++) {
      let cost = Infinity;
      for (const row of rows) cost = Math.min(cost, costAt(row, column));
      least.costs[least.offset + column] = cost;
    }
    return least;
  }
}

/** Nearly all of the time goes here: plain words on both sides, with the cells above and to the left at hand. */
function fillPlain(above: Row, row: Row, ids: number[], { id, gap }: Term, from: number, to: number): void {
  const { costs: upper, offset: upperOffset } = above;
  const { costs, offset } = row;
  let diagonal = upper[upperOffset + from - 1] ?? 0;
  let left = costs[offset + from - 1] ?? 0;
  for (let column = from; column < to; column++) {
    const up = upper[upperOffset + column] ?? 0;
    let cost = ids[column] === id ? diagonal : diagonal + SUBSTITUTION;
    if (up + gap < cost) cost = up + gap;
    if (left + 3 < cost) cost = left + 3;
    costs[offset + column] = left = Math.fround(cost);
    diagonal = up;
  }
}
