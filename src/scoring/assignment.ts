/**
 * Pairs rows with columns so that the total cost is least, by the Hungarian method in cubic time. Gives each
 * row's column, or -1 for the rows left over when columns are fewer. Costs must be finite. Ties go to earlier
 * rows and columns, in the order that NIST's speaker mapping also follows.
 *
 * @example
 * assign([[4, 1], [2, 8]]); // [1, 0]
 */
export function assign(costs: readonly ArrayLike<number>[]): number[] {
  const width = costs[0]?.length ?? 0;
  const size = Math.max(costs.length, width);
  const lines = (): Line[] => Array.from({ length: size }, (_, index) => newLine(index));
  const [rows, columns] = [lines(), lines()];
  const floors = columns.map(({ index }) =>
    rows.reduce((least, row) => Math.min(least, costs[row.index]?.[index] ?? 0), Infinity),
  );
  const excess: Excess = (row, { index }, price) =>
    (costs[row.index]?.[index] ?? 0) - (floors[index] ?? 0) - row.price + price;

  for (const row of rows) {
    const column = columns.find((free) => !free.mate && excess(row, free, 0) === 0);
    if (column) [row.mate, column.mate] = [column, row];
  }
  while (rows.some((row) => !row.mate)) {
    let column: Line | undefined = cheapestFreeColumn(rows, columns, excess);
    while (column?.via) {
      const row: Line = column.via;
      const released = row.mate;
      [row.mate, column.mate] = [column, row];
      column = released;
    }
  }
  return rows.slice(0, costs.length).map(({ mate }) => (mate && mate.index < width ? mate.index : -1));
}

/** A row or a column, with its dual variable. A column also knows the row that reaches it most cheaply. */
interface Line {
  readonly index: number;
  price: number;
  mate: Line | undefined;
  via: Line | undefined;
  distance: number;
}

type Excess = (row: Line, column: Line, columnPrice: number) => number;

function newLine(index: number): Line {
  return { index, price: 0, mate: undefined, via: undefined, distance: Infinity };
}

/** Searches from all free rows at once, adjusting prices, until a free column is reached at no excess. */
function cheapestFreeColumn(rows: readonly Line[], columns: readonly Line[], excess: Excess): Line {
  const reached = rows.filter((row) => !row.mate);
  for (const column of columns) column.distance = Infinity;
  for (let next = 0; ;) {
    for (let row = reached[next]; row; row = reached[++next]) {
      for (const column of columns) {
        const distance = Math.max(0, excess(row, column, column.price));
        if (Number.isNaN(distance)) throw new RangeError('The costs of an assignment must be finite');
        if (distance >= column.distance) continue;
        column.distance = distance;
        column.via = row;
        if (distance > 0) continue;
        if (!column.mate) return column;
        reached.push(column.mate);
      }
    }
    const waiting = columns.filter(({ distance }) => distance > 0);
    const step = waiting.reduce((least, { distance }) => Math.min(least, distance), Infinity);
    for (const row of reached) row.price += step;
    for (const column of columns) if (column.distance === 0) column.price += step;
    for (const column of waiting) {
      column.distance -= step;
      if (column.distance > 0) continue;
      if (!column.mate) return column;
      reached.push(column.mate);
    }
  }
}

/** As `assign`, but for the greatest total of gains. A pair that gains nothing is not made. */
export function assignGains(gains: readonly (readonly number[])[]): number[] {
  const gain = (row: number, column: number): number => gains[row]?.[column] ?? 0;
  const rows = gains.flatMap((line, row) => (line.some((value) => value > 0) ? [row] : []));
  const columns = (gains[0] ?? []).flatMap((_, column) =>
    rows.some((row) => gain(row, column) > 0) ? [column] : [],
  );
  const most = rows.reduce((top, row) => Math.max(top, ...(gains[row] ?? [])), 0);
  // The longer side searches, with a spare line on each side, and staying single costs a hair more than
  // the poorest pair. Among equally good answers, this picks the one that md-eval does.
  const turned = rows.length < columns.length;
  const places = Array.from({ length: Math.max(rows.length, columns.length) + 1 }, (_, at) => at);
  const cell = (a: number, b: number): [number, number] =>
    turned ? [rows[b] ?? -1, columns[a] ?? -1] : [rows[a] ?? -1, columns[b] ?? -1];
  const cost = (value: number): number => (value > 0 ? most - value : most * (1 + 1e-12));
  const chosen = gains.map(() => -1);
  assign(places.map((a) => places.map((b) => cost(gain(...cell(a, b)))))).forEach((b, a) => {
    const [row, column] = cell(a, b);
    if (gain(row, column) > 0) chosen[row] = column;
  });
  return chosen;
}
