/** Word classes induced from bigrams: each word moves to the class that makes the text most likely. */

const ROUNDS = 5;
const SMALL = Float64Array.from({ length: 1 << 16 }, (_, count) => count && count * Math.log(count));
const entropy = (count: number): number => (count < 65536 ? (SMALL[count] ?? 0) : count * Math.log(count));

/** Words are numbered from the most frequent. Each of the first `fixed` keeps a class to itself. */
export function induceClasses(
  sequences: readonly (readonly number[])[],
  words: number,
  classes: number,
  fixed: number,
): Uint8Array {
  const tables = (): Map<number, number>[] => Array.from({ length: words }, () => new Map<number, number>());
  const [following, preceding] = [tables(), tables()];
  const classOf = Uint8Array.from({ length: words }, (_, word) => Math.min(word, classes - 1));
  const [pairs, sizes, counts] = [
    new Int32Array(classes ** 2),
    new Int32Array(classes),
    new Int32Array(words),
  ];
  const raise = (array: Int32Array, at: number, by: number): number => (array[at] = (array[at] ?? 0) + by);
  for (const tokens of sequences) {
    for (let at = 1; at < tokens.length; at++) {
      const [first, second] = [tokens[at - 1] ?? 0, tokens[at] ?? 0];
      // Repetitions say nothing of a word's class.
      if (first !== second) following[first]?.set(second, (following[first].get(second) ?? 0) + 1);
    }
  }
  following.forEach((others, first) => {
    for (const [second, count] of others) {
      preceding[second]?.set(first, count);
      raise(pairs, (classOf[first] ?? 0) * classes + (classOf[second] ?? 0), count);
      raise(sizes, classOf[first] ?? 0, count);
      raise(counts, first, count);
    }
  });
  const byClass = (others: Map<number, number> | undefined): { kind: number; count: number }[] => {
    const sums = new Map<number, number>();
    others?.forEach((count, word) =>
      sums.set(classOf[word] ?? 0, (sums.get(classOf[word] ?? 0) ?? 0) + count),
    );
    return [...sums].map(([kind, count]) => ({ kind, count }));
  };
  const gainOf = (had: number, more: number): number => entropy(had + more) - entropy(had);
  for (let round = 0; round < ROUNDS; round++) {
    for (let word = fixed; word < words; word++) {
      const [after, before] = [byClass(following[word]), byClass(preceding[word])];
      const move = (own: number, sign: number): void => {
        for (const { kind, count } of after) raise(pairs, own * classes + kind, sign * count);
        for (const { kind, count } of before) raise(pairs, kind * classes + own, sign * count);
        raise(sizes, own, sign * (counts[word] ?? 0));
        classOf[word] = own;
      };
      move(classOf[word] ?? 0, -1);
      let [best, most] = [fixed, -Infinity];
      for (let own = fixed; own < classes; own++) {
        let gain = -2 * gainOf(sizes[own] ?? 0, counts[word] ?? 0);
        for (const { kind, count } of after) gain += gainOf(pairs[own * classes + kind] ?? 0, count);
        for (const { kind, count } of before) gain += gainOf(pairs[kind * classes + own] ?? 0, count);
        if (gain > most) [best, most] = [own, gain];
      }
      move(best, 1);
    }
  }
  return classOf;
}
