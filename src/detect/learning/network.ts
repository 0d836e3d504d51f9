/** A network with one hidden layer over indicator inputs. It learns the interactions that no template names. */
import { type Random, remembered } from './numbers.ts';

export const HIDDEN = 64;
const STEP = 1 / 64;
const RATE = 0.06;
const OUTPUT_RATE = 0.004;
const DROPOUT = 0.12;

export interface Network {
  /** `HIDDEN` weights for each input, in steps of 1/64. */
  readonly inputs: Int8Array;
  /** `HIDDEN` weights and a bias for each output. */
  readonly outputs: Float32Array;
}

export interface Layers {
  readonly inputs: Float32Array;
  readonly outputs: Float32Array;
}

/** For each place, the numbers of the `width` inputs that are on. */
export interface Inputs {
  readonly active: Uint16Array;
  readonly width: number;
}

const layersOf = remembered(({ inputs, outputs }: Network): Layers => ({
  inputs: new Float32Array(inputs).map((weight) => weight * STEP),
  outputs,
}));

/** Sums the rows of four inputs at a time, which saves most of the stores. */
function activate(
  weights: Float32Array,
  rows: Int32Array,
  count: number,
  scale: number,
  hidden: Float64Array,
): void {
  hidden.fill(0);
  let at = 0;
  for (; at + 4 <= count; at += 4) {
    const a = rows[at] ?? 0;
    const b = rows[at + 1] ?? 0;
    const c = rows[at + 2] ?? 0;
    const d = rows[at + 3] ?? 0;
    for (let unit = 0; unit < HIDDEN; unit++)
      hidden[unit] =
        (hidden[unit] ?? 0) +
        (weights[a + unit] ?? 0) +
        (weights[b + unit] ?? 0) +
        (weights[c + unit] ?? 0) +
        (weights[d + unit] ?? 0);
  }
  for (; at < count; at++) {
    const row = rows[at] ?? 0;
    for (let unit = 0; unit < HIDDEN; unit++) hidden[unit] = (hidden[unit] ?? 0) + (weights[row + unit] ?? 0);
  }
  for (let unit = 0; unit < HIDDEN; unit++) hidden[unit] = Math.max(0, scale * (hidden[unit] ?? 0));
}

function outputOf(weights: Float32Array, output: number, hidden: Float64Array): number {
  const first = output * (HIDDEN + 1);
  let score = weights[first + HIDDEN] ?? 0;
  for (let unit = 0; unit < HIDDEN; unit++) score += (weights[first + unit] ?? 0) * (hidden[unit] ?? 0);
  return 1 / (1 + Math.exp(-score));
}

/** Each output's posterior at each place. */
export function networkPosteriors(network: Network, { active, width }: Inputs): Float32Array[] {
  const { inputs, outputs } = layersOf(network);
  const count = active.length / width;
  const posteriors = Array.from({ length: outputs.length / (HIDDEN + 1) }, () => new Float32Array(count));
  const [rows, hidden] = [new Int32Array(width), new Float64Array(HIDDEN)];
  for (let place = 0; place < count; place++) {
    for (let at = 0; at < width; at++) rows[at] = (active[place * width + at] ?? 0) * HIDDEN;
    activate(inputs, rows, width, 1, hidden);
    posteriors.forEach((values, output) => (values[place] = outputOf(outputs, output, hidden)));
  }
  return posteriors;
}

/** Learns by gradient descent on cross-entropy, with AdaGrad's step for each input, and inputs dropped at random. */
export class NetworkLearner {
  readonly layers: Layers;
  /** After a step, the loss's gradient at each hidden unit's input. */
  readonly gradient = new Float64Array(HIDDEN);
  private readonly squares: Float32Array;
  private readonly hidden = new Float64Array(HIDDEN);
  private readonly rows = new Int32Array(256);

  constructor(inputs: number, outputs: number, random: Random) {
    const noise = (count: number, size: number): Float32Array =>
      new Float32Array(count).map(() => size * (2 * random() - 1));
    this.layers = { inputs: noise(inputs * HIDDEN, 0.03), outputs: noise(outputs * (HIDDEN + 1), 0.25) };
    this.squares = new Float32Array(inputs).fill(0.05);
  }

  /** Bit `n` of `truth` is output `n`, which is learnt if that bit of `known` is set. `pace` falls from 1 to 0. */
  step(
    { active, width }: Inputs,
    place: number,
    truth: number,
    known: number,
    pace: number,
    random?: Random,
  ): void {
    const {
      layers: { inputs, outputs },
      hidden,
      gradient,
      rows,
      squares,
    } = this;
    let count = 0;
    for (let at = 0; at < width; at++)
      if (!random || random() > DROPOUT) rows[count++] = (active[place * width + at] ?? 0) * HIDDEN;
    activate(inputs, rows, count, width / count, hidden);
    gradient.fill(0);
    let largest = 0;
    for (let output = 0; known >> output > 0; output++) {
      if (!((known >> output) & 1)) continue;
      const [excess, first] = [
        outputOf(outputs, output, hidden) - ((truth >> output) & 1),
        output * (HIDDEN + 1),
      ];
      const change = OUTPUT_RATE * pace * excess;
      largest = Math.max(largest, Math.abs(excess));
      for (let unit = 0; unit < HIDDEN; unit++) {
        const value = hidden[unit] ?? 0;
        if (value === 0) continue;
        gradient[unit] = (gradient[unit] ?? 0) + excess * (outputs[first + unit] ?? 0);
        outputs[first + unit] = (outputs[first + unit] ?? 0) - change * value;
      }
      outputs[first + HIDDEN] = (outputs[first + HIDDEN] ?? 0) - change;
    }
    if (largest < 0.01) return;
    let square = 0;
    for (let unit = 0; unit < HIDDEN; unit++) square += (gradient[unit] ?? 0) ** 2 / HIDDEN;
    for (let at = 0; at < count; at++) {
      const row = rows[at] ?? 0;
      const rate = (RATE * pace) / Math.sqrt((squares[row / HIDDEN] = (squares[row / HIDDEN] ?? 0) + square));
      for (let unit = 0; unit < HIDDEN; unit++)
        inputs[row + unit] = (inputs[row + unit] ?? 0) - rate * (gradient[unit] ?? 0);
    }
  }

  packed(): Network {
    const { inputs, outputs } = this.layers;
    return {
      inputs: new Int8Array(inputs.map((weight) => Math.max(-127, Math.min(127, Math.round(weight / STEP))))),
      outputs,
    };
  }
}
