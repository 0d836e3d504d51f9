/** Concatenated minimum-permutation word error (cpWER): each speaker's words joined, and speakers paired. */
import type { Graph } from '../../graph/graph.ts';
import { tidyTime } from '../../graph/model.ts';
import { assign } from '../assignment.ts';
import type { Pair, Unscored } from '../scorer.ts';
import { kindOf } from '../wer/marks.ts';
import { itemsIn, type Side } from '../wer/sides.ts';
import type { Tally } from '../wer/tally.ts';
import { type Item, longestCount, middleOf, type Step } from '../wer/words.ts';
import { errorFloor, ErrorTable, unorderedFloor } from './edit-distance.ts';
import { type Network, networkOf } from './network.ts';
import type { Outcome } from './overlap.ts';
import { PlainTable } from './plain-distance.ts';
import { stepsByTurn } from './steps.ts';
import { holds, outsideOf, type Turn, turnsOf } from './turns.ts';

interface Speaker {
  readonly name: string;
  readonly turns: readonly Turn[];
  readonly network: Network;
}

/** A reference speaker's words with a system speaker: their errors together, and if both were left alone. */
interface Candidate {
  readonly network: Network;
  readonly partner: Speaker;
  readonly apart: number;
  /** A lower bound, until there is a table. */
  errors: number;
  table: Table | undefined;
}

type Table = ErrorTable | PlainTable;

const SILENCE = networkOf([]);

const tableOf = (reference: Network, system: Network): Table =>
  new (PlainTable.suits(reference, system) ? PlainTable : ErrorTable)(reference, system);

export function tallyPermuted(pair: Pair, reference: Side, system: Side, tally: Tally): Outcome {
  const outcome: Outcome = { unscored: [], notes: [...reference.notes, ...system.notes], mapping: [] };
  const [said, heard] = scoredTurns(pair, reference, system, outcome).map(speakersOf);
  if (!said || !heard) return outcome;
  if (heard.some(({ turns }) => turns.some(({ source }) => source.speaker === undefined)))
    outcome.notes.push('System words that name no speaker were taken as one speaker for each channel.');
  const partners = pairSpeakers(said, heard);
  const shares: { turn: Turn; steps: Step[]; isReference: boolean }[] = [];
  for (const [at, { name, turns, network }] of said.entries()) {
    const { partner, table = tableOf(network, SILENCE) } = partners[at] ?? {};
    const steps = table.traceBack();
    for (const [turn, own] of stepsByTurn(turns, steps)) shares.push({ turn, steps: own, isReference: true });
    const channel = turns[0]?.source.channel ?? '1';
    if (partner)
      outcome.mapping.push({ channel, reference: name, system: partner.name, shared: timeCorrect(steps) });
    else if (pair.system)
      outcome.notes.push(`Reference speaker ${name} has no partner, so their words count as deletions.`);
  }
  for (const { name, turns } of heard.filter(
    (speaker) => !partners.some((match) => match?.partner === speaker),
  )) {
    if (pair.reference)
      outcome.notes.push(`System speaker ${name} has no partner, so their words count as insertions.`);
    for (const turn of turns)
      shares.push({
        turn,
        steps: tableOf(SILENCE, networkOf(turn.items)).traceBack(),
        isReference: false,
      });
  }
  for (const { turn, steps, isReference } of shares.sort((a, b) => inTime(a.turn, b.turn))) {
    const unit = { channel: turn.source.channel, system: steps.flatMap((step) => step.system ?? []) };
    if (isReference)
      tally.add({ ...unit, reference: turn.items, name: turn.name, segment: turn.source }, steps);
    else tally.add({ ...unit, reference: [], name: `system-${turn.name}` }, steps);
  }
  return outcome;
}

/**
 * Each reference speaker's partner. Pairs start at a lower bound and are aligned only once they are chosen, until
 * the best pairing holds no estimate. A pair never costs more than its two speakers alone, so none is refused.
 */
function pairSpeakers(said: readonly Speaker[], heard: readonly Speaker[]): (Candidate | undefined)[] {
  const errorsOf = (table: Table): number => table.bestEnd().errors;
  const inserted = heard.map(({ network }) => errorsOf(tableOf(SILENCE, network)));
  const candidates = said.map(({ network }) => {
    const deleted = errorsOf(tableOf(network, SILENCE));
    return heard.map((partner, at): Candidate => {
      const apart = deleted + (inserted[at] ?? 0);
      // Plain words are aligned as quickly as the closer bound is found.
      const floor = PlainTable.suits(network, partner.network) ? unorderedFloor : errorFloor;
      return { network, partner, apart, errors: floor(network, partner.network), table: undefined };
    });
  });
  for (;;) {
    const costs = candidates.map((row) => row.map(({ errors, apart }) => errors - apart));
    const chosen = assign(costs).map((column, row) => candidates[row]?.[column]);
    const estimated = chosen.flatMap((candidate) => (candidate && !candidate.table ? [candidate] : []));
    if (estimated.length === 0) return chosen;
    for (const candidate of estimated) {
      candidate.table = tableOf(candidate.network, candidate.partner.network);
      candidate.errors = errorsOf(candidate.table);
    }
  }
}

/** Both sides' turns, without what lies outside the UEM or in a stretch that the reference ignores. */
function scoredTurns(pair: Pair, reference: Side, system: Side, { unscored, notes }: Outcome): Turn[][] {
  const all = (side: Side, graph: Graph | undefined): Turn[] =>
    [...turnsOf(side, graph).values()].flat().sort(inTime);
  const [said, heard] = [all(reference, pair.reference), all(system, pair.system)];
  const isOutside = outsideOf(pair);
  const ignored: Unscored[] = [];
  const scored = said.filter((turn) => {
    const { channel, start, end } = turn.source;
    if (turn.ignored && !Number.isNaN(start)) ignored.push({ channel, start, end, reason: 'ignored' });
    if (turn.ignored || !isOutside(channel, (start + end) / 2)) return !turn.ignored;
    unscored.push({ channel, start, end, reason: 'outside the UEM' });
    return false;
  });
  unscored.push(...ignored);
  const kept = heard.map((turn) => {
    const { channel, start, end } = turn.source;
    const isScored = (item: Item): boolean =>
      !isOutside(channel, system.kind === 'words' ? middleOf(item) : (start + end) / 2) &&
      !ignored.some((zone) => zone.channel === channel && holds(zone, middleOf(item)));
    return { ...turn, items: turn.items.filter(isScored) };
  });
  const leftOut = longestCount(itemsIn(heard)) - longestCount(itemsIn(kept));
  if (leftOut > 0) notes.push(`System words left out with the regions that are not scored: ${leftOut}.`);
  return [scored, kept];
}

/** Untimed turns stay as they stand. */
function inTime(a: Turn, b: Turn): number {
  return a.source.start - b.source.start || 0;
}

function speakersOf(all: readonly Turn[]): Speaker[] {
  const byName = new Map<string, Turn[]>();
  for (const turn of all) {
    const name = turn.source.speaker ?? `channel ${turn.source.channel}`;
    if (!byName.get(name)?.push(turn)) byName.set(name, [turn]);
  }
  return [...byName]
    .map(([name, turns]) => ({ name, turns, network: networkOf(itemsIn(turns)) }))
    .filter(({ network }) => network.words.length > 0);
}

function timeCorrect(steps: readonly Step[]): number {
  let time = 0;
  for (const step of steps)
    if (step.system && kindOf(step) === 'correct') time += step.system.end - step.system.start || 0;
  return tidyTime(time);
}
