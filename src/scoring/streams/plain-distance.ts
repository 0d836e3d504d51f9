/** What `ErrorTable` finds, 32 cells at a time (Myers, 1999), for two sides that are plain rows of words. */
import type { Step, Word } from '../wer/words.ts';
import type { Network } from './network.ts';

/** The table takes two bits for each cell: 64 MB. */
const MOST_CELLS = 2 ** 28;

export class PlainTable {
  private readonly reference: readonly Word[];
  private readonly system: readonly Word[];
  /** How many integers hold a bit for each system word. */
  private readonly width: number;
  /** A row is pairs of integers, whose bits tell where the errors rise and where they fall from one column to the next. */
  private readonly rows: Int32Array;

  constructor(reference: Network, system: Network) {
    this.reference = reference.words;
    this.system = system.words;
    this.width = Math.ceil(system.words.length / 32);
    this.rows = this.fill();
  }

  static suits(reference: Network, system: Network): boolean {
    return (
      reference.words.length * system.words.length <= MOST_CELLS && isPlain(reference) && isPlain(system)
    );
  }

  bestEnd(): { errors: number } {
    return { errors: this.at(this.reference.length, this.system.length) };
  }

  traceBack(): Step[] {
    const steps: Step[] = [];
    let place = this.reference.length;
    let column = this.system.length;
    const leadsHere = (row: number, earlier: number): boolean =>
      this.at(row, earlier) < this.at(place, column);
    while (place + column > 0) {
      let reference = this.reference[place - 1];
      let system = this.system[column - 1];
      // Words that match can always be paired at no loss.
      const paired =
        reference && system && (reference.term.id === system.term.id || leadsHere(place - 1, column - 1));
      if (!paired && system && leadsHere(place, column - 1)) reference = undefined;
      else if (!paired) system = undefined;
      steps.push({ reference, system });
      if (reference) place--;
      if (system) column--;
    }
    return steps.reverse();
  }

  private at(place: number, column: number): number {
    return place + sumOf(this.rows, 2 * this.width * place, column);
  }

  private fill(): Int32Array {
    const { width } = this;
    const columnsOf = new Map<number, Int32Array>();
    this.system.forEach(({ term }, column) => {
      const bits = columnsOf.get(term.id) ?? new Int32Array(width);
      bits[column >> 5] = (bits[column >> 5] ?? 0) | (1 << column);
      columnsOf.set(term.id, bits);
    });
    const nowhere = new Int32Array(width);
    const stride = 2 * width;
    const rows = new Int32Array(stride * (this.reference.length + 1));
    for (let block = 0; block < width; block++) rows[2 * block] = -1;
    this.reference.forEach(({ term }, place) =>
      advance(rows, place * stride, (place + 1) * stride, columnsOf.get(term.id) ?? nowhere),
    );
    return rows;
  }
}

function isPlain({ words, before, ends }: Network): boolean {
  const isOnly = (places: readonly number[] | undefined, place: number): boolean =>
    places?.length === 1 && places[0] === place;
  return (
    isOnly(ends, words.length) &&
    words.every(({ term }, at) => !term.optional && !term.fragment && isOnly(before[at + 1], at))
  );
}

function advance(rows: Int32Array, from: number, to: number, matching: Int32Array): void {
  // Whether the errors rose or fell from the row above, in the last column of the block before.
  let rose = 1;
  let fell = 0;
  for (let block = 0; block < matching.length; block++) {
    const rises = rows[from + 2 * block] ?? 0;
    const falls = rows[from + 2 * block + 1] ?? 0;
    const equal = (matching[block] ?? 0) | fell;
    const unchanged = ((((equal & rises) + rises) | 0) ^ rises) | equal | falls;
    const risesDown = falls | ~(unchanged | rises);
    const fallsDown = rises & unchanged;
    const risesBefore = (risesDown << 1) | rose;
    rows[to + 2 * block] = (fallsDown << 1) | fell | ~(unchanged | risesBefore);
    rows[to + 2 * block + 1] = risesBefore & unchanged;
    rose = risesDown >>> 31;
    fell = fallsDown >>> 31;
  }
}

/** By how much the errors change over a row's first columns. */
function sumOf(rows: Int32Array, start: number, columns: number): number {
  let sum = 0;
  for (let at = start, left = columns; left > 0; at += 2, left -= 32) {
    const mask = left >= 32 ? -1 : (1 << left) - 1;
    sum += bitCount((rows[at] ?? 0) & mask) - bitCount((rows[at + 1] ?? 0) & mask);
  }
  return sum;
}

function bitCount(bits: number): number {
  const pairs = (bits - ((bits >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
