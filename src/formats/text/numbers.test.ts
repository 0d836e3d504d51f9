import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from '../testing/graphs.ts';
import { parseNumber } from './numbers.ts';

test('digits and points read as the language reads them, at any length', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^\d{0,10}\.?\d{1,10}\.?$/), (text) => {
      expect(parseNumber(text)).toBe(Number(text));
    }),
    { ...SEEDED, numRuns: 3000 },
  );
  expect(['', '.', '1/2', '1:2', ' 1'].map(parseNumber)).toEqual([NaN, NaN, NaN, NaN, NaN]);
});
