import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ErrorTable } from './edit-distance.ts';
import { networkOf } from './network.ts';
import { PlainTable } from './plain-distance.ts';

const wordOf = (id, start, more = {}) => ({ term: { id, ...more }, start });
const sideOf = (ids) => networkOf(ids.map((id, at) => wordOf(id, at)));

test('plain words are aligned just as the full table aligns them, ties included', () => {
  const side = (kinds) =>
    fc.array(fc.integer({ min: 1, max: kinds }), { maxLength: 110, size: 'max' }).map(sideOf);
  const sides = fc.constantFrom(2, 5, 40).chain((kinds) => fc.tuple(side(kinds), side(kinds)));
  fc.assert(
    fc.property(sides, ([reference, system]) => {
      const [plain, full] = [new PlainTable(reference, system), new ErrorTable(reference, system)];
      expect(PlainTable.suits(reference, system)).toBe(true);
      expect(plain.bestEnd().errors).toBe(full.bestEnd().errors);
      expect(plain.traceBack()).toEqual(full.traceBack());
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('so are long sides, in which most words are rare', () => {
  const side = fc.array(fc.oneof(fc.nat(3), fc.nat(300)), { minLength: 600, maxLength: 900 }).map(sideOf);
  fc.assert(
    fc.property(side, side, (reference, system) => {
      expect(new PlainTable(reference, system).traceBack()).toEqual(
        new ErrorTable(reference, system).traceBack(),
      );
    }),
    { seed: 2, numRuns: 5 },
  );
});

test('optional words, fragments and alternatives are left to the full table', () => {
  const choice = { branches: [[wordOf(1, 0)], []] };
  const unusual = [
    [wordOf(1, 0, { optional: true })],
    [wordOf(1, 0, { fragment: 'start' })],
    [choice],
    [choice, wordOf(2, 1)],
  ];
  for (const side of unusual.map(networkOf))
    expect([PlainTable.suits(side, sideOf([1])), PlainTable.suits(sideOf([1]), side)]).toEqual([
      false,
      false,
    ]);
});
