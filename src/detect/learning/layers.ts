/**
 * Layers of a neural network, over tables with a row for each place.
 * Widths are multiples of eight, and counts of rows multiples of four or, to be learnt from, of eight.
 */

/** Sequences are read four at a time, so that each step is a product of matrices. */
export const LANES = 4;

const REACH = 16;
const FINENESS = 64;
const SIGMOIDS = Float64Array.from(
  { length: 2 * REACH * FINENESS + 1 },
  (_, at) => 1 / (1 + Math.exp(REACH - at / FINENESS)),
);

/** Three terms of the series about the nearest value in a table: within 2e-7, and much quicker than `Math.exp`. */
export function sigmoid(score: number): number {
  const held = score > REACH ? REACH : score < -REACH ? -REACH : score;
  const at = (held * FINENESS + (REACH * FINENESS + 0.5)) | 0;
  const near = SIGMOIDS[at] ?? 0;
  const step = held + REACH - at / FINENESS;
  const slope = near * (1 - near);
  return near + step * slope * (1 + step * (0.5 - near + step * (1 / 6 - slope)));
}

/** Sets the negative ones among the first values to 0, with no branch to mispredict. */
export function rectify(values: Float64Array, count: number): void {
  for (let at = 0; at < count; at++) values[at] = 0.5 * ((values[at] ?? 0) + Math.abs(values[at] ?? 0));
}

/**
 * Adds a product to `out`. Each factor comes with the distance between its lines and the distance along one.
 * Four lines by eight of `left` are held in variables, which unlike arrays are read without checks.
 */
// prettier-ignore
function addProduct(
  out: Float64Array, rows: number, columns: number, depth: number,
  left: Float64Array, leftLine: number, leftStep: number,
  right: Float64Array, rightLine: number, rightStep: number,
): void {
  for (let row = 0; row < rows; row += 4) {
    for (let k = 0; k < depth; k += 8) {
      let i = row * leftLine + k * leftStep;
      const a0 = left[i] ?? 0, a1 = left[i + leftStep] ?? 0;
      const a2 = left[i + 2 * leftStep] ?? 0, a3 = left[i + 3 * leftStep] ?? 0;
      const a4 = left[i + 4 * leftStep] ?? 0, a5 = left[i + 5 * leftStep] ?? 0;
      const a6 = left[i + 6 * leftStep] ?? 0, a7 = left[i + 7 * leftStep] ?? 0;
      i += leftLine;
      const b0 = left[i] ?? 0, b1 = left[i + leftStep] ?? 0;
      const b2 = left[i + 2 * leftStep] ?? 0, b3 = left[i + 3 * leftStep] ?? 0;
      const b4 = left[i + 4 * leftStep] ?? 0, b5 = left[i + 5 * leftStep] ?? 0;
      const b6 = left[i + 6 * leftStep] ?? 0, b7 = left[i + 7 * leftStep] ?? 0;
      i += leftLine;
      const c0 = left[i] ?? 0, c1 = left[i + leftStep] ?? 0;
      const c2 = left[i + 2 * leftStep] ?? 0, c3 = left[i + 3 * leftStep] ?? 0;
      const c4 = left[i + 4 * leftStep] ?? 0, c5 = left[i + 5 * leftStep] ?? 0;
      const c6 = left[i + 6 * leftStep] ?? 0, c7 = left[i + 7 * leftStep] ?? 0;
      i += leftLine;
      const d0 = left[i] ?? 0, d1 = left[i + leftStep] ?? 0;
      const d2 = left[i + 2 * leftStep] ?? 0, d3 = left[i + 3 * leftStep] ?? 0;
      const d4 = left[i + 4 * leftStep] ?? 0, d5 = left[i + 5 * leftStep] ?? 0;
      const d6 = left[i + 6 * leftStep] ?? 0, d7 = left[i + 7 * leftStep] ?? 0;
      for (let column = 0, first = k * rightStep; column < columns; column++, first = (first + rightLine) | 0) {
        let j = first, at = (row * columns + column) | 0;
        const r0 = right[j] ?? 0, r1 = right[j = (j + rightStep) | 0] ?? 0;
        const r2 = right[j = (j + rightStep) | 0] ?? 0, r3 = right[j = (j + rightStep) | 0] ?? 0;
        const r4 = right[j = (j + rightStep) | 0] ?? 0, r5 = right[j = (j + rightStep) | 0] ?? 0;
        const r6 = right[j = (j + rightStep) | 0] ?? 0, r7 = right[(j + rightStep) | 0] ?? 0;
        out[at] = (out[at] ?? 0) + (a0 * r0 + a1 * r1 + a2 * r2 + a3 * r3 + a4 * r4 + a5 * r5 + a6 * r6 + a7 * r7);
        at = (at + columns) | 0;
        out[at] = (out[at] ?? 0) + (b0 * r0 + b1 * r1 + b2 * r2 + b3 * r3 + b4 * r4 + b5 * r5 + b6 * r6 + b7 * r7);
        at = (at + columns) | 0;
        out[at] = (out[at] ?? 0) + (c0 * r0 + c1 * r1 + c2 * r2 + c3 * r3 + c4 * r4 + c5 * r5 + c6 * r6 + c7 * r7);
        at = (at + columns) | 0;
        out[at] = (out[at] ?? 0) + (d0 * r0 + d1 * r1 + d2 * r2 + d3 * r3 + d4 * r4 + d5 * r5 + d6 * r6 + d7 * r7);
      }
    }
  }
}

