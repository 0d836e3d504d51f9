/** Aligns one stream of system words with several speakers' words at once. */
import { align } from '../wer/align.ts';
import { COST, matches, type Term } from '../wer/terms.ts';
import type { Item, Step, Word } from '../wer/words.ts';
import { type Network, networkOf } from './network.ts';
import { placeOn, StreamTable, UNREACHED } from './stream-table.ts';

/** As many cells as asclite allows itself, and as many rows as a browser has room for. */
const MOST_CELLS = 2 ** 28;
const MOST_ROWS = 2 ** 25;
/** Above this, a lone speaker goes to the aligner that needs little memory. */
const MOST_CELLS_ALONE = 2 ** 24;

interface Cell {
  readonly row: number;
  readonly column: number;
}

/**
 * The cheapest alignment that keeps each speaker's words in order, or nothing if its table would be too large.
 * Ties are settled from the end: a pair beats an insertion beats a deletion, and an earlier stream a later one.
 */
export function alignStreams(
  speakers: readonly (readonly Item[])[],
  system: readonly Item[],
): Step[] | undefined {
  if (speakers.length === 0) return align([], system);
  const [said, heard] = [speakers.map(networkOf), networkOf(system)];
  const rows = said.reduce((product, { before }) => product * before.length, 1);
  const cells = rows * heard.before.length;
  const dearest = COST.gap * said.reduce((sum, { words }) => sum + words.length, heard.words.length);
  if (said.length <= 1 && (dearest >= UNREACHED || cells > MOST_CELLS_ALONE))
    return align(speakers[0] ?? [], system);
  if (dearest >= UNREACHED || cells > MOST_CELLS || rows > MOST_ROWS) return undefined;

  const streams = said.map((network) => ({
    ...network,
    pairCosts: network.words.map((word) => pairCostsOf(word, heard)),
  }));
  const table = new StreamTable(streams, heard);
  const least = table.leastBudget();
  for (let slack = 2 * COST.substitution; ; slack += Math.max(COST.substitution, slack >> 1)) {
    const budget = Math.min(least + slack, dearest);
    table.fill(budget);
    let cell = bestEnd(table, heard);
    if (table.at(cell.row, cell.column) > budget) continue;
    const steps: Step[] = [];
    while (cell.row + cell.column > 0) cell = stepBack(table, heard, cell, steps);
    return steps.reverse();
  }
}

function pairCostsOf({ term }: Word, { words }: Network): Uint8Array {
  const costs = new Uint8Array(words.length + 1);
  let place = 0;
  for (const word of words) costs[++place] = fits(term, word.term) ? 0 : COST.substitution;
  return costs;
}

/** Unlike sclite, asclite lets either of two fragments be the part, and one start lie anywhere in another. */
function fits(reference: Term, system: Term): boolean {
  if (reference.fragment === null && system.fragment === null) return reference.id === system.id;
  if (reference.fragment === 'start' && system.fragment === 'start')
    return reference.stem.includes(system.stem) || system.stem.includes(reference.stem);
  return matches(reference, system) || matches(system, reference);
}

function bestEnd(table: StreamTable, heard: Network): Cell {
  let ends = heard.ends.map((column) => ({ row: 0, column }));
  for (const axis of table.axes)
    ends = ends.flatMap(({ row, column }) =>
      axis.ends.map((end) => ({ row: row + end * axis.stride, column })),
    );
  return ends.reduce((best, cell) =>
    table.at(cell.row, cell.column) < table.at(best.row, best.column) ? cell : best,
  );
}

/** Adds the step that leads to a cell, and gives the cell that it leads from. */
function stepBack(table: StreamTable, heard: Network, { row, column }: Cell, steps: Step[]): Cell {
  const cost = table.at(row, column);
  const system = heard.words[column - 1];
  const columns = heard.before[column] ?? [];
  let deletion: { reference: Word; row: number } | undefined;
  for (const axis of table.axes) {
    const place = placeOn(axis, row);
    const reference = axis.words[place - 1];
    if (!reference) continue;
    const pairCost = axis.pairCosts[place - 1]?.[column] ?? 0;
    for (const earlier of axis.before[place] ?? []) {
      const from = row - (place - earlier) * axis.stride;
      if (table.at(from, column) + reference.term.gap === cost) deletion ??= { reference, row: from };
      const paired = columns.find((other) => table.at(from, other) + pairCost === cost);
      if (paired === undefined || !system) continue;
      steps.push({ reference: pairCost === 0 ? asMatching(reference, system) : reference, system });
      return { row: from, column: paired };
    }
  }
  const inserted = columns.find((other) => table.at(row, other) + COST.gap === cost);
  if (inserted !== undefined) {
    steps.push({ reference: undefined, system });
    return { row, column: inserted };
  }
  if (!deletion) throw new Error('No step leads to a cell of the alignment');
  steps.push({ reference: deletion.reference, system: undefined });
  return { row: deletion.row, column };
}

/** Whoever counts the step must find the match, also one that only asclite makes. */
function asMatching(reference: Word, system: Word): Word {
  return matches(reference.term, system.term)
    ? reference
    : { ...reference, term: { ...reference.term, id: system.term.id } };
}
