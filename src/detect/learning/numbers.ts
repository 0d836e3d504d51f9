/** Hashes and seeded chance. Saved models depend on the hashes, so they must never change. */

export function mix(hash: number, value: number): number {
  const stirred = Math.imul(hash ^ Math.imul(value + 1, 0xcc9e2d51), 0x85ebca6b);
  return ((stirred ^ (stirred >>> 15)) + 0x1b873593) | 0;
}

export function hashText(text: string): number {
  let hash = 7;
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

/** Gives numbers from 0 up to 1. */
export type Random = () => number;

export function seeded(seed: number): Random {
  let count = 0;
  return () => (mix(mix(mix(seed, (count = (count + 1) | 0)), 1), 2) >>> 0) / 2 ** 32;
}

export function shuffled<T>(items: readonly T[], random: Random): T[] {
  return items
    .map((item) => ({ item, place: random() }))
    .sort((a, b) => a.place - b.place)
    .map(({ item }) => item);
}

/** The value that this share of the others lie below. Missing values (NaN) are left out. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const known = Float64Array.from(values)
    .filter((value) => !Number.isNaN(value))
    .sort();
  return known[Math.floor(share * (known.length - 1))] ?? NaN;
}

/** How many of the rising `edges` a value exceeds; -1 for a missing value. */
export function binOf(value: number, edges: readonly number[]): number {
  if (Number.isNaN(value)) return -1;
  let bin = 0;
  while (bin < edges.length && value > (edges[bin] ?? Infinity)) bin++;
  return bin;
}

/** Remembers a function's result for as long as its argument lives. */
export function remembered<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    const value = known.get(key) ?? make(key);
    known.set(key, value);
    return value;
  };
}
