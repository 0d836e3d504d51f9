/** Divides a channel into groups of turns that overlap, and the gaps between them. */
import type { Span } from '../../graph/model.ts';
import { allWords, isChoice, type Item } from '../wer/words.ts';
import { lastStartedBy, type Turn } from './turns.ts';

/** Its span is in whole milliseconds, as asclite compares times. A gap has no turns. */
export interface TurnGroup extends Span {
  readonly turns: readonly Turn[];
  readonly system: Item[];
}

export function milliseconds(seconds: number): number {
  return Math.round(seconds * 1000);
}

/** In milliseconds. A block of alternatives goes by the middle of all its words. */
export function centreOf(item: Item): number {
  if (!isChoice(item)) return (milliseconds(item.start) + milliseconds(item.end)) / 2;
  const words = allWords([item]);
  const start = Math.min(...words.map((word) => word.start));
  return (milliseconds(start) + milliseconds(Math.max(...words.map((word) => word.end)))) / 2;
}

/** Turns come in order of start; those that only touch are in different groups. The groups cover all time. */
export function groupTurns(turns: readonly Turn[], system: readonly Item[]): TurnGroup[] {
  const groups: { start: number; end: number; turns: Turn[]; system: Item[] }[] = [];
  let reached = -Infinity;
  for (const turn of turns) {
    const [start, end] = [milliseconds(turn.source.start), milliseconds(turn.source.end)];
    const open = groups.at(-1);
    if (open && start < reached) {
      open.turns.push(turn);
      open.end = reached = Math.max(reached, end);
      continue;
    }
    if (start > reached) groups.push({ start: reached, end: start, turns: [], system: [] });
    groups.push({ start, end, turns: [turn], system: [] });
    reached = end;
  }
  groups.push({ start: reached, end: Infinity, turns: [], system: [] });
  for (const item of system) groups[lastStartedBy(groups, centreOf(item))]?.system.push(item);
  return groups;
}
