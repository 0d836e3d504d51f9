/** Trains a log-linear model by averaged AdaGrad, with a Gaussian prior. */
import {
  infer,
  type PackedWeights,
  type Shape,
  type Stretch,
  traitCount,
  WEIGHT_STEP,
  type Weights,
} from './chain.ts';
import { type Random, shuffled } from './numbers.ts';
import type { Rows } from './rows.ts';

export interface Example {
  readonly rows: Rows;
  readonly states: Uint8Array;
}

export interface Pace {
  readonly rate: number;
  /** Where the sums of squared gradients start. More of it keeps rare features' weights smaller. */
  readonly caution: number;
  readonly prior: number;
}

/** A long sequence is learnt in stretches of this length, each given the true states around it. */
const STRETCH = 16;
const NEGLIGIBLE = 0.004;

/** The gradient of the negative log-likelihood: for each place and trait, and for each transition. */
export function gradientOf(
  shape: Shape,
  weights: Weights,
  { rows, states }: Example,
  stretch: Stretch,
): { traits: Float64Array; transitions: Float64Array } {
  const { from, to, before, after } = stretch;
  const [size, width] = [shape.states.length, traitCount(shape)];
  const { marginals, transitions } = infer(shape, weights, rows, stretch);
  const traits = new Float64Array((to - from) * width);
  for (let at = from; at < to; at++) {
    for (let state = 0; state < size; state++) {
      const excess = (marginals[(at - from) * size + state] ?? 0) - (states[at] === state ? 1 : 0);
      for (const trait of shape.states[state] ?? [])
        traits[(at - from) * width + trait] = (traits[(at - from) * width + trait] ?? 0) + excess;
    }
  }
  for (let at = from; shape.next && at <= to; at++) {
    const [last, state] = [at === from ? before : states[at - 1], at === to ? after : states[at]];
    if (last !== undefined && state !== undefined)
      transitions[last * size + state] = (transitions[last * size + state] ?? 0) - 1;
  }
  return { traits, transitions };
}

export class Learner {
  private readonly shape: Shape;
  private readonly pace: Pace;
  private readonly weights: Weights;
  private readonly squares: Weights;
  private readonly means: Weights;
  private epochs = 0;

  /** The table of weights grows with the number of `places` to learn from. */
  constructor(shape: Shape, places: number, pace: Pace) {
    const rows = 2 ** Math.max(12, Math.min(20, Math.ceil(Math.log2(2 * places + 1))));
    const filled = (value: number): Weights => ({
      features: new Float32Array(rows * traitCount(shape)).fill(value),
      transitions: new Float32Array(shape.states.length ** 2).fill(value),
    });
    [this.shape, this.pace] = [shape, pace];
    [this.weights, this.squares, this.means] = [filled(0), filled(pace.caution), filled(0)];
  }

  epoch(examples: readonly Example[], random: Random): void {
    const stretches = examples.flatMap((example) => {
      const { states } = example;
      const shift = Math.floor(random() * STRETCH);
      return Array.from({ length: Math.ceil((states.length + shift) / STRETCH) }, (_, at) => {
        const [from, to] = [
          Math.max(0, at * STRETCH - shift),
          Math.min(states.length, (at + 1) * STRETCH - shift),
        ];
        return { example, from, to, before: states[from - 1], after: states[to] };
      });
    });
    for (const stretch of shuffled(stretches, random)) this.step(stretch.example, stretch);
    // Later epochs count for more in the average.
    const share = 2 / (++this.epochs + 1);
    for (const part of ['features', 'transitions'] as const) {
      const [means, weights] = [this.means[part], this.weights[part]];
      for (let at = 0; at < means.length; at++)
        means[at] = (1 - share) * (means[at] ?? 0) + share * (weights[at] ?? 0);
    }
  }

  packed(): PackedWeights {
    const { features, transitions } = this.means;
    const steps = features.map((weight) => Math.max(-127, Math.min(127, Math.round(weight / WEIGHT_STEP))));
    return { features: new Int8Array(steps), transitions };
  }

  private step(example: Example, stretch: Stretch): void {
    const { traits, transitions } = gradientOf(this.shape, this.weights, example, stretch);
    const { features, starts } = example.rows;
    const [{ rate, prior }, width] = [this.pace, traitCount(this.shape)];
    const [weights, squares] = [this.weights.features, this.squares.features];
    const mask = weights.length / width - 1;
    for (let place = 0; place < traits.length; place++) {
      const excess = traits[place] ?? 0;
      if (!(Math.abs(excess) > NEGLIGIBLE)) continue;
      const [row, trait] = [stretch.from + Math.floor(place / width), place % width];
      for (let at = starts[row] ?? 0, end = starts[row + 1] ?? 0; at < end; at++) {
        const index = ((features[at] ?? 0) & mask) * width + trait;
        const gradient = excess + prior * (weights[index] ?? 0);
        const square = (squares[index] = (squares[index] ?? 0) + gradient * gradient);
        weights[index] = (weights[index] ?? 0) - (rate * gradient) / Math.sqrt(square);
      }
    }
    for (let move = 0; this.shape.next && move < transitions.length; move++) {
      const gradient = transitions[move] || 0;
      const square = (this.squares.transitions[move] = (this.squares.transitions[move] ?? 0) + gradient ** 2);
      this.weights.transitions[move] =
        (this.weights.transitions[move] ?? 0) - (4 * rate * gradient) / Math.sqrt(square);
    }
  }
}
