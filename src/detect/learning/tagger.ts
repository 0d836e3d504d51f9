/** A recurrent tagger: summed embeddings of indicators, gated units that read each way, and a hidden layer. */
import { Dense, LANES, rectify, Recurrent, sigmoid } from './layers.ts';
import { remembered } from './numbers.ts';

export const EMBEDDING = 32;
export const OUTPUTS = 8;
export const EMBEDDING_STEP = 1 / 128;
const UNITS = 32;
const HIDDEN = 32;
/** A long sequence is read in stretches, each with a margin of context on either side. */
const STRETCH = 200;
const MARGIN = 12;

/** For each place, the numbers of the `width` indicators that are on. */
export interface Inputs {
  readonly active: Uint16Array;
  readonly width: number;
}

export interface PackedTagger {
  /** `EMBEDDING` weights for each indicator, in steps of `EMBEDDING_STEP`. */
  readonly embeddings: Int8Array;
  readonly layers: readonly Float32Array[];
  /** The weights of `Tagger.leanings`, which older models lack. */
  readonly leanings?: Float32Array;
}

/** For each row and output. */
export interface Scores {
  readonly scores: Float64Array;
  readonly shifts: Float64Array;
}

export class Tagger {
  readonly embeddings: Float64Array;
  readonly layers: readonly Dense[];
  /** A row for each lane of each step. */
  readonly input: Float64Array;
  /** How far a labeller who marks freely raises each score, and one who marks sparingly lowers it. */
  readonly leanings = new Dense(HIDDEN, OUTPUTS);
  private readonly direct = new Dense(EMBEDDING, HIDDEN);
  private readonly top = new Dense(HIDDEN, OUTPUTS);
  private readonly sides: { readonly reader: Recurrent; readonly onward: Dense; states: Float64Array }[];
  private readonly hidden: Float64Array;
  private readonly inputSlopes: Float64Array;
  private readonly hiddenSlopes: Float64Array;
  private readonly stateSlopes: Float64Array;

  constructor(indicators: number, mostSteps: number) {
    this.embeddings = new Float64Array(indicators * EMBEDDING);
    this.input = new Float64Array(mostSteps * LANES * EMBEDDING);
    this.hidden = new Float64Array(mostSteps * LANES * HIDDEN);
    this.inputSlopes = new Float64Array(this.input.length);
    this.hiddenSlopes = new Float64Array(this.hidden.length);
    this.stateSlopes = new Float64Array(mostSteps * LANES * UNITS);
    this.sides = ([1, -1] as const).map((direction) => ({
      reader: new Recurrent(EMBEDDING, UNITS, direction, mostSteps),
      onward: new Dense(UNITS, HIDDEN),
      states: new Float64Array(),
    }));
    const sides = this.sides.flatMap(({ reader, onward }) => [reader.fromInput, reader.fromState, onward]);
    this.layers = [...sides, this.direct, this.top];
  }

  /** Sets a row of the input to the sum of some indicators' embeddings. */
  embed(row: number, indicators: Uint16Array): void {
    const { input, embeddings } = this;
    // prettier-ignore
    for (let unit = 0; unit < EMBEDDING; unit += 8) {
      let a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0;
      for (let at = 0; at < indicators.length; at++) {
        const first = (indicators[at] ?? 0) * EMBEDDING + unit;
        a += embeddings[first] ?? 0; b += embeddings[first + 1] ?? 0;
        c += embeddings[first + 2] ?? 0; d += embeddings[first + 3] ?? 0;
        e += embeddings[first + 4] ?? 0; f += embeddings[first + 5] ?? 0;
        g += embeddings[first + 6] ?? 0; h += embeddings[first + 7] ?? 0;
      }
      const to = row * EMBEDDING + unit;
      input[to] = a; input[to + 1] = b; input[to + 2] = c; input[to + 3] = d;
      input[to + 4] = e; input[to + 5] = f; input[to + 6] = g; input[to + 7] = h;
    }
  }

