/** Word errors in overlapping speech, as NIST's asclite counts them. */
import type { Pair, SpeakerMatch, Unscored } from '../scorer.ts';
import type { WerSettings } from '../settings.ts';
import { itemsIn, type Side } from '../wer/sides.ts';
import type { Tally } from '../wer/tally.ts';
import { COST, type Term } from '../wer/terms.ts';
import { type Item, longestCount } from '../wer/words.ts';
import { alignStreams } from './align-streams.ts';
import { centreOf, groupTurns, type TurnGroup } from './groups.ts';
import { stepsByTurn } from './steps.ts';
import { outsideOf, type Turn, turnsOf, withTerms } from './turns.ts';

/** What a way of aligning has to tell, besides what it adds to the tally. */
export interface Outcome {
  readonly unscored: Unscored[];
  readonly notes: string[];
  readonly mapping: SpeakerMatch[];
  /** The reference words that it could not score. */
  readonly unscoredWords?: number;
}

interface Loss {
  groups: number;
  reference: number;
  system: number;
}

export function tallyOverlap(
  pair: Pair,
  reference: Side,
  system: Side,
  settings: WerSettings,
  tally: Tally,
): Outcome {
  const limit = settings.overlapLimit ?? Infinity;
  const outcome: Outcome = { unscored: [], notes: [...reference.notes, ...system.notes], mapping: [] };
  const losses = new Map<string, Loss>();
  const turnsByChannel = turnsOf(reference, pair.reference);
  const isOutside = outsideOf(pair);
  const marksGaps = [...turnsByChannel.values()].some((turns) => turns.some(isGap));
  let strays = 0;
  for (const channel of new Set([...reference.channels.keys(), ...system.channels.keys()])) {
    const said = turnsByChannel.get(channel) ?? [];
    const all = withTerms(itemsIn(system.channels.get(channel) ?? []), (term) => required(asFragment(term)));
    if (all.length === 0 && pair.system)
      outcome.notes.push(`Channel ${channel} has no system output, so its words count as deletions.`);
    if (said.length === 0 && pair.reference)
      outcome.notes.push(`Channel ${channel} has no reference, so its words count as insertions.`);
    if (system.kind === 'transcripts') all.sort((a, b) => centreOf(a) - centreOf(b));
    const heard = all.filter((item) => !isOutside(channel, centreOf(item) / 1000));
    strays += longestCount(all) - longestCount(heard);
    const leaveOut = (
      reason: string,
      start: number,
      end: number,
      turns: readonly Turn[],
      words: Item[],
    ): void => {
      outcome.unscored.push({ channel, start, end, reason });
      const loss = losses.get(reason) ?? { groups: 0, reference: 0, system: 0 };
      loss.groups++;
      loss.reference += longestCount(itemsIn(turns));
      loss.system += longestCount(words);
      losses.set(reason, loss);
    };
    const scored = said.flatMap((turn) => {
      const { start, end } = turn.source;
      if (turn.ignored || !isOutside(channel, (start + end) / 2))
        return [{ ...turn, items: withTerms(turn.items, asFragment) }];
      leaveOut('outside the UEM', start, end, [turn], []);
      return [];
    });
    for (const [at, group] of groupTurns(scored, heard).entries()) {
      if (group.turns.length === 0 && marksGaps && said.length > 0) {
        strays += longestCount(group.system);
        continue;
      }
      const reason = tallyGroup(group, channel, `${channel}-gap-${at + 1}`, limit, tally);
      if (reason) leaveOut(reason, group.start / 1000, group.end / 1000, group.turns, group.system);
    }
  }
  let unscoredWords = 0;
  for (const [reason, loss] of losses) {
    unscoredWords += loss.reference;
    outcome.notes.push(
      `Not scored (${reason}): ${counted(loss.groups, 'stretch', 'stretches')} with ` +
        `${counted(loss.reference, 'reference word')} and ${counted(loss.system, 'system word')}.`,
    );
  }
  if (strays > 0)
    outcome.notes.push(`System words left out with the regions that are not scored: ${strays}.`);
  return { ...outcome, unscoredWords };
}

/** Gives the reason, if the group cannot be scored. */
function tallyGroup(
  { turns, system }: TurnGroup,
  channel: string,
  gapName: string,
  limit: number,
  tally: Tally,
): string | undefined {
  if (turns.some(({ ignored }) => ignored)) return 'ignored';
  // asclite settles ties for the speaker whose name sorts last.
  const speakers = [...new Set(turns.map(({ source }) => source.speaker ?? ''))].sort().reverse();
  if (speakers.length > limit) return `more than ${counted(limit, 'speaker')}`;
  if (turns.length + system.length === 0) return undefined;
  const streams = speakers.map((name) =>
    itemsIn(turns.filter(({ source }) => (source.speaker ?? '') === name)),
  );
  const steps = alignStreams(streams, system);
  if (!steps) return 'too hard to align';
  const groups = [['overlap', speakers.length > 1 ? 'overlap' : 'non-overlap']] as const;
  if (turns.length === 0) tally.add({ channel, reference: [], system, name: gapName, groups }, steps);
  for (const [{ items, name, source }, own] of stepsByTurn(turns, steps))
    tally.add(
      {
        channel,
        reference: items,
        system: own.flatMap((step) => step.system ?? []),
        name,
        segment: source,
        groups,
      },
      own,
    );
  return undefined;
}

/** Where a reference marks the gaps that are scored, asclite scores no others. */
function isGap({ source }: Turn): boolean {
  return source.speaker?.toLowerCase() === 'inter_segment_gap';
}

/** For asclite, only the reference has optional words. */
function required(term: Term): Term {
  return term.optional ? { ...term, optional: false, gap: COST.gap } : term;
}

/** asclite sees the hyphen in `(-ing)`, and takes `-in-` for the start of a word. */
function asFragment(term: Term): Term {
  if (term.fragment !== 'end') return term;
  const isCutTwice = term.stem.length > 1 && term.stem.endsWith('-');
  return { ...term, hidden: false, ...(isCutTwice && { fragment: 'start', stem: term.stem.slice(0, -1) }) };
}

function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
