/** Trains the scorer of spans on the likelihood of the true ones, by Adam with dropout. */
import { chances, descend, type Moments, scatter, started, withMoments } from './adam.ts';
import type { Random } from './numbers.ts';
import { marginalsOf, type PackedScorer, Scorer, SPAN_HIDDEN, type Spans } from './spans.ts';

const RATE = 0.005;
const DECAY = 0.05;
const DROPOUT = 0.2;
/** The range of the noise that is added to each measure, in standard deviations. */
const NOISE = 0.35;

/** Rows are padded to what a `Dense` layer can learn from. */
const padded = (count: number): number => 8 * Math.ceil(count / 8);

export interface MarkedSpans extends Spans {
  /** 1 for each span that is true. No two of those overlap. */
  readonly truths: Uint8Array;
}

/** Cuts spans into groups that share no place, and so can be learnt apart. */
export function groupsOf({ firsts, lasts, measures, width, truths }: MarkedSpans): MarkedSpans[] {
  const groups: MarkedSpans[] = [];
  for (let from = firsts.length - 1, to = firsts.length, least = Infinity; from >= 0; from--) {
    least = Math.min(least, firsts[from] ?? 0);
    if ((lasts[from - 1] ?? -1) >= least) continue;
    groups.push({
      firsts: firsts.subarray(from, to),
      lasts: lasts.subarray(from, to),
      measures: measures.subarray(from * width, to * width),
      width,
      truths: truths.subarray(from, to),
    });
    to = from;
  }
  return groups;
}

export class SpanLearner {
  readonly scorer: Scorer;
  private readonly layers: readonly Moments[];
  private readonly draw: (count: number) => Float32Array;
  /** These standardise each measure. */
  private readonly means: Float64Array;
  private readonly scales: Float64Array;

  constructor(width: number, sample: readonly Spans[], random: Random) {
    const { hidden, top } = (this.scorer = new Scorer(width));
    scatter(top.weights, 0.2, random);
    this.layers = [started(hidden, random), withMoments(top)];
    this.draw = chances(random);
    const count = sample.reduce((sum, { firsts }) => sum + firsts.length, 0);
    const [means, squares] = [new Float64Array(width), new Float64Array(width)];
    for (const { measures } of sample) {
      measures.forEach((value, at) => {
        means[at % width] = (means[at % width] ?? 0) + value / count;
        squares[at % width] = (squares[at % width] ?? 0) + value ** 2 / count;
      });
    }
    this.means = means;
    // A measure that never varied teaches nothing, and must not count when it does.
    this.scales = squares.map((square, at) => {
      const variance = square - (means[at] ?? 0) ** 2;
      return variance < 1e-6 ? 0 : 1 / Math.sqrt(variance + 0.01);
    });
  }

  /** Adds the gradient of the loss on some groups, with dropout and noise if `shaken`. */
  addGradient(groups: readonly MarkedSpans[], shaken: boolean): void {
    const { scorer, means, scales } = this;
    const [{ hidden, top }, width] = [scorer, means.length];
    const rows = padded(groups.reduce((sum, { firsts }) => sum + firsts.length, 0));
    const input = new Float64Array(rows * width);
    groups.reduce((at, { measures }) => (input.set(measures, at), at + measures.length), 0);
    const [noise, range] = [this.draw(input.length), shaken ? NOISE : 0];
    for (let at = 0; at < input.length;) {
      for (let column = 0; column < width; column++, at++) {
        const value = ((input[at] ?? 0) - (means[column] ?? 0)) * (scales[column] ?? 0);
        input[at] = value + range * ((noise[at] ?? 0) - 0.5);
      }
    }
    const units = scorer.units(input);
    const [luck, dropout] = [this.draw(units.length), shaken ? DROPOUT : 0];
    const boost = 1 / (1 - dropout);
    for (let at = 0; at < units.length; at++)
      units[at] = (units[at] ?? 0) * boost * +((luck[at] ?? 0) >= dropout);
    const [scores, slopes] = [scorer.scores(units), new Float64Array(units.length)];
    let row = 0;
    for (const group of groups) {
      const marginals = marginalsOf(group, scores.subarray(row));
      for (let span = 0; span < marginals.length; span++, row++) {
        const excess = (marginals[span] ?? 0) - (group.truths[span] ?? 0);
        top.gradient[SPAN_HIDDEN] = (top.gradient[SPAN_HIDDEN] ?? 0) + excess;
        for (let unit = 0, at = row * SPAN_HIDDEN; unit < SPAN_HIDDEN; unit++, at++) {
          top.gradient[unit] = (top.gradient[unit] ?? 0) + excess * (units[at] ?? 0);
          slopes[at] = excess * boost * (top.weights[unit] ?? 0) * +((units[at] ?? 0) > 0);
        }
      }
    }
    hidden.addGradient(input, slopes, rows);
  }

  /** Follows the gradient, and clears it. `pace` is from 0 to 1. */
  step(pace: number): void {
    for (const layer of this.layers) descend(layer, RATE * pace, DECAY);
  }

  /** The scorer of measures as they are, with the standardising taken into its weights. */
  packed(): PackedScorer {
    const [{ means, scales }, { hidden, top }] = [this, this.scorer];
    const [weights, width] = [hidden.weights.slice(), means.length];
    for (let at = 0; at < width * SPAN_HIDDEN; at++) {
      const bias = width * SPAN_HIDDEN + Math.floor(at / width);
      const weight = (weights[at] = (weights[at] ?? 0) * (scales[at % width] ?? 0));
      weights[bias] = (weights[bias] ?? 0) - weight * (means[at % width] ?? 0);
    }
    return { hidden: Float32Array.from(weights), top: Float32Array.from(top.weights) };
  }
}