  /** The log odds of each output at each row of the input, and what a leaning of 1 adds to them. */
  forward(steps: number): Scores {
    const [{ input, hidden }, rows] = [this, steps * LANES];
    this.direct.forward(input, hidden, rows);
    for (const side of this.sides) {
      side.states = side.reader.forward(input, steps);
      side.onward.addForward(side.states, hidden, rows);
    }
    rectify(hidden, rows * HIDDEN);
    const [scores, shifts] = [new Float64Array(rows * OUTPUTS), new Float64Array(rows * OUTPUTS)];
    this.top.forward(hidden, scores, rows);
    this.leanings.forward(hidden, shifts, rows);
    return { scores, shifts };
  }

  /** From the slopes of the last scores, adds to the layers' gradients and gives the slopes of the input. */
  backward(slopes: Scores, steps: number): Float64Array {
    const [{ input, hidden, inputSlopes, stateSlopes, hiddenSlopes }, rows] = [this, steps * LANES];
    this.top.learn(hidden, slopes.scores, hiddenSlopes.fill(0), rows);
    this.leanings.learn(hidden, slopes.shifts, hiddenSlopes, rows);
    for (let at = 0; at < hiddenSlopes.length; at++)
      hiddenSlopes[at] = (hiddenSlopes[at] ?? 0) * +((hidden[at] ?? 0) > 0);
    this.direct.learn(input, hiddenSlopes, inputSlopes.fill(0), rows);
    for (const { reader, onward, states } of this.sides) {
      onward.learn(states, hiddenSlopes, stateSlopes.fill(0), rows);
      reader.backward(input, stateSlopes, inputSlopes, steps);
    }
    return inputSlopes;
  }
}

export function indicatorsAt({ active, width }: Inputs, place: number): Uint16Array {
  return place < 0 ? active.subarray(0, 0) : active.subarray(place * width, (place + 1) * width);
}

const unpacked = remembered(({ embeddings, layers, leanings }: PackedTagger): Tagger => {
  const tagger = new Tagger(embeddings.length / EMBEDDING, STRETCH + 2 * MARGIN);
  embeddings.forEach((weight, at) => (tagger.embeddings[at] = weight * EMBEDDING_STEP));
  tagger.layers.forEach(({ weights }, at) => weights.set(layers[at] ?? []));
  tagger.leanings.weights.set(leanings ?? []);
  return tagger;
});

/**
 * Each output's posterior at each place: the mean of those for a free labeller and a sparing one.
 * `freeShares` is the weight of the first for each output, where it is not a half.
 */
export function taggerPosteriors(
  packed: PackedTagger,
  inputs: Inputs,
  freeShares: Readonly<Partial<Record<number, number>>> = {},
): Float32Array[] {
  const [tagger, count] = [unpacked(packed), inputs.active.length / inputs.width];
  const posteriors = Array.from({ length: OUTPUTS }, () => new Float32Array(count));
  const stretch = Math.ceil(count / LANES / Math.ceil(count / LANES / STRETCH));
  const steps = stretch + 2 * MARGIN;
  for (let from = 0; from < count; from += LANES * stretch) {
    for (let lane = 0; lane < LANES; lane++)
      embedLane(tagger, lane, inputs, from + lane * stretch - MARGIN, steps);
    const scores = tagger.forward(steps);
    posteriors.forEach((values, output) => {
      for (let lane = 0; lane < LANES; lane++) {
        const first = from + lane * stretch;
        readLane(
          scores,
          (MARGIN * LANES + lane) * OUTPUTS + output,
          freeShares[output] ?? 0.5,
          values.subarray(first, first + stretch),
        );
      }
    });
  }
  return posteriors;
}

function embedLane(tagger: Tagger, lane: number, inputs: Inputs, from: number, steps: number): void {
  for (let step = 0; step < steps; step++)
    tagger.embed(step * LANES + lane, indicatorsAt(inputs, from + step));
}

function readLane({ scores, shifts }: Scores, first: number, free: number, posteriors: Float32Array): void {
  for (let place = 0, at = first; place < posteriors.length; place++, at += LANES * OUTPUTS) {
    const score = scores[at] ?? 0;
    const shift = shifts[at] ?? 0;
    posteriors[place] = free * sigmoid(score + shift) + (1 - free) * sigmoid(score - shift);
  }
}
