/** The table of least costs: a row for each place in the reference, a column for each in the system's words. */
import type { Lattice } from './lattice.ts';
import { costAt, EMPTY_ROW, NEVER, type Row, RowStore, widthOf } from './rows.ts';
import { COST, matches, NOTHING, type Term } from './terms.ts';
import type { Word } from './words.ts';

export interface Pruning {
  /** Whether no path that is wanted leads through this cell. */
  isHopeless(row: number, column: number, cost: number): boolean;
  /** Sees each row before it is trimmed. */
  prepare?(row: Row): void;
}

const { substitution: SUBSTITUTION, gap: GAP } = COST;

// Tables are made one at a time and by the thousand, so they share their memory.
const wholeNumbers = new RowStore((cells) => new Int32Array(cells));
const fractions = new RowStore((cells) => new Float32Array(cells));
/** The id of each column's term. */
let ids = new Int32Array(0);
/** For each column, the next one that is more than a plain word after the column before it. */
let nextSpecial = new Int32Array(0);

export function pairCost(reference: Term, system: Term): number {
  if (reference === NOTHING || system === NOTHING) return NEVER;
  return matches(reference, system) ? 0 : SUBSTITUTION;
}

const isNothing = ({ term }: Word): boolean => term === NOTHING;

/** Only the latest table made can be used. */
export class CostTable {
  readonly rows: Row[];
  readonly store: RowStore;
  private readonly reference: Lattice;
  private readonly system: Lattice;
  private reaches?: Int32Array;

  constructor(reference: Lattice, system: Lattice) {
    this.reference = reference;
    this.system = system;
    this.rows = new Array<Row>(reference.size + 1);
    this.store = reference.words.some(isNothing) || system.words.some(isNothing) ? fractions : wholeNumbers;
    this.store.clear();
    if (ids.length <= system.size) {
      ids = new Int32Array(2 * system.size + 1);
      nextSpecial = new Int32Array(ids.length);
    }
    for (let column = system.size, next = column + 1; column >= 0; column--) {
      const term = system.termAt(column);
      if (term.gap !== GAP || term.fragment || system.joinsAt(column)) next = column;
      ids[column] = term.id;
      nextSpecial[column] = next;
    }
  }

  /** Works out a row, up to a column, from the rows that it follows. */
  fill(place: number, limit: number, pruning?: Pruning): void {
    const above = this.above(place);
    const { first } = above;
    if (first > limit || (place > 0 && above.last < first)) return void (this.rows[place] = EMPTY_ROW);
    const term = this.reference.termAt(place);
    const row = (this.rows[place] = this.store.open(first, limit));
    row.costs[row.offset + first] = place === 0 ? 0 : costAt(above, first) + term.gap;
    const fillRun = this.store === wholeNumbers ? fillWholeNumbers : fillFractions;
    const isPlain = term !== NOTHING && !term.fragment;
    const shared = Math.min(above.last, limit);
    let column = first + 1;
    while (column <= shared) {
      const stop = isPlain ? Math.min(nextSpecial[column] ?? 0, shared + 1) : column;
      if (stop > column) fillRun(above, row, term, column, stop);
      else this.fillCell(above, row, term, column);
      column = Math.max(stop, column + 1);
    }
    if (pruning) return this.finishPruned(place, above, row, column, pruning);
    for (; column <= limit; column++) this.fillCell(above, row, term, column);
    this.store.keep(widthOf(row));
  }

  /** Goes on from `from` while any cell that matters can lead there, then trims both ends. */
  private finishPruned(place: number, above: Row, row: Row, from: number, pruning: Pruning): void {
    const reaches = (this.reaches ??= this.system.reaches());
    const term = this.reference.termAt(place);
    const limit = row.last;
    let { first } = row;
    let last = (row.last = from - 1);
    pruning.prepare?.(row);
    for (let column = from; column <= limit && column <= (reaches[last] ?? 0); column++) {
      this.fillCell(above, row, term, (row.last = column));
      if (!pruning.isHopeless(place, column, costAt(row, column))) last = column;
    }
    while (last >= first && pruning.isHopeless(place, last, costAt(row, last))) last--;
    this.store.keep(last - first + 1);
    while (first <= last && pruning.isHopeless(place, first, costAt(row, first))) first++;
    row.first = first;
    row.last = last;
  }

  private fillCell(above: Row, row: Row, term: Term, column: number): void {
    const other = this.system.termAt(column);
    const pair = pairCost(term, other);
    const joins = this.system.joinsAt(column);
    let cost = Math.min(NEVER, costAt(above, column) + term.gap);
    for (let at = 0; at < (joins?.length ?? 1); at++) {
      const earlier = joins?.[at] ?? column - 1;
      cost = Math.min(cost, costAt(above, earlier) + pair, costAt(row, earlier) + other.gap);
    }
    row.costs[row.offset + column] = cost;
  }

  /** The least of the rows that a place follows. */
  private above(place: number): Row {
    if (place === 0) return EMPTY_ROW;
    const joins = this.reference.joinsAt(place);
    if (!joins || joins.length === 1) return this.rows[joins?.[0] ?? place - 1] ?? EMPTY_ROW;
    const rows = joins.map((earlier) => this.rows[earlier] ?? EMPTY_ROW).filter((row) => widthOf(row) > 0);
    if (rows.length === 0) return EMPTY_ROW;
    const least = this.store.open(
      Math.min(...rows.map(({ first }) => first)),
      Math.max(...rows.map(({ last }) => last)),
    );
    this.store.keep(widthOf(least));
    for (let column = least.first; column <= least.last; column++) {
      let cost = NEVER;
      for (const row of rows) cost = Math.min(cost, costAt(row, column));
      least.costs[least.offset + column] = cost;
    }
    return least;
  }
}

/** Nearly all of the time goes here, so it has no branch to guess: plain words, with all three neighbours at hand. */
function fillWholeNumbers(above: Row, { costs, offset }: Row, term: Term, from: number, to: number): void {
  const upper = above.costs;
  const [columnIds, id, gap, shift] = [ids, term.id | 0, term.gap | 0, above.offset | 0];
  let diagonal = (upper[shift + from - 1] ?? 0) | 0;
  let left = (costs[offset + from - 1] ?? 0) | 0;
  for (let column = from; column < to; column++) {
    const up = (upper[(shift + column) | 0] ?? 0) | 0;
    const difference = (columnIds[column] ?? 0) ^ id;
    const paired = (diagonal + (((difference | -difference) >> 31) & SUBSTITUTION)) | 0;
    left = lesser(lesser(paired, (up + gap) | 0), (left + GAP) | 0);
    costs[(offset + column) | 0] = left;
    diagonal = up;
  }
}

function lesser(a: number, b: number): number {
  const excess = (b - a) | 0;
  return (a + (excess & (excess >> 31))) | 0;
}

function fillFractions(
  above: Row,
  { costs, offset }: Row,
  { id, gap }: Term,
  from: number,
  to: number,
): void {
  for (let column = from; column < to; column++) {
    const paired = (above.costs[above.offset + column - 1] ?? 0) + (ids[column] === id ? 0 : SUBSTITUTION);
    const deleted = (above.costs[above.offset + column] ?? 0) + gap;
    costs[offset + column] = Math.min(paired, deleted, (costs[offset + column - 1] ?? 0) + GAP);
  }
}
