import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from './testing/graphs.ts';
import { KeyList } from './key-list.ts';

test('keys are told apart and found in any order, sorted or not', () => {
  const keys = fc.array(fc.constantFrom(...'abcdefg'));
  fc.assert(
    fc.property(keys, keys, fc.boolean(), (given, wanted, sorted) => {
      const added = sorted ? given.toSorted() : given;
      const list = new KeyList();
      expect(added.map((key) => list.add(key))).toEqual(added.map((key, at) => added.indexOf(key) === at));
      const distinct = [...new Set(added)];
      expect(wanted.map((key) => list.placeOf(key))).toEqual(wanted.map((key) => distinct.indexOf(key)));
    }),
    SEEDED,
  );
});
