/** Trains the recurrent tagger on cross-entropy, by Adam with weight decay and dropout. */
import { LANES, type Learnable, sigmoid } from './layers.ts';
import type { Random } from './numbers.ts';
import {
  EMBEDDING,
  EMBEDDING_STEP,
  indicatorsAt,
  type Inputs,
  OUTPUTS,
  type PackedTagger,
  Tagger,
} from './tagger.ts';

export const STEPS = 40;
const RATE = 0.005;
const DECAY = 0.03;
const EMBEDDING_DECAY = 0.1;
const INDICATOR_DROPOUT = 0.08;
const UNIT_DROPOUT = 0.12;

/** `STEPS` places of a sequence, which may reach beyond its ends. */
export interface Excerpt {
  readonly inputs: Inputs;
  /** Bit `n` is output `n`, which is learnt if that bit of `known` is set. */
  readonly truths: Uint8Array;
  readonly known: number;
  readonly from: number;
}

interface Moments extends Learnable {
  readonly means: Float64Array;
  readonly squares: Float64Array;
}

function withMoments({ weights, gradient }: Learnable): Moments {
  const { length } = weights;
  return { weights, gradient, means: new Float64Array(length), squares: new Float64Array(length).fill(0.1) };
}

function descend(moments: Moments, from: number, to: number, rate: number, decay: number): void {
  const { weights, gradient, means, squares } = moments;
  for (let at = from; at < to; at++) {
    const slope = gradient[at] ?? 0;
    const mean = (means[at] = 0.8 * (means[at] ?? 0) + 0.2 * slope);
    const square = (squares[at] = 0.995 * (squares[at] ?? 0) + 0.005 * slope * slope);
    weights[at] = (1 - rate * decay) * (weights[at] ?? 0) - (rate * mean) / Math.sqrt(square + 1e-6);
    gradient[at] = 0;
  }
}

export class TaggerLearner {
  readonly tagger: Tagger;
  readonly embeddings: Moments;
  private readonly layers: readonly Moments[];
  private readonly used: Uint8Array;

  constructor(indicators: number, random: Random) {
    const { embeddings, layers } = (this.tagger = new Tagger(indicators, STEPS));
    const scatter = (weights: Float64Array, size: number): void =>
      weights.forEach((_, at) => (weights[at] = size * (2 * random() - 1)));
    scatter(embeddings, 0.05);
    for (const { weights, ins, outs } of layers)
      scatter(weights.subarray(0, ins * outs), Math.sqrt(1.5 / ins));
    this.embeddings = withMoments({ weights: embeddings, gradient: new Float64Array(embeddings.length) });
    this.layers = layers.map(withMoments);
    this.used = new Uint8Array(indicators);
  }

  /** Adds the gradient of the loss on an excerpt for each lane, with dropout if there is `random`. */
  addGradient(excerpts: readonly Excerpt[], random?: Random): void {
    const { tagger, used } = this;
    const [{ input }, { gradient }] = [tagger, this.embeddings];
    const rows = new Array<Uint16Array>(STEPS * LANES).fill(new Uint16Array());
    excerpts.forEach(({ inputs, from }, lane) => {
      for (let step = 0; step < STEPS; step++) rows[step * LANES + lane] = indicatorsAt(inputs, from + step);
    });
    const read = random ? thinned(rows, random) : rows;
    read.forEach((indicators, row) => tagger.embed(row, indicators));
    const scales = new Float64Array(input.length).fill(1);
    for (let at = 0; random && at < input.length; at++) {
      scales[at] = random() < UNIT_DROPOUT ? 0 : 1 / (1 - UNIT_DROPOUT) / (1 - INDICATOR_DROPOUT);
      input[at] = (input[at] ?? 0) * (scales[at] ?? 0);
    }
    const slopes = tagger.backward(excessOf(tagger.forward(STEPS), excerpts), STEPS);
    for (let at = 0; at < slopes.length; at++) slopes[at] = (slopes[at] ?? 0) * (scales[at] ?? 0);
    read.forEach((indicators, row) => {
      for (let at = 0; at < indicators.length; at++) {
        const indicator = indicators[at] ?? 0;
        used[indicator] = 1;
        for (let unit = 0, to = indicator * EMBEDDING; unit < EMBEDDING; unit++, to++)
          gradient[to] = (gradient[to] ?? 0) + (slopes[row * EMBEDDING + unit] ?? 0);
      }
    });
  }

  /** Follows the gradient, and clears it. `pace` is from 0 to 1. */
  step(pace: number): void {
    const rate = RATE * pace;
    for (const layer of this.layers) descend(layer, 0, layer.weights.length, rate, DECAY);
    for (let at = this.used.indexOf(1); at >= 0; at = this.used.indexOf(1, at + 1))
      descend(this.embeddings, at * EMBEDDING, (at + 1) * EMBEDDING, rate, EMBEDDING_DECAY);
    this.used.fill(0);
  }

  packed(): PackedTagger {
    const { embeddings, layers } = this.tagger;
    return {
      embeddings: Int8Array.from(embeddings, (weight) =>
        Math.max(-127, Math.min(127, Math.round(weight / EMBEDDING_STEP))),
      ),
      layers: layers.map(({ weights }) => Float32Array.from(weights)),
    };
  }
}

function thinned(rows: readonly Uint16Array[], random: Random): Uint16Array[] {
  const kept = new Uint16Array(rows.reduce((sum, { length }) => sum + length, 0));
  let size = 0;
  return rows.map((row) => {
    const first = size;
    for (let at = 0; at < row.length; at++) if (random() > INDICATOR_DROPOUT) kept[size++] = row[at] ?? 0;
    return kept.subarray(first, size);
  });
}

/** Each posterior less its truth, which is the slope of the cross-entropy. */
function excessOf(scores: Float64Array, excerpts: readonly Excerpt[]): Float64Array {
  const excess = new Float64Array(scores.length);
  excerpts.forEach(({ truths, known, from }, lane) => {
    for (let place = Math.max(0, from); place < Math.min(truths.length, from + STEPS); place++) {
      for (let output = 0, at = ((place - from) * LANES + lane) * OUTPUTS; output < OUTPUTS; output++, at++)
        if ((known >> output) & 1)
          excess[at] = sigmoid(scores[at] ?? 0) - (((truths[place] ?? 0) >> output) & 1);
    }
  });
  return excess;
}
