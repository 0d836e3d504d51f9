/** Log-linear models over a sequence: the linear-chain CRF and, without transitions, maximum entropy. */
import { remembered } from './numbers.ts';
import type { Rows } from './rows.ts';

export interface Shape {
  /** The traits of each state. A feature has a weight for each trait, so like states share what they learn. */
  readonly states: readonly (readonly number[])[];
  /** The states that may follow each. Without them, every place is classified alone. */
  readonly next?: readonly (readonly number[])[];
}

export interface Weights {
  /** A power of two of rows, each with a weight for every trait. */
  readonly features: Float32Array;
  readonly transitions: Float32Array;
}

/** Weights as they are saved, those of features in steps of `WEIGHT_STEP`. */
export interface PackedWeights {
  readonly features: Int8Array;
  readonly transitions: Float32Array;
}

export const WEIGHT_STEP = 1 / 32;

export const traitCount = remembered(({ states }: Shape) => 1 + Math.max(0, ...states.flat()));

/** A maximum-entropy model's shape for so many classes. */
export function classesShape(count: number): Shape {
  return { states: Array.from({ length: count }, (_, state) => (state === 0 ? [] : [state - 1])) };
}

/** Some places of a sequence, and the states on either side where those are known. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly before?: number;
  readonly after?: number;
}

export interface Marginals {
  /** Each place's posterior for each state. */
  readonly marginals: Float64Array;
}

export interface Inference extends Marginals {
  /** How often each transition is expected. Only counted for a `Stretch`, which is what is learnt. */
  readonly transitions: Float64Array;
  readonly logPartition: number;
}

/** Forward-backward, scaled at each place. */
export function infer(
  shape: Shape,
  weights: Weights | PackedWeights,
  rows: Rows,
  stretch?: Stretch,
): Inference {
  const { from, to, before, after }: Stretch = stretch ?? { from: 0, to: rows.count };
  const size = shape.states.length;
  const count = to - from;
  const local = potentialsOf(shape, weights.features, rows, from, to);
  const transitions = new Float64Array(size * size);
  let logPartition = 0;
  if (!shape.next) {
    for (let at = 0; at < count; at++) logPartition += Math.log(normalise(local, at * size, size));
    return { marginals: local, transitions, logPartition };
  }
  const moves = new Float64Array(size * size);
  shape.next.forEach((targets, state) => {
    for (const target of targets)
      moves[state * size + target] = Math.exp(weights.transitions[state * size + target] ?? 0);
  });
  const forward = new Float64Array(count * size);
  const scales = new Float64Array(count);
  for (let at = 0; at < count; at++) {
    for (let state = 0; state < size; state++) {
      let reach = at > 0 ? 0 : before === undefined ? 1 : (moves[before * size + state] ?? 0);
      for (let last = 0; at > 0 && last < size; last++)
        reach += (forward[(at - 1) * size + last] ?? 0) * (moves[last * size + state] ?? 0);
      const exit = at === count - 1 && after !== undefined ? (moves[state * size + after] ?? 0) : 1;
      local[at * size + state] = (local[at * size + state] ?? 0) * exit;
      forward[at * size + state] = reach * (local[at * size + state] ?? 0);
    }
    logPartition += Math.log((scales[at] = normalise(forward, at * size, size)));
  }
  const backward = new Float64Array(size).fill(1);
  const ahead = new Float64Array(size);
  for (let at = count - 1; at >= 0; at--) {
    for (let state = 0; state < size; state++) {
      const here = at * size + state;
      const marginal = (forward[here] = (forward[here] ?? 0) * (backward[state] ?? 0));
      ahead[state] = ((local[here] ?? 0) * (backward[state] ?? 0)) / (scales[at] ?? 1);
      if (at === 0 && before !== undefined) raise(transitions, before * size + state, marginal);
      if (at === count - 1 && after !== undefined) raise(transitions, state * size + after, marginal);
    }
    for (let last = 0; at > 0 && last < size; last++) {
      let sum = 0;
      for (let state = 0; state < size; state++) {
        const onward = (moves[last * size + state] ?? 0) * (ahead[state] ?? 0);
        sum += onward;
        if (stretch) raise(transitions, last * size + state, onward * (forward[(at - 1) * size + last] ?? 0));
      }
      backward[last] = sum;
    }
  }
  return { marginals: forward, transitions, logPartition };
}

function normalise(values: Float64Array, first: number, size: number): number {
  let sum = 0;
  for (let at = first; at < first + size; at++) sum += values[at] ?? 0;
  for (let at = first; at < first + size; at++) values[at] = (values[at] ?? 0) / sum;
  return sum;
}

function raise(values: Float64Array, at: number, amount: number): void {
  values[at] = (values[at] ?? 0) + amount;
}

/** Each place's posterior for a trait. */
export function traitPosteriors({ states }: Shape, { marginals }: Marginals, trait: number): Float32Array {
  const posteriors = new Float32Array(marginals.length / states.length);
  states.forEach((traits, state) => {
    if (!traits.includes(trait)) return;
    for (let at = 0; at < posteriors.length; at++)
      posteriors[at] = (posteriors[at] ?? 0) + (marginals[at * states.length + state] ?? 0);
  });
  return posteriors;
}

const oddsOf = (score: number): number => Math.exp(Math.max(-30, Math.min(30, score)));

function potentialsOf(
  shape: Shape,
  weights: Float32Array | Int8Array,
  rows: Rows,
  from: number,
  to: number,
): Float64Array {
  const { states } = shape;
  const { features, starts } = rows;
  const width = traitCount(shape);
  const mask = (weights.length / width - 1) | 0;
  // Packed weights are read as they are, since so many more of them stay in the cache.
  const unit = weights instanceof Int8Array ? WEIGHT_STEP : 1;
  const potentials = new Float64Array((to - from) * states.length);
  const odds = new Float64Array(width);
  for (let row = from, out = 0; row < to; row++) {
    const end = starts[row + 1] ?? 0;
    // Two traits at a time; with an odd number, the last is summed twice.
    for (let trait = 0; trait < width; trait += 2) {
      const onward = trait + 1 < width ? 1 : 0;
      let score = 0;
      let other = 0;
      for (let at = starts[row] ?? 0; at < end; at++) {
        const index = (Math.imul((features[at] ?? 0) & mask, width) + trait) | 0;
        score += weights[index] ?? 0;
        other += weights[(index + onward) | 0] ?? 0;
      }
      odds[trait] = oddsOf(unit * score);
      if (onward) odds[trait + 1] = oddsOf(unit * other);
    }
    for (let state = 0; state < states.length; state++) {
      const traits = states[state] ?? [];
      let potential = 1;
      for (let at = 0; at < traits.length; at++) potential *= odds[traits[at] ?? 0] ?? 1;
      potentials[out++] = potential;
    }
  }
  return potentials;
}
