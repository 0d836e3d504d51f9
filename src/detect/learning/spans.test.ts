import { expect, test } from 'vitest';
import { seeded } from './numbers.ts';
import { groupsOf, type MarkedSpans, SpanLearner } from './span-learner.ts';
import { marginalsOf, SPAN_HIDDEN, spanPosteriors } from './spans.ts';

const random = seeded(8);
const WIDTH = 8;
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

/** Each span is its first place, its last, and 1 if it is true. */
function spansOf(list: number[][]): MarkedSpans {
  return {
    firsts: Int32Array.from(list, ([first]) => first),
    lasts: Int32Array.from(list, ([, last]) => last),
    truths: Uint8Array.from(list, ([, , truth]) => truth ?? 0),
    measures: Float32Array.from({ length: list.length * WIDTH }, () => 5 + 3 * random()),
    width: WIDTH,
  };
}

const LIST = [
  [4, 4],
  [3, 4, 1],
  [5, 5, 1],
  [4, 5],
  [7, 7],
  [8, 8],
  [2, 8],
  [9, 9],
  [12, 12],
  [11, 12, 1],
];
const spans = spansOf(LIST);

/** Every set of spans that do not overlap. */
const SETS = LIST.reduce<number[][]>(
  (sets, [first], span) => [
    ...sets,
    ...sets.filter((set) => set.every((other) => LIST[other][1] < first)).map((set) => [...set, span]),
  ],
  [[]],
);
const weightOf = (sets: number[][], scores: Float64Array) =>
  sum(sets.map((set) => Math.exp(sum(set.map((span) => scores[span])))));

test('forward-backward gives what a sum over every set of spans does', () => {
  const scores = Float64Array.from(LIST, () => 4 * random() - 2);
  const marginals = marginalsOf(spans, scores);
  LIST.forEach((_, span) => {
    const holding = SETS.filter((set) => set.includes(span));
    expect(marginals[span]).toBeCloseTo(weightOf(holding, scores) / weightOf(SETS, scores), 9);
  });
});

test('no spans, or thousands of sure ones, still have posteriors', () => {
  expect(marginalsOf(spansOf([]), new Float64Array())).toHaveLength(0);
  const many = spansOf(Array.from({ length: 5000 }, (_, at) => [at, at]));
  for (const marginal of marginalsOf(many, new Float64Array(5000).fill(20)))
    expect(marginal).toBeCloseTo(1, 6);
});

test('groups are cut only where no span crosses', () => {
  expect(groupsOf(spans).map(({ firsts }) => [...firsts])).toEqual([[12, 11], [9], [4, 3, 5, 4, 7, 8, 2]]);
});

test('the gradient is the slope of the loss, and the saved scorer is the one that was learnt', () => {
  const learner = new SpanLearner(WIDTH, [spans], random);
  const { scorer } = learner;
  const truth = [...LIST.keys()].filter((span) => spans.truths[span]);
  const columns = Array.from({ length: WIDTH }, (_, column) => [
    ...spans.measures.filter((_, at) => at % WIDTH === column),
  ]);
  const input = new Float64Array(16 * WIDTH);
  spans.measures.forEach((value, at) => {
    const column = columns[at % WIDTH];
    const mean = sum(column) / column.length;
    input[at] =
      (value - mean) / Math.sqrt(sum(column.map((each) => (each - mean) ** 2)) / column.length + 0.01);
  });
  const scoresNow = () => scorer.scores(scorer.units(input));
  const loss = () => Math.log(weightOf(SETS, scoresNow()) / weightOf([truth], scoresNow()));
  learner.addGradient(groupsOf(spans), false);
  for (const { weights, gradient } of [scorer.hidden, scorer.top]) {
    expect(Math.max(...gradient.map(Math.abs))).toBeGreaterThan(0.1);
    for (let at = weights.length - 1; at >= 0; at -= weights.length > 2 * SPAN_HIDDEN ? 7 : 1) {
      const kept = weights[at];
      const [low, high] = [-1e-6, 1e-6].map((step) => ((weights[at] = kept + step), loss()));
      weights[at] = kept;
      expect(gradient[at]).toBeCloseTo((high - low) / 2e-6, 5);
    }
  }
  const saved = spanPosteriors(learner.packed(), spans);
  marginalsOf(spans, scoresNow()).forEach((marginal, span) => expect(saved[span]).toBeCloseTo(marginal, 4));
});