/** Weights, and the gradient of the loss that has been summed for them. */
export interface Learnable {
  readonly weights: Float64Array;
  readonly gradient: Float64Array;
}

/** A linear layer. Its weights are a line for each output, and then the biases. */
export class Dense implements Learnable {
  readonly weights: Float64Array;
  readonly gradient: Float64Array;
  readonly ins: number;
  readonly outs: number;
  private readonly biases: Float64Array;

  constructor(ins: number, outs: number) {
    [this.ins, this.outs] = [ins, outs];
    this.weights = new Float64Array((ins + 1) * outs);
    this.gradient = new Float64Array((ins + 1) * outs);
    this.biases = this.weights.subarray(ins * outs);
  }

  /** Sets the first rows of `output`. */
  forward(input: Float64Array, output: Float64Array, rows: number): void {
    const { ins, outs, weights } = this;
    if (rows > 0) output.set(this.biases);
    for (let done = outs; done < rows * outs; done *= 2)
      output.copyWithin(done, 0, Math.min(done, rows * outs - done));
    addProduct(output, rows, outs, ins, input, ins, 1, weights, ins, 1);
  }

  /** As `forward`, but adds to `output`. */
  addForward(input: Float64Array, output: Float64Array, rows: number): void {
    const { ins, outs, weights, biases } = this;
    for (let at = 0; at < rows * outs; at += outs)
      for (let out = 0; out < outs; out++) output[at + out] = (output[at + out] ?? 0) + (biases[out] ?? 0);
    addProduct(output, rows, outs, ins, input, ins, 1, weights, ins, 1);
  }

  /** Adds to the input's slopes what follows from the output's. */
  backward(slopes: Float64Array, inputSlopes: Float64Array, rows: number): void {
    const { ins, outs } = this;
    addProduct(inputSlopes, rows, ins, outs, slopes, outs, 1, this.weights, 1, ins);
  }

  /** Both `backward` and `addGradient`. */
  learn(input: Float64Array, slopes: Float64Array, inputSlopes: Float64Array, rows: number): void {
    this.addGradient(input, slopes, rows);
    this.backward(slopes, inputSlopes, rows);
  }

  addGradient(input: Float64Array, slopes: Float64Array, rows: number): void {
    const { ins, outs, gradient } = this;
    addProduct(gradient, outs, ins, rows, slopes, 1, outs, input, 1, ins);
    for (let at = 0; at < rows * outs; at += outs)
      for (let out = 0; out < outs; out++)
        gradient[ins * outs + out] = (gradient[ins * outs + out] ?? 0) + (slopes[at + out] ?? 0);
  }
}

