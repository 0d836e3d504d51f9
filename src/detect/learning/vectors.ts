/** Word vectors: the main axes of each word's positive mutual information with the words on either side. */
import type { Random } from './numbers.ts';

export const VECTOR = 24;
const NEIGHBOURS = 1000;
const ROUNDS = 12;
/** The length of every vector. */
const UNIT = 32;

/** `VECTOR` numbers for each of `words`, which are numbered from the most frequent. */
export function induceVectors(
  sequences: readonly (readonly number[])[],
  words: number,
  random: Random,
): Int8Array {
  const contexts = 2 * NEIGHBOURS;
  const counts = new Map<number, number>();
  const [ofWord, ofContext] = [new Float64Array(words), new Float64Array(contexts)];
  const tally = (word: number, neighbour: number, side: number): void => {
    if (word >= words || neighbour >= NEIGHBOURS) return;
    const context = 2 * neighbour + side;
    counts.set(word * contexts + context, (counts.get(word * contexts + context) ?? 0) + 1);
    ofWord[word] = (ofWord[word] ?? 0) + 1;
    ofContext[context] = (ofContext[context] ?? 0) + 1;
  };
  for (const tokens of sequences) {
    for (let at = 1; at < tokens.length; at++) {
      tally(tokens[at] ?? 0, tokens[at - 1] ?? 0, 0);
      tally(tokens[at - 1] ?? 0, tokens[at] ?? 0, 1);
    }
  }
  // The power keeps rare contexts from counting for too much.
  const total = ofContext.reduce((sum, count) => sum + count ** 0.75, 0);
  const cells = [...counts].flatMap(([key, count]) => {
    const [word, context] = [Math.floor(key / contexts), key % contexts];
    const value = Math.log((count * total) / (ofWord[word] ?? 1) / (ofContext[context] ?? 1) ** 0.75);
    return value > 0 ? { word, context, value } : [];
  });

  // Each axis is found by power iteration, at right angles to those before it.
  const axes: { along: Float64Array; weight: number }[] = [];
  while (axes.length < VECTOR) {
    let [along, size] = [Float64Array.from({ length: words }, () => random() - 0.5), 0];
    for (let round = 0; round < ROUNDS; round++) {
      const [across, next] = [new Float64Array(contexts), new Float64Array(words)];
      for (const { word, context, value } of cells)
        across[context] = (across[context] ?? 0) + value * (along[word] ?? 0);
      for (const { word, context, value } of cells)
        next[word] = (next[word] ?? 0) + value * (across[context] ?? 0);
      for (const earlier of axes) {
        const shared = dot(next, earlier.along);
        earlier.along.forEach((value, word) => (next[word] = (next[word] ?? 0) - shared * value));
      }
      size = Math.sqrt(dot(next, next));
      along = next.map((value) => (size < 1e-6 ? 0 : value / size));
    }
    axes.push({ along, weight: size ** 0.25 });
  }
  const vectors = new Int8Array(words * VECTOR);
  for (let word = 0; word < words; word++) {
    const vector = axes.map(({ along, weight }) => weight * (along[word] ?? 0));
    const length = Math.hypot(...vector) || 1;
    vectors.set(
      vector.map((value) => Math.round((UNIT * value) / length)),
      word * VECTOR,
    );
  }
  return vectors;
}

const dot = (a: Float64Array, b: Float64Array): number =>
  a.reduce((sum, value, at) => sum + value * (b[at] ?? 0), 0);

/** The cosine of two words' vectors. */
export function likeness(vectors: Int8Array, word: number, other: number): number {
  let sum = 0;
  for (let at = 0; at < VECTOR; at++)
    sum += (vectors[word * VECTOR + at] ?? 0) * (vectors[other * VECTOR + at] ?? 0);
  return sum / UNIT ** 2;
}
