/** The hidden-event HMM: a 4-gram over words and events, in which the events are not seen. */
import { type LanguageModel, START } from './ngram.ts';

/** The event's token, among words and classes alike. */
export const EVENT = 0;

/**
 * A state is where events (E) lie among the three tokens before a word: `www`, `Eww`, `wEw`, `wwE` or `EwE`.
 * These are the states that follow each, without and with an event after the word.
 */
const PLAIN = [0, 0, 1, 2, 2];
const MARKED = [3, 3, 3, 4, 4];
const STATES = 5;
const FIRST = 3;

/** For each word and state, the probability of the word and then of an event after it. */
export function stepsOf(model: LanguageModel, tokens: Int32Array): Float32Array {
  const steps = new Float32Array(tokens.length * STATES * 2);
  let c = START;
  let b = START;
  let a = START;
  for (let at = 0, to = 0; at < tokens.length; at++, to += 2 * STATES) {
    const token = tokens[at] ?? 0;
    steps[to] = model.probability(c, b, a, token);
    steps[to + 2] = model.given(3, EVENT);
    model.given(2, EVENT);
    steps[to + 4] = model.given(3, b);
    model.given(1, EVENT);
    model.given(2, a);
    steps[to + 6] = model.given(3, b);
    steps[to + 8] = model.given(3, EVENT);
    steps[to + 1] = steps[to + 3] = model.probability(b, a, token, EVENT);
    steps[to + 5] = model.given(3, EVENT);
    model.given(2, EVENT);
    steps[to + 7] = steps[to + 9] = model.given(3, a);
    c = b;
    b = a;
    a = token;
  }
  return steps;
}

/** Interpolates a class model's steps into a word model's. `shares` is each word's probability in its class. */
export function interpolate(words: Float32Array, classes: Float32Array, shares: Float32Array): Float32Array {
  for (let at = 0; at < words.length; at++) {
    const share = at % 2 === 0 ? (shares[Math.floor(at / (2 * STATES))] ?? 0) : 1;
    words[at] = 0.5 * (words[at] ?? 0) + 0.5 * share * (classes[at] ?? 0);
  }
  return words;
}

/** The posterior of an event after each word. `ratios` are the prosody's likelihoods, of an event to none. */
export function eventPosteriors(steps: Float32Array, ratios?: Float32Array): Float32Array {
  const count = steps.length / (2 * STATES);
  const forward = new Float64Array((count + 1) * STATES);
  forward[FIRST] = 1;
  for (let at = 0; at < count; at++) {
    const next = (at + 1) * STATES;
    let sum = 0;
    for (let state = 0, from = at * STATES; state < STATES; state++, from++) {
      const reached = (forward[from] ?? 0) * (steps[2 * from] ?? 0);
      const marked = reached * (steps[2 * from + 1] ?? 0) * (ratios?.[at] ?? 1);
      const plainAt = next + (PLAIN[state] ?? 0);
      const markedAt = next + (MARKED[state] ?? 0);
      forward[plainAt] = (forward[plainAt] ?? 0) + reached;
      forward[markedAt] = (forward[markedAt] ?? 0) + marked;
      sum += reached + marked;
    }
    for (let to = next; to < next + STATES; to++) forward[to] = (forward[to] ?? 0) / sum;
  }
  const posteriors = new Float32Array(count);
  const later = new Float64Array(STATES).fill(1);
  const earlier = new Float64Array(STATES);
  for (let at = count - 1; at >= 0; at--) {
    let all = 0;
    let events = 0;
    for (let state = 0, from = at * STATES; state < STATES; state++, from++) {
      const word = steps[2 * from] ?? 0;
      const marked =
        word * (steps[2 * from + 1] ?? 0) * (ratios?.[at] ?? 1) * (later[MARKED[state] ?? 0] ?? 0);
      const either = marked + word * (later[PLAIN[state] ?? 0] ?? 0);
      earlier[state] = either;
      all += (forward[from] ?? 0) * either;
      events += (forward[from] ?? 0) * marked;
    }
    posteriors[at] = events / all;
    for (let state = 0; state < STATES; state++) later[state] = (earlier[state] ?? 0) / all;
  }
  return posteriors;
}
