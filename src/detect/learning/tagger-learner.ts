/** Trains the recurrent tagger on cross-entropy, by Adam with weight decay and dropout. */
import { chances, descend, type Moments, scatter, started, withMoments } from './adam.ts';
import { LANES, sigmoid } from './layers.ts';
import type { Random } from './numbers.ts';
import {
  EMBEDDING,
  EMBEDDING_STEP,
  indicatorsAt,
  type Inputs,
  OUTPUTS,
  type PackedTagger,
  type Scores,
  Tagger,
} from './tagger.ts';

export const STEPS = 40;
const ROWS = STEPS * LANES;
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
  /** For each output, 1 if its labeller marks it freely, -1 if sparingly, and 0 or nothing if that is not known. */
  readonly leanings?: readonly number[];
}

export class TaggerLearner {
  readonly tagger: Tagger;
  readonly embeddings: Moments;
  private readonly layers: readonly Moments[];
  private readonly used: Uint8Array;
  private readonly draw: (count: number) => Float32Array;
  private readonly scales = new Float64Array(ROWS * EMBEDDING);

  constructor(indicators: number, random: Random) {
    const { embeddings, layers, leanings } = (this.tagger = new Tagger(indicators, STEPS));
    scatter(embeddings, 0.05, random);
    this.embeddings = withMoments({ weights: embeddings, gradient: new Float64Array(embeddings.length) });
    this.layers = [...layers.map((layer) => started(layer, random)), withMoments(leanings)];
    this.used = new Uint8Array(indicators);
    this.draw = chances(random);
  }

  /** Adds the gradient of the loss on an excerpt for each lane, with dropout if `shaken`. */
  addGradient(excerpts: readonly Excerpt[], shaken = false): void {
    const { tagger, used, scales } = this;
    const [{ input }, { gradient }] = [tagger, this.embeddings];
    const rows = new Array<Uint16Array>(ROWS).fill(new Uint16Array());
    excerpts.forEach(({ inputs, from }, lane) => {
      for (let step = 0; step < STEPS; step++) rows[step * LANES + lane] = indicatorsAt(inputs, from + step);
    });
    const read = shaken ? thinned(rows, this.draw) : rows;
    read.forEach((indicators, row) => tagger.embed(row, indicators));
    const [luck, dropout] = [this.draw(input.length), shaken ? UNIT_DROPOUT : 0];
    const boost = shaken ? 1 / (1 - UNIT_DROPOUT) / (1 - INDICATOR_DROPOUT) : 1;
    for (let at = 0; at < input.length; at++) {
      scales[at] = boost * +((luck[at] ?? 0) >= dropout);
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
    for (const layer of this.layers) descend(layer, rate, DECAY);
    for (let at = this.used.indexOf(1); at >= 0; at = this.used.indexOf(1, at + 1))
      descend(this.embeddings, rate, EMBEDDING_DECAY, at * EMBEDDING, (at + 1) * EMBEDDING);
    this.used.fill(0);
  }

  packed(): PackedTagger {
    const { embeddings, layers, leanings } = this.tagger;
    return {
      embeddings: Int8Array.from(embeddings, (weight) =>
        Math.max(-127, Math.min(127, Math.round(weight / EMBEDDING_STEP))),
      ),
      layers: layers.map(({ weights }) => Float32Array.from(weights)),
      leanings: Float32Array.from(leanings.weights),
    };
  }
}

function thinned(rows: readonly Uint16Array[], draw: (count: number) => Float32Array): Uint16Array[] {
  const kept = new Uint16Array(rows.reduce((sum, { length }) => sum + length, 0));
  const luck = draw(kept.length);
  let [size, drawn] = [0, 0];
  return rows.map((row) => {
    const first = size;
    for (let at = 0; at < row.length; at++)
      if ((luck[drawn++] ?? 0) > INDICATOR_DROPOUT) kept[size++] = row[at] ?? 0;
    return kept.subarray(first, size);
  });
}

/** The slopes of the cross-entropy. That by a score is the posterior less its truth. */
function excessOf({ scores, shifts }: Scores, excerpts: readonly Excerpt[]): Scores {
  const [excess, leant] = [new Float64Array(scores.length), new Float64Array(scores.length)];
  excerpts.forEach(({ truths, known, from, leanings }, lane) => {
    for (let place = Math.max(0, from); place < Math.min(truths.length, from + STEPS); place++) {
      for (let output = 0, at = ((place - from) * LANES + lane) * OUTPUTS; output < OUTPUTS; output++, at++) {
        if (!((known >> output) & 1)) continue;
        const leaning = leanings?.[output] ?? 0;
        const posterior = sigmoid((scores[at] ?? 0) + leaning * (shifts[at] ?? 0));
        leant[at] = leaning * (excess[at] = posterior - (((truths[place] ?? 0) >> output) & 1));
      }
    }
  });
  return { scores: excess, shifts: leant };
}
