/** A lower bound on what the rest of a multi-stream alignment costs, by which most of its table is left out. */
import { COST } from '../wer/terms.ts';
import { type Arcs, lesser, type Network } from './network.ts';

const FAR = 2 ** 24;

export interface Stream extends Network {
  /** For each word, the cost of pairing it with each place of the system's. */
  readonly pairCosts: readonly Uint8Array[];
}

/**
 * Lets each speaker use any system word, even one that another has used, for a price; the price of every word
 * is given back once. That parts the speakers, and for any price up to a gap's it costs no more than the truth.
 */
export class Floor {
  private readonly width: number;
  private readonly ofSystem: Int32Array;
  private readonly ofSpeakers: Int32Array[] = [];

  constructor(said: readonly Stream[], heard: Network, arcs: Arcs, price: number) {
    this.width = heard.before.length;
    this.ofSystem = new Int32Array(this.width).fill(FAR);
    for (const end of heard.ends) this.ofSystem[end] = 0;
    skipWords(this.ofSystem, 0, arcs, COST.gap - price);
    for (const stream of said) {
      const rest = new Int32Array(stream.before.length * this.width).fill(FAR);
      for (const end of stream.ends) for (const column of heard.ends) rest[end * this.width + column] = 0;
      for (let place = stream.words.length; place >= 0; place--) {
        skipWords(rest, place * this.width, arcs, 0);
        for (const earlier of stream.before[place] ?? [])
          this.passWord(rest, stream, earlier, place, arcs, price - COST.gap);
      }
      this.ofSpeakers.push(rest);
    }
  }

  at(places: Int32Array, column: number): number {
    let sum = this.ofSystem[column] ?? 0;
    for (let speaker = 0; speaker < places.length; speaker++)
      sum += this.ofSpeakers[speaker]?.[(places[speaker] ?? 0) * this.width + column] ?? 0;
    return sum;
  }

  private passWord(
    rest: Int32Array,
    stream: Stream,
    earlier: number,
    place: number,
    arcs: Arcs,
    extra: number,
  ): void {
    const [word, pairCosts] = [stream.words[place - 1], stream.pairCosts[place - 1]];
    if (!word || !pairCosts) return;
    const { arcFrom, arcTo } = arcs;
    const [row, next, gap] = [earlier * this.width, place * this.width, word.term.gap];
    for (let column = 0; column < this.width; column++)
      rest[row + column] = lesser(rest[row + column] ?? 0, (rest[next + column] ?? 0) + gap);
    for (let arc = 0; arc < arcTo.length; arc++) {
      const cell = row + (arcFrom[arc] ?? 0);
      const to = arcTo[arc] ?? 0;
      rest[cell] = lesser(rest[cell] ?? 0, (rest[next + to] ?? 0) + (pairCosts[to] ?? 0) + extra);
    }
  }
}

function skipWords(rest: Int32Array, row: number, { arcFrom, arcTo }: Arcs, cost: number): void {
  for (let arc = arcTo.length - 1; arc >= 0; arc--) {
    const cell = row + (arcFrom[arc] ?? 0);
    rest[cell] = lesser(rest[cell] ?? 0, (rest[row + (arcTo[arc] ?? 0)] ?? 0) + cost);
  }
}
