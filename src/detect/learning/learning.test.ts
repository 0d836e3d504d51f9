import { describe, expect, test } from 'vitest';
import { EDIT_CRF, fillerShape, POINT_MAXENT, UNIT_CRF } from '../shapes.ts';
import { infer, type Shape, traitCount } from './chain.ts';
import { induceClasses } from './classes.ts';
import { EVENT, eventPosteriors, stepsOf } from './hidden-event.ts';
import { LANES, sigmoid } from './layers.ts';
import { gradientOf } from './learner.ts';
import { LanguageModel, START, trainNgrams } from './ngram.ts';
import { seeded } from './numbers.ts';
import { Rows } from './rows.ts';
import { STEPS, TaggerLearner } from './tagger-learner.ts';
import { indicatorsAt, OUTPUTS, taggerPosteriors } from './tagger.ts';
import { baggedPosteriors, binRows, growTree } from './trees.ts';
import { induceVectors, likeness } from './vectors.ts';

const random = seeded(3);
const below = (limit: number) => Math.floor(random() * limit);
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

function pathsOf(states: number, length: number): number[][] {
  if (length === 0) return [[]];
  return pathsOf(states, length - 1).flatMap((path) =>
    Array.from({ length: states }, (_, state) => [...path, state]),
  );
}

describe.each<[string, Shape]>([
  ['the SU CRF', UNIT_CRF],
  ['the edit CRF', EDIT_CRF],
  ['the filler CRF', fillerShape(2)],
  ['maximum entropy', POINT_MAXENT],
])('%s', (_, shape) => {
  const [size, width, length] = [shape.states.length, traitCount(shape), 4];
  const noise = (count: number) => Float32Array.from({ length: count }, () => 2 * random() - 1);
  const weights = { features: noise(8 * width), transitions: noise(size * size) };
  const rows = new Rows();
  for (let at = 0; at < length; at++) {
    for (let feature = 0; feature < 3; feature++) rows.add(below(5));
    rows.endRow();
  }
  const slotsAt = (at: number) =>
    [...rows.features.subarray(rows.starts[at], rows.starts[at + 1])].map((hash) => hash & 7);
  const paths = pathsOf(size, length);

  describe.each([{}, { before: 1, after: 0 }])('between %o', (ends: { before?: number; after?: number }) => {
    const stretch = { from: 0, to: length, ...ends };
    const potential = (path: number[]) => {
      const local = path.flatMap((state, at) =>
        shape.states[state].flatMap((trait) =>
          slotsAt(at).map((slot) => weights.features[slot * width + trait]),
        ),
      );
      const whole = [ends.before, ...path, ends.after].filter((state) => state !== undefined);
      const moves = whole.slice(1).map((state, at) => {
        if (!shape.next) return 0;
        return shape.next[whole[at]].includes(state)
          ? weights.transitions[whole[at] * size + state]
          : -Infinity;
      });
      return Math.exp(sum(local) + sum(moves));
    };

    test('forward-backward gives what a sum over every path does', () => {
      const { marginals, logPartition } = infer(shape, weights, rows, stretch);
      const total = sum(paths.map(potential));
      expect(logPartition).toBeCloseTo(Math.log(total), 9);
      marginals.forEach((marginal, cell) => {
        const through = paths.filter((path) => path[Math.floor(cell / size)] === cell % size);
        expect(marginal).toBeCloseTo(sum(through.map(potential)) / total, 9);
      });
    });

    test('the gradient is the slope of the loss', () => {
      const possible = paths.filter((path) => potential(path) > 0);
      const truth = possible[possible.length >> 1];
      const slope = (values: Float32Array, at: number) => {
        const kept = values[at];
        const [[x0, y0], [x1, y1]] = [-1e-3, 1e-3].map((step) => {
          values[at] = kept + step;
          return [values[at], Math.log(sum(possible.map(potential)) / potential(truth))];
        });
        values[at] = kept;
        return (y1 - y0) / (x1 - x0);
      };
      const { traits, transitions } = gradientOf(
        shape,
        weights,
        { rows, states: Uint8Array.from(truth) },
        stretch,
      );
      const features = new Float64Array(weights.features.length);
      traits.forEach((value, cell) => {
        for (const slot of slotsAt(Math.floor(cell / width)))
          features[slot * width + (cell % width)] += value;
      });
      expect(Math.max(...features.map(Math.abs))).toBeGreaterThan(0.1);
      features.forEach((value, at) => expect(value).toBeCloseTo(slope(weights.features, at), 4));
      transitions.forEach((value, at) => expect(value).toBeCloseTo(slope(weights.transitions, at), 4));
    });
  });
});

