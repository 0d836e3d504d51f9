/** What `ErrorTable` finds, 32 cells at a time (Myers, 1999), for two sides that are plain rows of words. */
import type { Step, Word } from '../wer/words.ts';
import type { Network } from './network.ts';

const MOST_COMMON = 256;

/** A row is pairs of integers, whose bits tell where the errors rise and where they fall from one column to the next. */
type Row = Int32Array;

/** Only the first row of each block is kept, and the others are worked out again on the way back. */
export class PlainTable {
  private readonly reference: readonly Word[];
  private readonly system: readonly Word[];
  private readonly columnsOf = new Map<number, number[]>();
  /** A bit for each system word that matches. Only the commonest words keep their own. */
  private readonly matching: Int32Array;
  private readonly common = new Map<number, Int32Array>();
  private readonly block: number;
  private readonly kept: Row[] = [];
  private readonly errors: number;

  constructor(reference: Network, system: Network) {
    this.reference = reference.words;
    this.system = system.words;
    this.matching = new Int32Array(Math.ceil(system.words.length / 32));
    this.block = Math.ceil(Math.sqrt(reference.words.length + 1));
    system.words.forEach(({ term }, column) => {
      if (!this.columnsOf.get(term.id)?.push(column)) this.columnsOf.set(term.id, [column]);
    });
    for (const [id, columns] of this.columnsOf)
      if (columns.length * MOST_COMMON > system.words.length)
        this.common.set(id, withBits(this.matching.slice(), columns));
    const row = new Int32Array(2 * this.matching.length).map((_, at) => (at % 2 === 0 ? -1 : 0));
    for (let place = 0; place < reference.words.length; place++) {
      if (place % this.block === 0) this.kept.push(row.slice());
      this.step(place, row, row);
    }
    this.errors = reference.words.length + sumOf(row, system.words.length);
  }

  static suits(reference: Network, system: Network): boolean {
    return isPlain(reference) && isPlain(system);
  }

  bestEnd(): { errors: number } {
    return { errors: this.errors };
  }

  traceBack(): Step[] {
    const steps: Step[] = [];
    let place = this.reference.length;
    let column = this.system.length;
    const rows = Array.from({ length: this.block + 1 }, () => new Int32Array(2 * this.matching.length));
    let first = place;
    const at = (row: number, columns: number): number => {
      const own = rows[row - first];
      return own && row > 0 ? row + sumOf(own, columns) : columns;
    };
    const leadsHere = (row: number, earlier: number): boolean => at(row, earlier) < at(place, column);
    while (place + column > 0) {
      if (place === first && place > 0) first = this.refill(rows, Math.floor((place - 1) / this.block));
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

  /** Fills `rows` with a block and the row after it, and gives the place of the first. */
  private refill(rows: readonly Row[], block: number): number {
    const first = block * this.block;
    rows.forEach((row, at) => {
      const above = rows[at - 1];
      if (above) this.step(first + at - 1, above, row);
      else row.set(this.kept[block] ?? []);
    });
    return first;
  }

  /** Works out the row after that of `place`. It may take the place of the one above. */
  private step(place: number, above: Row, row: Row): void {
    const id = this.reference[place]?.term.id ?? NaN;
    advance(above, row, this.common.get(id) ?? withBits(this.matching.fill(0), this.columnsOf.get(id) ?? []));
  }
}

function withBits(bits: Int32Array, columns: readonly number[]): Int32Array {
  for (const column of columns) bits[column >> 5] = (bits[column >> 5] ?? 0) | (1 << column);
  return bits;
}

function isPlain({ words, before, ends }: Network): boolean {
  const isOnly = (places: readonly number[] | undefined, place: number): boolean =>
    places?.length === 1 && places[0] === place;
  return (
    isOnly(ends, words.length) &&
    words.every(({ term }, at) => !term.optional && !term.fragment && isOnly(before[at + 1], at))
  );
}

function advance(above: Row, row: Row, matching: Int32Array): void {
  // Whether the errors rose or fell from the row above, in the last column of the block before.
  let rose = 1;
  let fell = 0;
  for (let block = 0; block < matching.length; block++) {
    const rises = above[2 * block] ?? 0;
    const falls = above[2 * block + 1] ?? 0;
    const equal = (matching[block] ?? 0) | fell;
    const unchanged = ((((equal & rises) + rises) | 0) ^ rises) | equal | falls;
    const risesDown = falls | ~(unchanged | rises);
    const fallsDown = rises & unchanged;
    const risesBefore = (risesDown << 1) | rose;
    row[2 * block] = (fallsDown << 1) | fell | ~(unchanged | risesBefore);
    row[2 * block + 1] = risesBefore & unchanged;
    rose = risesDown >>> 31;
    fell = fallsDown >>> 31;
  }
}

/** By how much the errors change over a row's first columns. */
function sumOf(row: Row, columns: number): number {
  let sum = 0;
  for (let at = 0, left = columns; left > 0; at += 2, left -= 32) {
    const mask = left >= 32 ? -1 : (1 << left) - 1;
    sum += bitCount((row[at] ?? 0) & mask) - bitCount((row[at + 1] ?? 0) & mask);
  }
  return sum;
}

function bitCount(bits: number): number {
  const pairs = (bits - ((bits >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
