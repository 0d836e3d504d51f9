/** Layers of a neural network, over tables with a row for each place. Every size is a multiple of four. */

/** Sequences are read four at a time, so that each step is a product of matrices. */
export const LANES = 4;

export const sigmoid = (score: number): number => 1 / (1 + Math.exp(-score));

/**
 * Adds a product to `out`. Each factor comes with the distance between its lines and the distance along one.
 * Sixteen sums at a time take a quarter of the loads.
 */
function addProduct(
  out: Float64Array,
  [rows, columns, depth]: readonly [number, number, number],
  left: Float64Array,
  [leftLine, leftStep]: readonly [number, number],
  right: Float64Array,
  [rightLine, rightStep]: readonly [number, number],
): void {
  for (let row = 0; row < rows; row += 4) {
    for (let column = 0; column < columns; column += 4) {
      // prettier-ignore
      let a0 = 0, a1 = 0, a2 = 0, a3 = 0, b0 = 0, b1 = 0, b2 = 0, b3 = 0,
        c0 = 0, c1 = 0, c2 = 0, c3 = 0, d0 = 0, d1 = 0, d2 = 0, d3 = 0;
      let i = (row * leftLine) | 0;
      let j = (column * rightLine) | 0;
      // prettier-ignore
      for (let k = 0; k < depth; k++, i = (i + leftStep) | 0, j = (j + rightStep) | 0) {
        const r0 = right[j] ?? 0, r1 = right[(j + rightLine) | 0] ?? 0;
        const r2 = right[(j + rightLine + rightLine) | 0] ?? 0;
        const r3 = right[(j + rightLine + rightLine + rightLine) | 0] ?? 0;
        const a = left[i] ?? 0;
        a0 += a * r0; a1 += a * r1; a2 += a * r2; a3 += a * r3;
        const b = left[(i + leftLine) | 0] ?? 0;
        b0 += b * r0; b1 += b * r1; b2 += b * r2; b3 += b * r3;
        const c = left[(i + leftLine + leftLine) | 0] ?? 0;
        c0 += c * r0; c1 += c * r1; c2 += c * r2; c3 += c * r3;
        const d = left[(i + leftLine + leftLine + leftLine) | 0] ?? 0;
        d0 += d * r0; d1 += d * r1; d2 += d * r2; d3 += d * r3;
      }
      const at = row * columns + column;
      addFour(out, at, a0, a1, a2, a3);
      addFour(out, at + columns, b0, b1, b2, b3);
      addFour(out, at + 2 * columns, c0, c1, c2, c3);
      addFour(out, at + 3 * columns, d0, d1, d2, d3);
    }
  }
}

function addFour(out: Float64Array, at: number, a: number, b: number, c: number, d: number): void {
  out[at] = (out[at] ?? 0) + a;
  out[at + 1] = (out[at + 1] ?? 0) + b;
  out[at + 2] = (out[at + 2] ?? 0) + c;
  out[at + 3] = (out[at + 3] ?? 0) + d;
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

  constructor(ins: number, outs: number) {
    [this.ins, this.outs] = [ins, outs];
    this.weights = new Float64Array((ins + 1) * outs);
    this.gradient = new Float64Array((ins + 1) * outs);
  }

  /** Adds to `output`. */
  forward(input: Float64Array, output: Float64Array, rows: number): void {
    const { ins, outs, weights } = this;
    for (let at = 0; at < rows * outs; at += outs)
      for (let out = 0; out < outs; out++)
        output[at + out] = (output[at + out] ?? 0) + (weights[ins * outs + out] ?? 0);
    addProduct(output, [rows, outs, ins], input, [ins, 1], weights, [ins, 1]);
  }

  /** Adds to the input's slopes what follows from the output's. */
  backward(slopes: Float64Array, inputSlopes: Float64Array, rows: number): void {
    const { ins, outs } = this;
    addProduct(inputSlopes, [rows, ins, outs], slopes, [outs, 1], this.weights, [1, ins]);
  }

  addGradient(input: Float64Array, slopes: Float64Array, rows: number): void {
    const { ins, outs, gradient } = this;
    addProduct(gradient, [outs, ins, rows], slopes, [1, outs], input, [1, ins]);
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
    recalled.fill(0, 0, 3 * steps * stride);
    this.fromInput.forward(input, gates.fill(0, 0, 3 * steps * stride), steps * LANES);
    for (let step = direction > 0 ? 0 : steps - 1; step >= 0 && step < steps; step += direction) {
      const before = states.subarray((step + 1 - direction) * stride);
      this.fromState.forward(before, recalled.subarray(3 * step * stride), LANES);
      for (let row = step * LANES; row < (step + 1) * LANES; row++) {
        for (let unit = 0, r = 3 * row * units; unit < units; unit++, r++) {
          const u = r + units;
          const c = u + units;
          const own = stride + row * units + unit;
          const reset = (gates[r] = sigmoid((gates[r] ?? 0) + (recalled[r] ?? 0)));
          const update = (gates[u] = sigmoid((gates[u] ?? 0) + (recalled[u] ?? 0)));
          const candidate = (gates[c] = 2 * sigmoid(2 * ((gates[c] ?? 0) + reset * (recalled[c] ?? 0))) - 1);
          states[own] = update * candidate + (1 - update) * (states[own - direction * stride] ?? 0);
        }
      }
    }
    return states.subarray(stride);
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
    this.fromInput.addGradient(input, gates, steps * LANES);
    this.fromInput.backward(gates, inputSlopes, steps * LANES);
  }
}
