import { NOTHING, type Term } from './terms.ts';
import { isChoice, type Item, type Word } from './words.ts';

/** Words as a network. Place 0 is the start, and place `n` is `words[n - 1]`; a word follows only earlier places. */
export class Lattice {
  readonly words: Word[] = [];
  /** The places that a place follows, in the order written. Missing where that is just the one before it. */
  readonly joins = new Map<number, readonly number[]>();
  /** The places at which a path may end. */
  readonly ends: readonly number[];

  constructor(items: readonly Item[]) {
    this.ends = this.add(items, undefined) ?? [this.words.length];
  }

  get size(): number {
    return this.words.length;
  }

  termAt(place: number): Term {
    return this.words[place - 1]?.term ?? NOTHING;
  }

  before(place: number): readonly number[] {
    return this.joins.get(place) ?? [place - 1];
  }

  /** For each place, the least cost of leaving all later words unmatched, and the most words that can follow. */
  remainders(): Remainders {
    const gaps = new Float64Array(this.size + 1).fill(Infinity);
    const counts = new Float64Array(this.size + 1);
    for (const end of this.ends) gaps[end] = 0;
    for (let place = this.size; place > 0; place--) {
      const term = this.termAt(place);
      const gap = (gaps[place] ?? 0) + (term === NOTHING ? 0 : term.gap);
      const count = (counts[place] ?? 0) + (term === NOTHING ? 0 : 1);
      for (const earlier of this.before(place)) {
        gaps[earlier] = Math.min(gaps[earlier] ?? 0, gap);
        counts[earlier] = Math.max(counts[earlier] ?? 0, count);
      }
    }
    return { gaps, counts };
  }

  /** For each place, the last place that directly follows it or any before it. */
  reaches(): Int32Array {
    const reaches = new Int32Array(this.size + 1);
    for (const [place, earlier] of this.joins) for (const from of earlier) reaches[from] = place;
    // A path that ends early must stay in view until the last place.
    for (const end of this.ends) reaches[end] = this.size + 1;
    let reach = 0;
    for (let place = 0; place <= this.size; place++)
      reaches[place] = reach = Math.max(reach, place + 1, reaches[place] ?? 0);
    return reaches;
  }

  /**
   * Of branches that tie, sclite takes the first, unless they end in a word that was cut into characters. Those
   * come last: branches of one word in order, then longer ones in reverse.
   */
  private rank(end: number, fork: readonly number[]): number {
    const whole = this.words[end - 1]?.whole;
    if (!whole) return 0;
    let first = end;
    while (this.words[first - 2]?.whole === whole) first--;
    return this.before(first)[0] === fork[0] ? end : 2 * this.size + 1 - end;
  }

  /** `undefined`, given or returned, stands for the latest place alone. */
  private add(items: readonly Item[], after: readonly number[] | undefined): readonly number[] | undefined {
    let open = after;
    for (const item of items) {
      if (isChoice(item)) {
        const fork = open ?? [this.size];
        const ends = item.branches.flatMap((branch) => this.add(branch, fork) ?? [this.size]);
        open = ends.sort((a, b) => this.rank(a, fork) - this.rank(b, fork));
      } else {
        const place = this.words.push(item);
        if (open && (open.length > 1 || open[0] !== place - 1)) this.joins.set(place, open);
        open = undefined;
      }
    }
    return open;
  }
}

export interface Remainders {
  readonly gaps: Float64Array;
  readonly counts: Float64Array;
}