/** Gated recurrent units (Cho and others, 2014) that read one way. Each step is `LANES` rows. */
export class Recurrent {
  readonly fromInput: Dense;
  readonly fromState: Dense;
  private readonly units: number;
  private readonly direction: number;
  /** With a step of zeros at either end. */
  private readonly states: Float64Array;
  /** For each row the reset gates, the update gates and the candidates; after `backward`, their slopes. */
  private readonly gates: Float64Array;
  /** What the state before gave to each of those. */
  private readonly recalled: Float64Array;

  constructor(ins: number, units: number, direction: 1 | -1, mostSteps: number) {
    [this.units, this.direction] = [units, direction];
    [this.fromInput, this.fromState] = [new Dense(ins, 3 * units), new Dense(units, 3 * units)];
    this.states = new Float64Array((mostSteps + 2) * LANES * units);
    this.gates = new Float64Array(mostSteps * LANES * 3 * units);
    this.recalled = new Float64Array(this.gates.length);
  }

  /** Gives the state at each row. */
  forward(input: Float64Array, steps: number): Float64Array {
    const { units, direction, states, gates, recalled } = this;
    const stride = LANES * units;
    states.fill(0, (steps + 1) * stride, (steps + 2) * stride);
    this.fromInput.forward(input, gates, steps * LANES);
    for (let step = direction > 0 ? 0 : steps - 1; step >= 0 && step < steps; step += direction) {
      const before = states.subarray((step + 1 - direction) * stride);
      this.fromState.forward(before, recalled.subarray(3 * step * stride), LANES);
      for (let row = step * LANES; row < (step + 1) * LANES; row++) this.open(row);
    }
    return states.subarray(stride);
  }

  /** Works out a row's gates, and from them its state. */
  private open(row: number): void {
    const { units, states, gates, recalled } = this;
    const back = this.direction * LANES * units;
    for (let r = 3 * row * units, end = r + units, own = (LANES + row) * units; r < end; r++, own++) {
      const u = r + units;
      const c = u + units;
      const reset = (gates[r] = sigmoid((gates[r] ?? 0) + (recalled[r] ?? 0)));
      const update = (gates[u] = sigmoid((gates[u] ?? 0) + (recalled[u] ?? 0)));
      const candidate = (gates[c] = 2 * sigmoid(2 * ((gates[c] ?? 0) + reset * (recalled[c] ?? 0))) - 1);
      states[own] = update * candidate + (1 - update) * (states[own - back] ?? 0);
    }
  }

  /** Back through time from the states' `slopes`, which are overwritten. Adds to the gradients and `inputSlopes`. */
  backward(input: Float64Array, slopes: Float64Array, inputSlopes: Float64Array, steps: number): void {
    const { units, direction, states, gates, recalled } = this;
    const stride = LANES * units;
    const before = states.subarray((1 - direction) * stride);
    for (let step = direction > 0 ? steps - 1 : 0; step >= 0 && step < steps; step -= direction) {
      const isFirst = step - direction < 0 || step - direction >= steps;
      for (let row = step * LANES; row < (step + 1) * LANES; row++) {
        for (let own = row * units, r = 3 * own; own < (row + 1) * units; own++, r++) {
          const u = r + units;
          const c = u + units;
          const reset = gates[r] ?? 0;
          const update = gates[u] ?? 0;
          const candidate = gates[c] ?? 0;
          const slope = slopes[own] ?? 0;
          const inner = (gates[c] = slope * update * (1 - candidate * candidate));
          gates[r] = recalled[r] = inner * (recalled[c] ?? 0) * reset * (1 - reset);
          gates[u] = recalled[u] = slope * (candidate - (before[own] ?? 0)) * update * (1 - update);
          recalled[c] = inner * reset;
          const earlier = own - direction * stride;
          if (!isFirst) slopes[earlier] = (slopes[earlier] ?? 0) + slope * (1 - update);
        }
      }
      if (isFirst) continue;
      const earlier = slopes.subarray((step - direction) * stride);
      this.fromState.backward(recalled.subarray(3 * step * stride), earlier, LANES);
    }
    this.fromState.addGradient(before, recalled, steps * LANES);
    this.fromInput.learn(input, gates, inputSlopes, steps * LANES);
  }
}