describe('the hidden-event model', () => {
  const sentence = () => [...Array.from({ length: 1 + below(4) }, () => 1 + below(1 + below(6))), EVENT];
  const model = new LanguageModel(
    trainNgrams(Array.from({ length: 20 }, () => [EVENT, ...Array.from({ length: 15 }, sentence).flat()])),
  );

  test('probabilities sum to 1 after any history, to the precision at which they are saved', () => {
    for (const [a, b, c] of [...pathsOf(7, 3), [START, START, EVENT]]) {
      const total = sum([0, 1, 2, 3, 4, 5, 6].map((token) => model.probability(a, b, c, token)));
      expect(Math.abs(total - 1)).toBeLessThan(0.1);
    }
  });

  test('Kneser-Ney backs off to the word that follows many others, not to the frequent one', () => {
    const text = [...Array.from({ length: 30 }, () => [1, 2]).flat(), 4, 3, 5, 3, 6, 3, 7, 3];
    const small = new LanguageModel(trainNgrams([text]));
    expect(small.probability(9, 9, 9, 3)).toBeGreaterThan(2 * small.probability(9, 9, 9, 2));
    expect(small.probability(1, 2, 1, 2)).toBeGreaterThan(0.9);
  });

  test('forward-backward gives what a sum over every placing of events does', () => {
    const words = Int32Array.of(1, 2, 1, 1, 3, 5, 2);
    const ratios = Float32Array.from(words, () => 0.2 + 3 * random());
    const likelihood = (events: number[]) => {
      const tokens = [
        START,
        START,
        EVENT,
        ...[...words].flatMap((word, at) => (events[at] ? [word, EVENT] : [word])),
      ];
      const language = tokens
        .slice(3)
        .map((token, at) => model.probability(tokens[at], tokens[at + 1], tokens[at + 2], token));
      return [...language, ...events.map((event, at) => (event ? ratios[at] : 1))].reduce((a, b) => a * b);
    };
    const all = pathsOf(2, words.length);
    eventPosteriors(stepsOf(model, words), ratios).forEach((posterior, at) =>
      expect(posterior).toBeCloseTo(
        sum(all.filter((events) => events[at]).map(likelihood)) / sum(all.map(likelihood)),
        5,
      ),
    );
  });
});

test('the tabled sigmoid is the true one', () => {
  for (let score = -40; score < 40; score += 0.0137)
    expect(Math.abs(sigmoid(score) - 1 / (1 + Math.exp(-score)))).toBeLessThan(2e-7);
});

