/** The costs of aligning several speakers with a system, for the cells that a path within a budget can pass. */
import { COST } from '../wer/terms.ts';
import { Floor, type Stream } from './floor.ts';
import { type Arcs, arcsOf, lesser, type Network, successorsOf } from './network.ts';

export const UNREACHED = 0xffff;
/** A smaller table is quicker to fill than to prune. */
const FEWEST_CELLS_PRUNED = 4000;

/** A speaker's words, and the number of rows between one of their places and the next. */
export interface Axis extends Stream {
  readonly stride: number;
  readonly after: readonly (readonly number[])[];
}

/** One row for each combination of the speakers' places, and in it one cell for each place of the system's. */
export class StreamTable {
  readonly axes: Axis[] = [];
  private readonly arcs: Arcs;
  /** For each of the system's places, its first arc. */
  private readonly firstArcs: Int32Array;
  /** One bound is close where the system's words run short, and the other where the reference's do. */
  private readonly floors: { readonly scarce: Floor; readonly plenty: Floor } | null;
  /** For each row, where its cells are stored, its first column, and the column after its last. */
  private readonly extents: Int32Array;
  private readonly waiting: Uint8Array;
  private readonly places: Int32Array;
  /** The row being filled, and the columns of it that have been touched. */
  private readonly open: Int32Array;
  private first = 0;
  private last = 0;
  private store = new Uint16Array(256);
  private stored = 0;

  constructor(said: readonly Stream[], heard: Network) {
    let rows = 1;
    for (const stream of said) {
      const { words, before, ends, pairCosts } = stream;
      this.axes.push({ words, before, ends, pairCosts, stride: rows, after: successorsOf(stream) });
      rows *= before.length;
    }
    const width = heard.before.length;
    this.arcs = arcsOf(heard);
    this.firstArcs = new Int32Array(width + 1).fill(this.arcs.arcTo.length);
    this.arcs.arcFrom.forEach((from, arc, all) =>
      this.firstArcs.fill(arc, (all[arc - 1] ?? -1) + 1, from + 1),
    );
    const isPruned = said.length > 1 && rows * width >= FEWEST_CELLS_PRUNED;
    const floorAt = (price: number): Floor => new Floor(said, heard, this.arcs, price);
    this.floors = isPruned ? { scarce: floorAt(2 * COST.gap - COST.substitution), plenty: floorAt(0) } : null;
    this.extents = new Int32Array(3 * rows);
    this.waiting = new Uint8Array(rows);
    this.places = new Int32Array(said.length);
    this.open = new Int32Array(width).fill(UNREACHED);
  }

  /** The least budget that is worth trying. */
  leastBudget(): number {
    const [{ floors }, start] = [this, new Int32Array(this.axes.length)];
    return floors ? Math.max(floors.scarce.at(start, 0), floors.plenty.at(start, 0)) : UNREACHED - 1;
  }

  /** Every cell on a path within the budget gets its true cost, and no other gets less than its own. */
  fill(budget: number): void {
    const { waiting, places, axes } = this;
    this.stored = 0;
    for (let row = 0; row >= 0; row = waiting.indexOf(1, row + 1)) {
      waiting[row] = 0;
      this.first = row === 0 ? 0 : this.open.length;
      this.last = 0;
      if (row === 0) this.open[0] = 0;
      for (let speaker = 0; speaker < axes.length; speaker++) this.arrive(row, speaker);
      this.insert(budget);
      if (!this.keep(row, budget)) continue;
      for (let speaker = 0; speaker < axes.length; speaker++) {
        const axis = axes[speaker];
        const place = places[speaker] ?? 0;
        if (axis)
          for (const later of axis.after[place] ?? []) waiting[row + (later - place) * axis.stride] = 1;
      }
    }
  }

  at(row: number, column: number): number {
    const { extents } = this;
    const isKept = column >= (extents[3 * row + 1] ?? 0) && column < (extents[3 * row + 2] ?? 0);
    return isKept ? (this.store[(extents[3 * row] ?? 0) + column] ?? UNREACHED) : UNREACHED;
  }

  /** Lowers the open row's costs by way of one speaker's word, deleted or paired. */
  private arrive(row: number, speaker: number): void {
    const { extents, open, store, firstArcs } = this;
    const { arcFrom, arcTo } = this.arcs;
    const axis = this.axes[speaker];
    if (!axis) return;
    const place = (this.places[speaker] = placeOn(axis, row));
    if (place === 0) return;
    const gap = axis.words[place - 1]?.term.gap ?? 0;
    const pairCosts = axis.pairCosts[place - 1];
    if (!pairCosts) return;
    for (const earlier of axis.before[place] ?? []) {
      const from = 3 * (row - (place - earlier) * axis.stride);
      const offset = extents[from] ?? 0;
      const first = extents[from + 1] ?? 0;
      const end = extents[from + 2] ?? 0;
      if (first >= end) continue;
      let last = Math.max(this.last, end - 1);
      for (let column = first; column < end; column++)
        open[column] = lesser(open[column] ?? 0, (store[offset + column] ?? 0) + gap);
      for (let arc = firstArcs[first] ?? 0, endArc = firstArcs[end] ?? 0; arc < endArc; arc++) {
        const to = arcTo[arc] ?? 0;
        open[to] = lesser(open[to] ?? 0, (store[offset + (arcFrom[arc] ?? 0)] ?? 0) + (pairCosts[to] ?? 0));
        if (to > last) last = to;
      }
      this.first = Math.min(this.first, first);
      this.last = last;
    }
  }

  private insert(budget: number): void {
    const { open } = this;
    const { arcFrom, arcTo } = this.arcs;
    for (let arc = this.firstArcs[this.first] ?? 0; arc < arcTo.length; arc++) {
      const from = arcFrom[arc] ?? 0;
      const to = arcTo[arc] ?? 0;
      if (from > this.last) break;
      if (to > this.last) {
        if (this.isHopeless(from, budget)) continue;
        this.last = to;
      }
      open[to] = lesser(open[to] ?? 0, (open[from] ?? 0) + COST.gap);
    }
  }

  /** Stores the open row without its hopeless ends, and tells whether anything was left. */
  private keep(row: number, budget: number): boolean {
    const { open, extents } = this;
    let { first, last } = this;
    while (first <= last && this.isHopeless(first, budget)) first++;
    while (first < last && this.isHopeless(last, budget)) last--;
    if (this.stored + open.length > this.store.length) {
      const larger = new Uint16Array(2 * (this.stored + open.length));
      larger.set(this.store);
      this.store = larger;
    }
    extents[3 * row] = this.stored - first;
    extents[3 * row + 1] = first;
    extents[3 * row + 2] = last + 1;
    for (let column = first; column <= last; column++) this.store[this.stored++] = open[column] ?? 0;
    for (let column = this.first; column <= this.last; column++) open[column] = UNREACHED;
    return first <= last;
  }

  private isHopeless(column: number, budget: number): boolean {
    const left = budget - (this.open[column] ?? 0);
    const { floors, places } = this;
    if (!floors) return left < 0;
    return floors.scarce.at(places, column) > left || floors.plenty.at(places, column) > left;
  }
}

export function placeOn({ stride, before }: Axis, row: number): number {
  return ((row / stride) | 0) % before.length;
}
