import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assign, assignGains } from './assignment.ts';

const matrices = fc.integer({ min: 1, max: 5 }).chain((width) =>
  fc.array(
    fc.array(
      fc.integer({ min: 0, max: 30 }).map((tenths) => tenths / 10),
      { minLength: width, maxLength: width },
    ),
    { minLength: 1, maxLength: 5 },
  ),
);

/** The total of every way to make as many pairs as the matrix allows. */
function totals(matrix: number[][], free = matrix[0].map((_, at) => at)): number[] {
  const [row, ...rest] = matrix;
  if (!row) return [0];
  const paired = free.flatMap((at) =>
    totals(
      rest,
      free.filter((other) => other !== at),
    ).map((sum) => sum + row[at]),
  );
  return matrix.length > free.length ? [...paired, ...totals(rest, free)] : paired;
}

test('finds the least cost and the greatest gain, using no column twice', () => {
  fc.assert(
    fc.property(matrices, (matrix) => {
      for (const [chosen, best] of [
        [assign(matrix), Math.min] as const,
        [assignGains(matrix), Math.max] as const,
      ]) {
        const used = chosen.filter((column) => column >= 0);
        expect(new Set(used).size).toBe(used.length);
        expect(chosen.reduce((sum, column, row) => sum + (matrix[row][column] ?? 0), 0)).toBeCloseTo(
          best(...totals(matrix)),
        );
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('leaves unpaired what has no partner or gains nothing', () => {
  expect(assign([])).toEqual([]);
  expect(assign([[], []])).toEqual([-1, -1]);
  expect(
    assignGains([
      [5, 0],
      [1, 0],
    ]),
  ).toEqual([0, -1]);
});
