/** The cheapest alignment of two networks of words, with ties settled as sclite settles them. */
import { CostTable, pairCost, type Pruning } from './cost-table.ts';
import { Lattice } from './lattice.ts';
import { beam, type Cell, towards } from './pruning.ts';
import { copyOf, costAt, NEVER, widthOf } from './rows.ts';
import { NOTHING } from './terms.ts';
import type { Item, Step } from './words.ts';

/** The sizes, in cells, above which a table is pruned, and above which only some of its rows are kept. */
export interface Limits {
  readonly whole: number;
  readonly held: number;
}

const LIMITS: Limits = { whole: 20_000, held: 1 << 20 };

export function align(reference: readonly Item[], system: readonly Item[], limits = LIMITS): Step[] {
  return new Alignment(new Lattice(reference), new Lattice(system), limits).run();
}

class Alignment {
  private readonly reference: Lattice;
  private readonly system: Lattice;
  private readonly limits: Limits;
  private readonly table: CostTable;
  private readonly steps: Step[] = [];
  /** Where the way back has got to. */
  private readonly at = { row: 0, column: 0, cost: 0 };

  constructor(reference: Lattice, system: Lattice, limits: Limits) {
    this.reference = reference;
    this.system = system;
    this.limits = limits;
    this.table = new CostTable(reference, system);
  }

  run(): Step[] {
    const { reference, system, table } = this;
    if ((reference.size + 1) * (system.size + 1) <= this.limits.whole) {
      for (let place = 0; place <= reference.size; place++) table.fill(place, system.size);
      this.bestEnd();
      this.traceBack(-1);
    } else this.runPruned();
    return this.steps.reverse();
  }

  /**
   * A narrow search finds some path. Its cost rules out most cells, but none on any best path, so ties come
   * out as in the whole table. The stretch between two kept rows is filled again on the way back.
   */
  private runPruned(): void {
    const { reference, system, table, at } = this;
    const remainders = [reference.remainders(), system.remainders()] as const;
    this.sweep(beam(reference.ends));
    const kept = this.sweep(towards(remainders, this.bestEnd().cost));
    this.bestEnd();
    this.traceBack(kept.pop() ?? -1);
    for (const from of kept.reverse()) {
      const pruning = towards(remainders, at.cost, at);
      table.store.clear();
      for (let place = from + 1; place <= at.row; place++) table.fill(place, at.column, pruning);
      this.traceBack(from);
    }
  }

  /** Fills every row. Gives -1, then the rows that were kept when the store was emptied. */
  private sweep(pruning: Pruning): number[] {
    const { reference, system, table } = this;
    const reaches = reference.reaches();
    const { store } = table;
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

  /** Moves to the cheapest end. */
  private bestEnd(): Cell {
    this.moveToCheapest(this.reference.ends, 0, this.system.ends, 0);
    return this.at;
  }

  /** Moves to the first cheapest cell among some rows and columns; where there is no list, there is just the one. */
  private moveToCheapest(rows: Places, onlyRow: number, columns: Places, onlyColumn: number): void {
    const { at } = this;
    at.cost = NEVER;
    for (let r = 0; r < (rows?.length ?? 1); r++) {
      for (let c = 0; c < (columns?.length ?? 1); c++) {
        const row = rows?.[r] ?? onlyRow;
        const column = columns?.[c] ?? onlyColumn;
        const cost = row < 0 ? NEVER : costAt(this.table.rows[row], column);
        if (cost >= at.cost) continue;
        at.row = row;
        at.column = column;
        at.cost = cost;
      }
    }
  }

  /** Follows the best path back to a row, or with -1 to the start. A pair beats an insertion beats a deletion. */
  private traceBack(until: number): void {
    const { reference, system, at, steps } = this;
    while (at.row > until && at.row + at.column > 0) {
      const { row, column, cost } = at;
      const said = reference.termAt(row);
      const heard = system.termAt(column);
      this.moveToCheapest(reference.joinsAt(row), row - 1, system.joinsAt(column), column - 1);
      if (Math.fround(at.cost + pairCost(said, heard)) === cost) {
        steps.push({ reference: reference.words[row - 1], system: system.words[column - 1] });
        continue;
      }
      this.moveToCheapest(undefined, row, system.joinsAt(column), column - 1);
      if (Math.fround(at.cost + heard.gap) === cost) {
        if (heard !== NOTHING) steps.push({ reference: undefined, system: system.words[column - 1] });
        continue;
      }
      this.moveToCheapest(reference.joinsAt(row), row - 1, undefined, column);
      if (at.cost === NEVER) throw new Error('The alignment lost its path');
      if (said !== NOTHING) steps.push({ reference: reference.words[row - 1], system: undefined });
    }
  }
}

type Places = readonly number[] | undefined;
