/** Adam with weight decay, for the networks. */
import type { Dense, Learnable } from './layers.ts';
import type { Random } from './numbers.ts';

export interface Moments extends Learnable {
  readonly means: Float64Array;
  readonly squares: Float64Array;
}

export function withMoments({ weights, gradient }: Learnable): Moments {
  const { length } = weights;
  return { weights, gradient, means: new Float64Array(length), squares: new Float64Array(length).fill(0.1) };
}

export function scatter(weights: Float64Array, size: number, random: Random): void {
  weights.forEach((_, at) => (weights[at] = size * (2 * random() - 1)));
}

/** Gives a layer its first weights, by chance. */
export function started(layer: Dense, random: Random): Moments {
  scatter(layer.weights.subarray(0, layer.ins * layer.outs), Math.sqrt(1.5 / layer.ins), random);
  return withMoments(layer);
}

/** Follows the gradient of some weights, and clears it. */
export function descend(
  { weights, gradient, means, squares }: Moments,
  rate: number,
  decay: number,
  from = 0,
  to = weights.length,
): void {
  for (let at = from; at < to; at++) {
    const slope = gradient[at] ?? 0;
    const mean = (means[at] = 0.8 * (means[at] ?? 0) + 0.2 * slope);
    const square = (squares[at] = 0.995 * (squares[at] ?? 0) + 0.005 * slope * slope);
    weights[at] = (1 - rate * decay) * (weights[at] ?? 0) - (rate * mean) / Math.sqrt(square + 1e-6);
    gradient[at] = 0;
  }
}

/** Runs of numbers from 0 up to 1, each from anywhere in one table. Dropout needs too many to draw them singly. */
export function chances(random: Random): (count: number) => Float32Array {
  const table = Float32Array.from({ length: 2 ** 17 }, random);
  return (count) => {
    if (count > table.length / 2) return Float32Array.from({ length: count }, random);
    return table.subarray(Math.floor(random() * (table.length - count)));
  };
}
