import { NOTHING, type Term } from './terms.ts';
import { isChoice, type Item, type Word } from './words.ts';

/** Words as a network. Place 0 is the start, and place `n` is `words[n - 1]`; a word follows only earlier places. */
export class Lattice {
  readonly words: readonly Word[];
  /** The places that a place follows, in order of preference. Missing where that is just the one before it. */
  private readonly joins: (readonly number[] | undefined)[] = [];
  /** The places at which a path may end. */
  readonly ends: readonly number[];
  private readonly added: Word[] = [];

  constructor(items: readonly Item[]) {
    const isRun = items.every(isWord);
    this.words = isRun ? items : this.added;
    this.ends = (isRun ? undefined : this.add(items, undefined)) ?? [this.words.length];
  }

  get size(): number {
    return this.words.length;
  }

  termAt(place: number): Term {
    return (place > 0 && this.words[place - 1]?.term) || NOTHING;
  }

  joinsAt(place: number): readonly number[] | undefined {
    return place < this.joins.length ? this.joins[place] : undefined;
  }

  before(place: number): readonly number[] {
    return this.joinsAt(place) ?? [place - 1];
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
      const joins = this.joinsAt(place);
      for (let at = 0; at < (joins?.length ?? 1); at++) {
        const earlier = joins?.[at] ?? place - 1;
        gaps[earlier] = Math.min(gaps[earlier] ?? 0, gap);
        counts[earlier] = Math.max(counts[earlier] ?? 0, count);
      }
    }
    return { gaps, counts };
  }

  /** For each place, the last place that directly follows it or any before it. */
  reaches(): Int32Array {
    const reaches = new Int32Array(this.size + 1);
    this.joins.forEach((earlier, place) => earlier?.forEach((from) => (reaches[from] = place)));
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
        const place = this.added.push(item);
        if (open && (open.length > 1 || open[0] !== place - 1)) this.joins[place] = open;
        open = undefined;
      }
    }
    return open;
  }
}

function isWord(item: Item): item is Word {
  return !isChoice(item);
}

export interface Remainders {
  readonly gaps: Float64Array;
  readonly counts: Float64Array;
}
