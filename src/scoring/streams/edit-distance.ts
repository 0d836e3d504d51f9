/** Alignment for the fewest errors: each costs one, and an optional word is left out for nothing. */
import { distance } from 'fastest-levenshtein';
import { matches, type Term } from '../wer/terms.ts';
import type { Step, Word } from '../wer/words.ts';
import { type Arcs, arcsOf, lesser, type Network } from './network.ts';

const UNREACHED = 2 ** 29;

/**
 * A quick lower bound on the errors, which is exact for plain words: the distance between all the words as
 * written, less one for each that might be passed by or match another spelling.
 */
export function errorFloor(reference: Network, system: Network): number {
  // With a character for each word, the bit-parallel distance of strings serves. Shared ones only lower it.
  const spell = ({ words }: Network): string =>
    words.map(({ term }) => String.fromCharCode(term.id)).join('');
  return distance(spell(reference), spell(system)) - looseWords(reference) - looseWords(system);
}

/** A far quicker bound for plain words, which takes no account of their order. */
export function unorderedFloor(reference: Network, system: Network): number {
  const unpaired = new Map<number, number>();
  for (const { term } of reference.words) unpaired.set(term.id, (unpaired.get(term.id) ?? 0) + 1);
  let paired = 0;
  for (const { term } of system.words) {
    const left = unpaired.get(term.id) ?? 0;
    if (left === 0) continue;
    unpaired.set(term.id, left - 1);
    paired++;
  }
  return Math.max(reference.words.length, system.words.length) - paired;
}

function looseWords({ words, before, ends }: Network): number {
  const firm = [0];
  const fewestAt = (places: readonly number[]): number => {
    let fewest = Infinity;
    for (const place of places) fewest = Math.min(fewest, firm[place] ?? 0);
    return fewest;
  };
  for (const { term } of words)
    firm.push(fewestAt(before[firm.length] ?? []) + (term.optional || term.fragment ? 0 : 1));
  return words.length - fewestAt(ends);
}

function gapOf(word: Word | undefined): number {
  return word?.term.optional ? 0 : 1;
}

/** A row for each place of the reference. Of each block of rows, only those that later blocks need are kept. */
export class ErrorTable {
  private readonly reference: Network;
  private readonly system: Network;
  private readonly arcs: Arcs;
  private readonly gaps: Uint8Array;
  private readonly ids: Int32Array;
  private readonly fragments: readonly (readonly [place: number, term: Term])[];
  private readonly rows: (Int32Array | undefined)[] = [];
  private readonly spare: Int32Array[] = [];
  private readonly block: number;
  /** The arcs that are followed: all, or on the way back those before the current column. */
  private arcCount: number;

  constructor(reference: Network, system: Network) {
    this.reference = reference;
    this.system = system;
    this.arcs = arcsOf(system);
    this.arcCount = this.arcs.arcTo.length;
    this.gaps = Uint8Array.from([0, ...system.words.map(gapOf)]);
    this.ids = Int32Array.from([0, ...system.words.map(({ term }) => term.id)]);
    this.fragments = system.words.flatMap(({ term }, at) => (term.fragment ? [[at + 1, term] as const] : []));
    this.block = Math.ceil(Math.sqrt(reference.before.length));
    const blockOf = (place: number): number => Math.floor(place / this.block);
    const kept = new Set(reference.ends);
    for (const [place, before] of reference.before.entries())
      for (const earlier of before) if (blockOf(earlier) < blockOf(place)) kept.add(earlier);
    for (let first = 0; first < reference.before.length; first += this.block) {
      const end = Math.min(first + this.block, reference.before.length);
      for (let place = first; place < end; place++) this.fill(place);
      for (let place = first; place < end; place++) if (!kept.has(place)) this.release(place);
    }
  }

  bestEnd(): { place: number; column: number; errors: number } {
    return this.reference.ends
      .flatMap((place) =>
        this.system.ends.map((column) => ({ place, column, errors: this.at(place, column) })),
      )
      .reduce((best, end) => (end.errors < best.errors ? end : best));
  }

  /** Uses the table up. */
  traceBack(): Step[] {
    const steps: Step[] = [];
    let { place, column } = this.bestEnd();
    for (let first = Infinity; place + column > 0;) {
      if (place < first) {
        for (let row = place + 1; row < this.rows.length; row++) this.release(row);
        this.rows.length = place + 1;
        while ((this.arcs.arcFrom[this.arcCount - 1] ?? -1) >= column) this.arcCount--;
        first = place - (place % this.block);
        for (let row = first; row <= place; row++) if (!this.rows[row]) this.fill(row);
      }
      const [reference, system] = [this.reference.words[place - 1], this.system.words[column - 1]];
      const [places, columns] = [this.reference.before[place] ?? [], this.system.before[column] ?? []];
      const pair = reference && system && matches(reference.term, system.term) ? 0 : 1;
      const moves = [
        ...places.flatMap((row) => columns.map((earlier) => [row, earlier, pair] as const)),
        ...columns.map((earlier) => [place, earlier, gapOf(system)] as const),
        ...places.map((row) => [row, column, gapOf(reference)] as const),
      ];
      const errors = this.at(place, column);
      const move = moves.find(([row, earlier, cost]) => this.at(row, earlier) + cost === errors);
      if (!move) throw new Error('No step leads to a cell of the alignment');
      steps.push({
        reference: move[0] < place ? reference : undefined,
        system: move[1] < column ? system : undefined,
      });
      [place, column] = move;
    }
    return steps.reverse();
  }

  private at(place: number, column: number): number {
    return this.rows[place]?.[column] ?? UNREACHED;
  }

  private release(place: number): void {
    const row = this.rows[place];
    if (row) this.spare.push(row);
    this.rows[place] = undefined;
  }

  private fill(place: number): void {
    const { gaps, arcCount } = this;
    const { arcFrom, arcTo } = this.arcs;
    const row = (this.spare.pop() ?? new Int32Array(gaps.length)).fill(UNREACHED);
    const word = this.reference.words[place - 1];
    if (!word) row[0] = 0;
    for (const earlier of this.reference.before[place] ?? []) {
      const above = this.rows[earlier];
      if (above && word) this.advance(above, row, word);
    }
    for (let arc = 0; arc < arcCount; arc++) {
      const to = arcTo[arc] ?? 0;
      row[to] = lesser(row[to] ?? 0, (row[arcFrom[arc] ?? 0] ?? 0) + (gaps[to] ?? 0));
    }
    this.rows[place] = row;
  }

  private advance(above: Int32Array, row: Int32Array, word: Word): void {
    const { ids, system, arcCount } = this;
    const { arcFrom, arcTo } = this.arcs;
    const [gap, { term }] = [gapOf(word), word];
    const { id } = term;
    row[0] = lesser(row[0] ?? 0, (above[0] ?? 0) + gap);
    for (let arc = 0; arc < arcCount; arc++) {
      const to = arcTo[arc] ?? 0;
      const paired = (above[arcFrom[arc] ?? 0] ?? 0) + (ids[to] === id ? 0 : 1);
      row[to] = lesser(row[to] ?? 0, lesser(paired, (above[to] ?? 0) + gap));
    }
    const pairIfMatching = (to: number, other: Term): void => {
      if (!matches(term, other)) return;
      for (const from of system.before[to] ?? []) row[to] = lesser(row[to] ?? 0, above[from] ?? 0);
    };
    if (term.fragment) system.words.forEach((other, at) => pairIfMatching(at + 1, other.term));
    else for (const [to, other] of this.fragments) pairIfMatching(to, other);
  }
}
