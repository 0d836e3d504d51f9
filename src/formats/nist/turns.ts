import type { Graph } from '../../graph/graph.ts';
import { speakerTurns, type Spoken, type TierUses, usesOf } from '../../graph/roles.ts';
import type { Losses } from '../losses.ts';

/** Who speaks when, for a file that holds no text with its turns. Reports the text that is thereby lost. */
export function bareTurns(graph: Graph, uses: TierUses, losses: Losses, wordsAreWritten: boolean): Spoken[] {
  const roles = new Map([...usesOf(graph, uses)].map(([level, use]) => [level.id, use.role]));
  const turns = speakerTurns(graph, uses);
  for (const { arc, speaker } of turns) {
    const role = roles.get(arc.level);
    if (role === 'transcript' || (role === 'word' && !wordsAreWritten))
      losses.add('Only who speaks when is kept, not what they say', arc.label, arc.label ? 1 : 0);
    else if (role === 'speaker' && arc.label && arc.label.trim() !== speaker)
      losses.add("Turns are written under their speaker's name, without their label", arc.label);
  }
  return turns;
}
