/** The cheapest alignment of two networks of words, with ties settled as sclite settles them. */
import { costAt, CostTable, pairCost, type Pruning, type Row, RowStore } from './cost-table.ts';
import { Lattice } from './lattice.ts';
import { beam, type Cell, towards } from './pruning.ts';
import { NOTHING } from './terms.ts';
import type { Item, Step } from './words.ts';

/** The sizes, in cells, above which a table is pruned, and above which only some of its rows are kept. */
export interface Limits {
  readonly whole: number;
  readonly held: number;
}

const LIMITS: Limits = { whole: 20_000, held: 1 << 20 };
const store = new RowStore();

export function align(reference: readonly Item[], system: readonly Item[], limits = LIMITS): Step[] {
  return new Alignment(new Lattice(reference), new Lattice(system), limits).run();
}

class Alignment {
  private readonly reference: Lattice;
  private readonly system: Lattice;
  private readonly limits: Limits;
  private readonly table: CostTable;
  private readonly steps: Step[] = [];

  constructor(reference: Lattice, system: Lattice, limits: Limits) {
    this.reference = reference;
    this.system = system;
    this.limits = limits;
    this.table = new CostTable(reference, system, store);
  }

  run(): Step[] {
    const { reference, system, table } = this;
    store.clear();
    if ((reference.size + 1) * (system.size + 1) <= this.limits.whole) {
      for (let place = 0; place <= reference.size; place++) table.fill(place, system.size);
      this.traceBack(this.bestEnd(), -1);
    } else this.runPruned();
    return this.steps.reverse();
  }

  /**
   * A narrow search finds some path. Its cost rules out most cells, but none on any best path, so ties come
   * out as in the whole table. The stretch between two kept rows is filled again on the way back.
   */
  private runPruned(): void {
    const { reference, system, table } = this;
    const remainders = [reference.remainders(), system.remainders()] as const;
    this.sweep(beam(reference.ends));
    const kept = this.sweep(towards(remainders, this.bestEnd().cost));
    let cell = this.traceBack(this.bestEnd(), kept.pop() ?? -1);
    for (let from = kept.pop(); from !== undefined; from = kept.pop()) {
      const pruning = towards(remainders, cell.cost, cell);
      store.clear();
      for (let place = from + 1; place <= cell.row; place++) table.fill(place, cell.column, pruning);
      cell = this.traceBack(cell, from);
    }
  }

  /** Fills every row. Gives -1, then the rows that were kept when the store was emptied. */
  private sweep(pruning: Pruning): number[] {
    const { reference, system, table } = this;
    const reaches = reference.reaches();
    const kept = [-1];
    store.clear();
    for (let place = 0; place <= reference.size; place++) {
      table.fill(place, system.size, pruning);
      const row = table.rows[place];
      const onEveryPath = place > 0 && reaches[place - 1] === place;
      // Wide rows are kept less often, so that the kept ones take no more room than the store.
      if (row && onEveryPath && store.used > Math.max(this.limits.held, kept.length * widthOf(row))) {
        table.rows[place] = copyOf(row);
        kept.push(place);
        store.clear();
      }
    }
    return kept;
  }

  private bestEnd(): Cell {
    return this.cheapest(this.reference.ends, this.system.ends);
  }

  private cheapest(rows: readonly number[], columns: readonly number[]): Cell {
    let best = { row: 0, column: 0, cost: Infinity };
    for (const row of rows) {
      for (const column of columns) {
        const cost = costAt(this.table.rows[row], column);
        if (cost < best.cost) best = { row, column, cost };
      }
    }
    return best;
  }

  /** Follows the best path back to a row, or with -1 to the start. A pair beats an insertion beats a deletion. */
  private traceBack(from: Cell, until: number): Cell {
    const { reference, system } = this;
    let cell = from;
    while (cell.row > until && cell.row + cell.column > 0) {
      const { row, column, cost } = cell;
      const [said, heard] = [reference.termAt(row), system.termAt(column)];
      const [rows, columns] = [reference.before(row), system.before(column)];
      cell = this.cheapest(row > 0 ? rows : [], columns);
      if (Math.fround(cell.cost + pairCost(said, heard)) === cost) {
        this.steps.push({ reference: reference.words[row - 1], system: system.words[column - 1] });
        continue;
      }
      cell = this.cheapest([row], columns);
      if (row === 0 || Math.fround(cell.cost + heard.gap) === cost) {
        if (heard !== NOTHING) this.steps.push({ reference: undefined, system: system.words[column - 1] });
        continue;
      }
      cell = this.cheapest(rows, [column]);
      if (said !== NOTHING) this.steps.push({ reference: reference.words[row - 1], system: undefined });
    }
    return cell;
  }
}

function widthOf({ first, last }: Row): number {
  return last - first + 1;
}

function copyOf({ first, last, offset, costs }: Row): Row {
  return { first, last, offset: -first, costs: costs.slice(offset + first, offset + last + 1) };
}