describe('the recurrent tagger', () => {
  const inputsOf = (values: number[]) => ({ active: Uint16Array.from(values), width: 1 });

  test('its gradient is the slope of its loss on the outputs that are known', () => {
    const learner = new TaggerLearner(5, random);
    const { tagger } = learner;
    tagger.embeddings.forEach((weight, at) => (tagger.embeddings[at] = 15 * weight));
    tagger.leanings.weights.forEach((_, at) => (tagger.leanings.weights[at] = random() - 0.5));
    const excerpts = [-3, 0, 5, 20].map((from) => ({
      inputs: { active: Uint16Array.from({ length: 100 }, () => below(5)), width: 2 },
      truths: Uint8Array.from({ length: 50 }, () => below(256)),
      known: below(256),
      leanings: Array.from({ length: OUTPUTS }, () => below(3) - 1),
      from,
    }));
    learner.addGradient(excerpts);
    const loss = () => {
      for (let row = 0; row < STEPS * LANES; row++) {
        const { inputs, from } = excerpts[row % LANES];
        tagger.embed(row, indicatorsAt(inputs, from + Math.floor(row / LANES)));
      }
      const { scores, shifts } = tagger.forward(STEPS);
      return scores.reduce((total, plain, at) => {
        const [row, output] = [Math.floor(at / OUTPUTS), at % OUTPUTS];
        const { truths, known, from, leanings } = excerpts[row % LANES];
        const score = plain + leanings[output] * shifts[at];
        const truth = truths[from + Math.floor(row / LANES)];
        if (truth === undefined || !((known >> output) & 1)) return total;
        return total + Math.log1p(Math.exp((truth >> output) & 1 ? -score : score));
      }, 0);
    };
    for (const { weights, gradient } of [learner.embeddings, ...tagger.layers, tagger.leanings]) {
      expect(Math.max(...gradient)).toBeGreaterThan(0.1);
      for (const at of [0, weights.length - 1, ...Array.from({ length: 8 }, () => below(weights.length))]) {
        const kept = weights[at];
        const [low, high] = [-1e-6, 1e-6].map((step) => ((weights[at] = kept + step), loss()));
        weights[at] = kept;
        expect(gradient[at]).toBeCloseTo((high - low) / 2e-6, 4);
      }
    }
  }, 60_000);

  test('learns what lies two places before and after, and tags a sequence of any length', () => {
    const tokens = Array.from({ length: 1001 }, () => below(2));
    const truths = Uint8Array.from(tokens, (_, at) => (tokens[at - 2] ?? 0) + 2 * (tokens[at + 2] ?? 0));
    const learner = new TaggerLearner(2, random);
    for (let left = 150; left > 0; left--) {
      const excerpt = () => ({
        inputs: inputsOf(tokens),
        truths,
        known: 0b11,
        from: below(1000) - STEPS / 2,
      });
      learner.addGradient(Array.from({ length: LANES }, excerpt), true);
      learner.step(1);
    }
    for (const length of [0, 1, 7, 1001]) {
      const [before, after] = taggerPosteriors(learner.packed(), inputsOf(tokens.slice(0, length)));
      expect(before).toHaveLength(length);
      expect(Array.from(before.subarray(2), Math.round)).toEqual(tokens.slice(0, length).slice(0, -2));
      expect(Array.from(after.subarray(0, -2), Math.round)).toEqual(tokens.slice(2, length));
    }
  }, 60_000);

  test('lies midway between two kinds of labeller, though one labelled three times as much', () => {
    const [learner, inputs] = [new TaggerLearner(1, random), inputsOf(new Array<number>(STEPS).fill(0))];
    const excerpts = [1, 1, 1, -1].map((leaning) => ({
      inputs,
      truths: new Uint8Array(STEPS).fill(leaning > 0 ? 1 : 0),
      known: 1,
      from: 0,
      leanings: [leaning],
    }));
    for (let left = 60; left > 0; left--) {
      learner.addGradient(excerpts, true);
      learner.step(1);
    }
    expect(taggerPosteriors(learner.packed(), inputs)[0][STEPS / 2]).toBeCloseTo(0.5, 1);
  });
});

test('words that stand in the same places get the same class', () => {
  const text = Array.from({ length: 500 }, () => [
    0,
    1 + 3 * below(3),
    2 + 3 * below(3),
    3 + 3 * below(3),
  ]).flat();
  const classes = [...induceClasses([text], 10, 4, 1)];
  expect(new Set(classes.slice(0, 4)).size).toBe(4);
  expect(classes.slice(4)).toEqual([...classes.slice(1, 4), ...classes.slice(1, 4)]);
});

test('words that stand in the same places get like vectors', () => {
  const text = Array.from({ length: 500 }, () => [
    0,
    1 + 3 * below(3),
    2 + 3 * below(3),
    3 + 3 * below(3),
  ]).flat();
  const vectors = induceVectors([text], 11, random);
  expect(likeness(vectors, 1, 4)).toBeGreaterThan(0.9);
  expect(likeness(vectors, 1, 2)).toBeLessThan(0.3);
  expect(likeness(vectors, 10, 10)).toBe(0);
});

test('trees find a rare event at even odds, by another measure where the best is missing', () => {
  const isEvent = (at: number) => at % 10 === 0;
  const rows = Array.from({ length: 4000 }, (_, at) => {
    const [shift, missing] = [isEvent(at) ? 1 : 0, random() < 0.4];
    return Float32Array.of(missing ? NaN : shift + random(), 0.5 * shift + random());
  });
  const [events, others] = [true, false].map((side) => [...rows.keys()].filter((at) => isEvent(at) === side));
  const trees = Array.from({ length: 20 }, () => growTree(binRows(rows), events, others, random));
  const [high, low, highWithout, lowWithout, unsure] = baggedPosteriors(
    trees,
    Float32Array.of(1.5, 0.7, 0.5, 0.7, NaN, 1.3, NaN, 0.2, NaN, 0.75),
    2,
  );
  expect(Math.min(high, highWithout)).toBeGreaterThan(0.9);
  expect(Math.max(low, lowWithout)).toBeLessThan(0.1);
  expect(Math.abs(unsure - 0.5)).toBeLessThan(0.25);
});
