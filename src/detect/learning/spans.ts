/** A semi-Markov CRF: a network scores each span, and any set of spans that do not overlap may be the true one. */
import { Dense, rectify } from './layers.ts';
import { remembered } from './numbers.ts';

export const SPAN_HIDDEN = 64;
/** Most spans are false, so scores start low. */
const OFFSET = -3;

/** Spans in order of their last place, each with a row of `width` measures. */
export interface Spans {
  readonly firsts: Int32Array;
  readonly lasts: Int32Array;
  readonly measures: Float32Array;
  readonly width: number;
}

export interface PackedScorer {
  /** A `Dense` layer's weights. */
  readonly hidden: Float32Array;
  /** A weight for each hidden unit, and a bias. */
  readonly top: Float32Array;
}

export class Scorer {
  readonly hidden: Dense;
  readonly top = { weights: new Float64Array(SPAN_HIDDEN + 1), gradient: new Float64Array(SPAN_HIDDEN + 1) };

  constructor(width: number) {
    this.hidden = new Dense(width, SPAN_HIDDEN);
  }

  /** The hidden units for each row of the input. */
  units(input: Float64Array): Float64Array {
    const rows = input.length / this.hidden.ins;
    const units = new Float64Array(rows * SPAN_HIDDEN);
    this.hidden.forward(input, units, rows);
    rectify(units, units.length);
    return units;
  }

  scores(units: Float64Array): Float64Array {
    const { weights } = this.top;
    const scores = new Float64Array(units.length / SPAN_HIDDEN);
    for (let row = 0, at = 0; row < scores.length; row++) {
      let score = OFFSET + (weights[SPAN_HIDDEN] ?? 0);
      for (let unit = 0; unit < SPAN_HIDDEN; unit++, at++) score += (weights[unit] ?? 0) * (units[at] ?? 0);
      scores[row] = score;
    }
    return scores;
  }
}

const logSum = (a: number, b: number): number => Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));

/** Each span's posterior, by forward-backward. */
export function marginalsOf(
  { firsts, lasts }: Omit<Spans, 'measures' | 'width'>,
  scores: Float64Array,
): Float64Array {
  const marginals = new Float64Array(firsts.length);
  if (firsts.length === 0) return marginals;
  const origin = firsts.reduce((least, first) => Math.min(least, first));
  const count = (lasts.at(-1) ?? 0) + 1 - origin;
  // The log of the summed weights of all that may lie before, and after, each gap between places.
  const before = new Float64Array(count + 1);
  const after = new Float64Array(count + 1).fill(-Infinity);
  for (let gap = 1, span = 0; gap <= count; gap++) {
    let sum = before[gap - 1] ?? 0;
    for (; span < lasts.length && lasts[span] === origin + gap - 1; span++)
      sum = logSum(sum, (before[(firsts[span] ?? 0) - origin] ?? 0) + (scores[span] ?? 0));
    before[gap] = sum;
  }
  for (let gap = count, span = lasts.length - 1, onward = 0; gap > 0; gap--) {
    onward = logSum(onward, after[gap] ?? 0);
    for (; span >= 0 && lasts[span] === origin + gap - 1; span--) {
      const start = (firsts[span] ?? 0) - origin;
      const weight = onward + (scores[span] ?? 0);
      after[start] = logSum(after[start] ?? 0, weight);
      marginals[span] = Math.exp((before[start] ?? 0) + weight - (before[count] ?? 0));
    }
  }
  return marginals;
}

const unpacked = remembered(({ hidden, top }: PackedScorer): Scorer => {
  const scorer = new Scorer(hidden.length / SPAN_HIDDEN - 1);
  scorer.hidden.weights.set(hidden);
  scorer.top.weights.set(top);
  return scorer;
});

const ROWS_AT_ONCE = 64;

export function spanPosteriors(packed: PackedScorer, spans: Spans): Float64Array {
  const [scorer, { firsts, measures, width }] = [unpacked(packed), spans];
  const [input, scores] = [
    new Float64Array(ROWS_AT_ONCE * width),
    new Float64Array(firsts.length + ROWS_AT_ONCE),
  ];
  for (let from = 0; from < firsts.length; from += ROWS_AT_ONCE) {
    input.set(measures.subarray(from * width, (from + ROWS_AT_ONCE) * width));
    scores.set(scorer.scores(scorer.units(input)), from);
  }
  return marginalsOf(spans, scores);
}
