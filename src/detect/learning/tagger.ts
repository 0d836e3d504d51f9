/** A recurrent tagger: summed embeddings of indicators, gated units that read each way, and a hidden layer. */
import { Dense, LANES, Recurrent, sigmoid } from './layers.ts';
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
}

export class Tagger {
  readonly embeddings: Float64Array;
  readonly layers: readonly Dense[];
  /** A row for each lane of each step. */
  readonly input: Float64Array;
  private readonly direct = new Dense(EMBEDDING, HIDDEN);
  private readonly top = new Dense(HIDDEN, OUTPUTS);
  private readonly sides: { readonly reader: Recurrent; readonly onward: Dense; states: Float64Array }[];
  private readonly hidden: Float64Array;

  constructor(indicators: number, mostSteps: number) {
    this.embeddings = new Float64Array(indicators * EMBEDDING);
    this.input = new Float64Array(mostSteps * LANES * EMBEDDING);
    this.hidden = new Float64Array(mostSteps * LANES * HIDDEN);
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
    for (let unit = 0; unit < EMBEDDING; unit += 4) {
      // prettier-ignore
      let a = 0, b = 0, c = 0, d = 0;
      for (let at = 0; at < indicators.length; at++) {
        const first = (indicators[at] ?? 0) * EMBEDDING + unit;
        a += embeddings[first] ?? 0;
        b += embeddings[first + 1] ?? 0;
        c += embeddings[first + 2] ?? 0;
        d += embeddings[first + 3] ?? 0;
      }
      const to = row * EMBEDDING + unit;
      input[to] = a;
      input[to + 1] = b;
      input[to + 2] = c;
      input[to + 3] = d;
    }
  }

  /** The log odds of each output at each row of the input. */
  forward(steps: number): Float64Array {
    const [{ input, hidden }, rows] = [this, steps * LANES];
    this.direct.forward(input, hidden.fill(0, 0, rows * HIDDEN), rows);
    for (const side of this.sides) {
      side.states = side.reader.forward(input, steps);
      side.onward.forward(side.states, hidden, rows);
    }
    for (let at = 0; at < rows * HIDDEN; at++) hidden[at] = Math.max(0, hidden[at] ?? 0);
    const scores = new Float64Array(rows * OUTPUTS);
    this.top.forward(hidden, scores, rows);
    return scores;
  }

  /** From the slopes of the last scores, adds to the layers' gradients and gives the slopes of the input. */
  backward(slopes: Float64Array, steps: number): Float64Array {
    const [{ input, hidden }, rows] = [this, steps * LANES];
    const through = (layer: Dense, read: Float64Array, own: Float64Array): Float64Array => {
      const earlier = new Float64Array(rows * layer.ins);
      layer.addGradient(read, own, rows);
      layer.backward(own, earlier, rows);
      return earlier;
    };
    const hiddenSlopes = through(this.top, hidden, slopes);
    for (let at = 0; at < hiddenSlopes.length; at++) if (hidden[at] === 0) hiddenSlopes[at] = 0;
    const inputSlopes = through(this.direct, input, hiddenSlopes);
    for (const { reader, onward, states } of this.sides)
      reader.backward(input, through(onward, states, hiddenSlopes), inputSlopes, steps);
    return inputSlopes;
  }
}

export function indicatorsAt({ active, width }: Inputs, place: number): Uint16Array {
  return place < 0 ? active.subarray(0, 0) : active.subarray(place * width, (place + 1) * width);
}

const unpacked = remembered(({ embeddings, layers }: PackedTagger): Tagger => {
  const tagger = new Tagger(embeddings.length / EMBEDDING, STRETCH + 2 * MARGIN);
  embeddings.forEach((weight, at) => (tagger.embeddings[at] = weight * EMBEDDING_STEP));
  tagger.layers.forEach(({ weights }, at) => weights.set(layers[at] ?? []));
  return tagger;
});

/** Each output's posterior at each place. */
export function taggerPosteriors(packed: PackedTagger, inputs: Inputs): Float32Array[] {
  const [tagger, count] = [unpacked(packed), inputs.active.length / inputs.width];
  const posteriors = Array.from({ length: OUTPUTS }, () => new Float32Array(count));
  const stretch = Math.ceil(count / LANES / Math.ceil(count / LANES / STRETCH));
  const steps = stretch + 2 * MARGIN;
  for (let from = 0; from < count; from += LANES * stretch) {
    const placeOf = (row: number): number =>
      from + (row % LANES) * stretch + Math.floor(row / LANES) - MARGIN;
    for (let row = 0; row < steps * LANES; row++) tagger.embed(row, indicatorsAt(inputs, placeOf(row)));
    const scores = tagger.forward(steps);
    posteriors.forEach((values, output) => {
      for (let row = MARGIN * LANES; row < (MARGIN + stretch) * LANES; row++)
        if (placeOf(row) < count) values[placeOf(row)] = sigmoid(scores[row * OUTPUTS + output] ?? 0);
    });
  }
  return posteriors;
}
