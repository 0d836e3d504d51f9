/** Aligns one stream of system words with several speakers' words at once. */
import { align } from '../wer/align.ts';
import { COST, matches, type Term } from '../wer/terms.ts';
import type { Item, Step, Word } from '../wer/words.ts';
import { arcsOf, lesser, type Network, networkOf } from './network.ts';

/** As many cells as asclite allows itself. Each takes two bytes here. */
export const MOST_CELLS = 2 ** 28;
/** Above this, a lone speaker goes to the aligner that prunes its table. */
const MOST_CELLS_ALONE = 2 ** 24;
const UNREACHED = 0xffff;

/** A speaker's network, and the number of cells between one of its places and the next. */
interface Axis extends Network {
  readonly stride: number;
  /** For each word, the cost of pairing it with each place of the system's. */
  readonly pairCosts: readonly Uint8Array[];
}

/**
 * The cheapest alignment that keeps each speaker's words in order, or nothing if its table would be too large.
 * Ties are settled from the end: a pair beats an insertion beats a deletion, and an earlier stream a later one.
 */
export function alignStreams(
  speakers: readonly (readonly Item[])[],
  system: readonly Item[],
): Step[] | undefined {
  const [said, heard] = [speakers.map(networkOf), networkOf(system)];
  const sizes = [heard, ...said].map(({ words }) => words.length);
  const cells = sizes.reduce((product, size) => product * (size + 1), 1);
  const overflows = COST.substitution * sizes.reduce((sum, size) => sum + size, 1) >= UNREACHED;
  if (speakers.length <= 1 && (overflows || cells > MOST_CELLS_ALONE))
    return align(speakers[0] ?? [], system);
  const costs = overflows || cells > MOST_CELLS ? undefined : allocate(cells);
  return costs && new StreamTable(said, heard, costs).align();
}

function allocate(cells: number): Uint16Array | undefined {
  try {
    return new Uint16Array(cells);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Unlike sclite, asclite lets either of two fragments be the part. */
function fits(reference: Term, system: Term): boolean {
  return matches(reference, system) || (system.fragment !== null && matches(system, reference));
}

/** One row for each combination of the speakers' places, and in it one cell for each place of the system's. */
class StreamTable {
  private readonly axes: Axis[] = [];
  private readonly heard: Network;
  private readonly costs: Uint16Array;
  private readonly width: number;
  private readonly arcFrom: Int32Array;
  private readonly arcTo: Int32Array;

  constructor(said: readonly Network[], heard: Network, costs: Uint16Array) {
    this.heard = heard;
    this.costs = costs;
    this.width = heard.words.length + 1;
    ({ arcFrom: this.arcFrom, arcTo: this.arcTo } = arcsOf(heard));
    let stride = this.width;
    for (const network of said) {
      this.axes.push({ ...network, stride, pairCosts: network.words.map((word) => this.pairCostsOf(word)) });
      stride *= network.words.length + 1;
    }
  }

  align(): Step[] {
    this.costs.fill(UNREACHED, 1);
    for (let row = 0; row < this.costs.length; row += this.width) this.fill(row);
    const steps: Step[] = [];
    for (let cell = this.bestEnd(); cell > 0;) cell = this.stepBack(cell, steps);
    return steps.reverse();
  }

  private pairCostsOf({ term }: Word): Uint8Array {
    const costs = new Uint8Array(this.width);
    this.heard.words.forEach((word, at) => (costs[at + 1] = fits(term, word.term) ? 0 : COST.substitution));
    return costs;
  }

  private fill(row: number): void {
    const { costs, arcFrom, arcTo } = this;
    for (const axis of this.axes) {
      const place = placeOn(axis, row);
      if (place === 0) continue;
      const [word, pairCosts] = [axis.words[place - 1], axis.pairCosts[place - 1]];
      if (!word || !pairCosts) continue;
      for (const earlier of axis.before[place] ?? [])
        this.advance(row - (place - earlier) * axis.stride, row, word.term.gap, pairCosts);
    }
    for (let arc = 0; arc < arcTo.length; arc++) {
      const cell = row + (arcTo[arc] ?? 0);
      costs[cell] = lesser(costs[cell] ?? 0, (costs[row + (arcFrom[arc] ?? 0)] ?? 0) + COST.gap);
    }
  }

  /** Lowers a row's costs by way of one reference word, deleted or paired. */
  private advance(from: number, row: number, gap: number, pairCosts: Uint8Array): void {
    const { costs, arcFrom, arcTo } = this;
    costs[row] = lesser(costs[row] ?? 0, (costs[from] ?? 0) + gap);
    for (let arc = 0; arc < arcTo.length; arc++) {
      const place = arcTo[arc] ?? 0;
      const paired = (costs[from + (arcFrom[arc] ?? 0)] ?? 0) + (pairCosts[place] ?? 0);
      costs[row + place] = lesser(costs[row + place] ?? 0, lesser(paired, (costs[from + place] ?? 0) + gap));
    }
  }

  private bestEnd(): number {
    let ends = this.heard.ends;
    for (const axis of this.axes)
      ends = ends.flatMap((cell) => axis.ends.map((end) => cell + end * axis.stride));
    return ends.reduce((best, cell) => ((this.costs[cell] ?? 0) < (this.costs[best] ?? 0) ? cell : best));
  }

  /** Adds the step that leads to a cell, and gives the cell that it leads from. */
  private stepBack(cell: number, steps: Step[]): number {
    const leadsHere = (from: number, cost: number): boolean =>
      (this.costs[from] ?? 0) + cost === this.costs[cell];
    const column = cell % this.width;
    const system = this.heard.words[column - 1];
    const shifts = (this.heard.before[column] ?? []).map((earlier) => column - earlier);
    const moves = this.axes.flatMap((axis) => {
      const place = placeOn(axis, cell);
      const reference = axis.words[place - 1];
      if (!reference) return [];
      const pairCost = axis.pairCosts[place - 1]?.[column] ?? 0;
      const cells = (axis.before[place] ?? []).map((earlier) => cell - (place - earlier) * axis.stride);
      return [{ reference, pairCost, cells }];
    });
    for (const { reference, pairCost, cells } of moves) {
      const from = cells
        .flatMap((at) => shifts.map((shift) => at - shift))
        .find((at) => leadsHere(at, pairCost));
      if (from === undefined || !system) continue;
      // Whoever reads the step must find the match that was paid for.
      const isWhole = pairCost === 0 && !matches(reference.term, system.term);
      steps.push({
        reference: isWhole ? { ...reference, term: { ...reference.term, fragment: null } } : reference,
        system,
      });
      return from;
    }
    const shift = shifts.find((by) => leadsHere(cell - by, COST.gap));
    if (shift !== undefined) {
      steps.push({ reference: undefined, system });
      return cell - shift;
    }
    for (const { reference, cells } of moves) {
      const from = cells.find((at) => leadsHere(at, reference.term.gap));
      if (from === undefined) continue;
      steps.push({ reference, system: undefined });
      return from;
    }
    throw new Error('No step leads to a cell of the alignment');
  }
}

function placeOn({ stride, words }: Axis, cell: number): number {
  return ((cell / stride) | 0) % (words.length + 1);
}
