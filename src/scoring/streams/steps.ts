import { allWords, type Step, type Word } from '../wer/words.ts';
import { holds, type Turn } from './turns.ts';

/**
 * Shares one alignment's steps among the turns whose words it aligned. An insertion goes with the step before
 * it, unless its time lies outside that turn and inside another.
 */
export function stepsByTurn(turns: readonly Turn[], steps: readonly Step[]): Map<Turn, Step[]> {
  const shares = new Map<Turn, Step[]>(turns.map((turn) => [turn, []]));
  const owners = new Map<Word['source'], Turn>();
  for (const turn of turns) for (const { source } of allWords(turn.items)) owners.set(source, turn);
  let latest = turns[0];
  for (const step of steps) {
    if (step.reference) latest = owners.get(step.reference.source);
    const time = step.system ? (step.system.start + step.system.end) / 2 : NaN;
    const stays = step.reference !== undefined || (latest !== undefined && holds(latest.source, time));
    const owner = stays ? latest : (turns.find(({ source }) => holds(source, time)) ?? latest);
    if (owner) shares.get(owner)?.push(step);
  }
  return shares;
}
