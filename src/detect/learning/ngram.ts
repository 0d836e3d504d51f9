/** A 4-gram language model with interpolated Kneser-Ney smoothing. An n-gram is known by its hash. */
import { mix, remembered } from './numbers.ts';

export interface Ngrams {
  readonly keys: Int32Array;
  /** Each n-gram's probability, and as a history its weight for backing off, as -log in steps of 1/12. */
  readonly costs: Uint8Array;
  readonly backoffs: Uint8Array;
}

/** Pads the history at the start of a sequence. */
export const START = -1;
const ORDER = 4;
const STEPS = 12;
const DISCOUNTS = [0.7, 1.1, 1.4];
const FROM_COST = Float64Array.from({ length: 256 }, (_, cost) => Math.exp(-cost / STEPS));
const UNSEEN = 1e-7;

const costOf = (probability: number): number => Math.min(255, Math.round(-Math.log(probability) * STEPS));

/** Open addressing over hashes, several times faster than a Map. Slot 0 of a key's pair is 0 while empty. */
class Slots {
  private readonly pairs: Int32Array;
  private readonly mask: number;

  constructor(most: number) {
    const size = 2 ** Math.ceil(Math.log2(1.5 * most + 2));
    this.pairs = new Int32Array(2 * size);
    this.mask = size - 1;
  }

  get(key: number): number {
    return (this.pairs[this.find(key)] ?? 0) - 1;
  }

  set(key: number, value: number): void {
    const at = this.find(key);
    this.pairs[at] = value + 1;
    this.pairs[at + 1] = key;
  }

  private find(key: number): number {
    let at = key & this.mask;
    while (this.pairs[2 * at] !== 0 && this.pairs[2 * at + 1] !== key) at = (at + 1) & this.mask;
    return 2 * at;
  }
}

/** Trigrams and 4-grams that were seen once are left out, and their probability goes to the shorter ones. */
export function trainNgrams(sequences: readonly (readonly number[])[]): Ngrams {
  const most = ORDER * sequences.reduce((sum, { length }) => sum + length + ORDER, 0) + 1;
  const slots = new Slots(most / 1.4);
  const column = (): Int32Array => new Int32Array(most);
  const [keys, seen, counts, shorter, histories] = [column(), column(), column(), column(), column()];
  const orders = new Uint8Array(most);
  // Entry 0 is the empty history.
  let size = 1;
  for (const tokens of sequences) {
    const previous = new Int32Array(ORDER + 1);
    for (let at = -1; at < tokens.length; at++) {
      let [key, lower, history] = [0, 0, 0];
      for (let order = 1; order <= ORDER; order++) {
        key = mix(key, at - order + 1 < 0 ? START : (tokens[at - order + 1] ?? START));
        let entry = slots.get(key);
        if (entry < 0) {
          slots.set(key, (entry = size++));
          keys[entry] = key;
          orders[entry] = order;
          shorter[entry] = lower;
          histories[entry] = history;
          // Below the top order, an n-gram counts once for each token that it has followed.
          if (at >= 0) counts[lower] = (counts[lower] ?? 0) + 1;
        }
        seen[entry] = (seen[entry] ?? 0) + (at < 0 ? 2 : 1);
        if (order === ORDER && at >= 0) counts[entry] = (counts[entry] ?? 0) + 1;
        history = previous[order] ?? 0;
        previous[order] = lower = entry;
      }
    }
  }
  const kept: number[] = [];
  const [totals, held, probabilities] = [
    new Float64Array(size),
    new Float64Array(size),
    new Float64Array(size),
  ];
  const discounted = (count: number): number => count && count - (DISCOUNTS[Math.min(count, 3) - 1] ?? 0);
  let unigrams = 0;
  for (let entry = 1; entry < size; entry++) {
    const [history, count] = [histories[entry] ?? 0, counts[entry] ?? 0];
    totals[history] = (totals[history] ?? 0) + count;
    if (orders[entry] === 1 && count > 0) unigrams++;
    if ((orders[entry] ?? 0) > 2 && seen[entry] === 1) continue;
    held[history] = (held[history] ?? 0) + discounted(count);
    kept.push(entry);
  }
  const backoff = (history: number): number => 1 - (held[history] ?? 0) / (totals[history] || 1);
  probabilities[0] = 1 / unigrams;
  for (const entry of kept) {
    const history = histories[entry] ?? 0;
    probabilities[entry] =
      discounted(counts[entry] ?? 0) / (totals[history] || 1) +
      backoff(history) * (probabilities[shorter[entry] ?? 0] ?? 0);
  }
  kept.sort((a, b) => (keys[a] ?? 0) - (keys[b] ?? 0));
  return {
    keys: Int32Array.from(kept, (entry) => keys[entry] ?? 0),
    costs: Uint8Array.from(kept, (entry) => costOf(probabilities[entry] ?? 0)),
    backoffs: Uint8Array.from(kept, (entry) => costOf(backoff(entry))),
  };
}

/** How far a query has got: its n-gram is known, only its history is, or no longer history can matter. */
const [SEEN, BACKED_OFF, SETTLED] = [0, 1, 2];

/** A query is widened a token at a time, so that histories that end alike share their look-ups. */
export class LanguageModel {
  private readonly slots: Slots;
  /** The query, by the length of its history. */
  private readonly keys = new Int32Array(ORDER);
  private readonly historyKeys = new Int32Array(ORDER);
  private readonly stages = new Uint8Array(ORDER);
  private readonly probabilities = new Float64Array(ORDER);

  constructor({ keys, costs, backoffs }: Ngrams) {
    // Many look-ups fail, which is slow in a crowded table.
    this.slots = new Slots(1.5 * keys.length);
    for (let at = 0; at < keys.length; at++)
      this.slots.set(keys[at] ?? 0, ((backoffs[at] ?? 0) << 8) | (costs[at] ?? 0));
  }

  /** Starts a query for the probability of `token`. */
  ask(token: number): void {
    const entry = this.slots.get((this.keys[0] = mix(0, token)));
    this.stages[0] = entry < 0 ? BACKED_OFF : SEEN;
    this.probabilities[0] = entry < 0 ? UNSEEN : (FROM_COST[entry & 255] ?? 0);
  }

  /** The probability with `earlier` so many places `back`, and the nearer tokens as they were last given. */
  given(back: number, earlier: number): number {
    let stage = this.stages[back - 1] ?? SETTLED;
    let probability = this.probabilities[back - 1] ?? 0;
    if (stage !== SETTLED) {
      const historyKey = (this.historyKeys[back] = mix(this.historyKeys[back - 1] ?? 0, earlier));
      const entry =
        stage === SEEN ? this.slots.get((this.keys[back] = mix(this.keys[back - 1] ?? 0, earlier))) : -1;
      if (entry >= 0) probability = FROM_COST[entry & 255] ?? 0;
      else {
        const history = this.slots.get(historyKey);
        stage = history < 0 ? SETTLED : BACKED_OFF;
        if (history >= 0) probability *= FROM_COST[history >> 8] ?? 0;
      }
    }
    this.stages[back] = stage;
    return (this.probabilities[back] = probability);
  }

  trigram(second: number, last: number, token: number): number {
    this.ask(token);
    this.given(1, last);
    return this.given(2, second);
  }

  /** The probability of `token` after `third`, `second` and `last`. */
  probability(third: number, second: number, last: number, token: number): number {
    this.trigram(second, last, token);
    return this.given(3, third);
  }
}

export const languageModelOf = remembered((ngrams: Ngrams) => new LanguageModel(ngrams));
