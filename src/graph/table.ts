import type { Diff } from './change.ts';

/** Records by id. Ids are small and dense, so an array is faster and leaner than a map. */
export class Table<T extends { readonly id: number }> {
  private readonly rows: (T | undefined)[];
  private count = 0;

  constructor(records: readonly T[]) {
    const dense = records.every((record, at) => record.id === at);
    this.rows = dense ? records.slice() : [];
    if (!dense) for (const record of records) this.rows[record.id] = record;
    this.count = records.length;
  }

  get size(): number {
    return this.count;
  }

  /** An id never used here, even by a record since removed: undo may bring that one back. */
  get freshId(): number {
    return this.rows.length;
  }

  find(id: number): T | undefined {
    return this.rows[id];
  }

  all(): T[] {
    // `filter` would grow its result step by step, which takes several times as long.
    const { rows } = this;
    const all = new Array<T>(this.count);
    let count = 0;
    for (let id = 0; id < rows.length; id++) {
      const row = rows[id];
      if (row !== undefined) all[count++] = row;
    }
    all.length = count;
    return all;
  }

  forEach(visit: (record: T) => void): void {
    const { rows } = this;
    for (let id = 0; id < rows.length; id++) {
      const row = rows[id];
      if (row !== undefined) visit(row);
    }
  }

  apply(diffs: readonly Diff<T>[]): void {
    for (const [before, after] of diffs) {
      if (after) this.rows[after.id] = after;
      else if (before) this.rows[before.id] = undefined;
      this.count += (after ? 1 : 0) - (before ? 1 : 0);
    }
  }
}
