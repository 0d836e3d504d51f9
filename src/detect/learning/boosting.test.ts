import { describe, expect, test } from 'vitest';
import { boost, boostedPosterior, VALUES } from './boosting.ts';
import { seeded } from './numbers.ts';

describe('boosted trees', () => {
  const random = seeded(9);
  const below = (limit: number) => Math.floor(random() * limit);
  const NAMES = [3, 17, 40, 64, 90, VALUES - 1];
  // A name, an even number, and noise. Every other name turns the number's meaning round.
  const rows = Array.from({ length: 1500 }, () => Uint8Array.of(NAMES[below(6)], 2 * below(20), below(4)));
  const isEvent = ([name, number]: Uint8Array) => (NAMES.indexOf(name) % 2 === 0) !== number > 12;
  const trees = boost(rows, rows.map(isEvent), [true, false, false], random);

  test('learn what only a set of names and a threshold tell together, for numbers never seen too', () => {
    for (const name of NAMES) {
      for (const number of [0, 5, 11, 15, 38, 100]) {
        const row = Uint8Array.of(name, number, 1);
        expect(boostedPosterior(trees, row), String(row)).toBeCloseTo(Number(isEvent(row)), 0.7);
      }
    }
  });

  test('give the share of events where nothing tells them apart', () => {
    const same = Array.from({ length: 1000 }, () => Uint8Array.of(1, 1));
    const truths = same.map((_, at) => at % 4 === 0);
    expect(boostedPosterior(boost(same, truths, [true, false], random), same[0])).toBeCloseTo(0.25, 1.7);
  });
});
