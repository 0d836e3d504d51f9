/** A tier's lanes, and walking along one. */
import type { Graph } from '../../graph/graph.ts';
import type { Arc, Seconds } from '../../graph/model.ts';
import { proposeUses, type TierUses } from '../../graph/roles.ts';
import { labelsAreSpeakers, speakerOf, speakersOn } from '../../graph/speakers.ts';
import type { Level, Role, Template } from '../../graph/template.ts';
import type { Placed } from '../../graph/time-index.ts';

/** One speaker's part of a tier; without a speaker, the part that has none. */
export interface Lane {
  readonly level: Level;
  readonly speaker: string | undefined;
}

/** A tier of words offers a lane to each of up to this many speakers, even before they have said anything. */
const MOST_OFFERED = 6;

/** Whether labels on this tier are expected to have speakers. */
export function bearsSpeakers(graph: Graph, level: Level): boolean {
  if (level.speaker !== undefined) return false;
  const role = roleOf(graph, level);
  return (
    role === 'speaker' || role === 'word' || role === 'transcript' || speakersOn(graph, level).length > 0
  );
}

const guesses = new WeakMap<Template, TierUses>();

/** The role that a tier states, else the one guessed when its template last changed. */
export function roleOf(graph: Graph, level: Level): Role {
  if (level.role) return level.role;
  const uses = guesses.get(graph.template) ?? proposeUses(graph);
  guesses.set(graph.template, uses);
  return uses[level.id]?.role ?? 'other';
}

/** The speakers who have a lane on a tier, in the order of `everyone`. */
export function laneSpeakers(
  graph: Graph,
  level: Level,
  everyone: readonly string[],
): (string | undefined)[] {
  const used = new Set(speakersOn(graph, level));
  if (labelsAreSpeakers(level)) return [...everyone, undefined];
  if (level.speaker !== undefined)
    return [level.speaker, ...everyone.filter((name) => used.has(name) && name !== level.speaker)];
  const unassigned = graph.labelsOf(level.id, 'speaker').has('');
  const offered =
    bearsSpeakers(graph, level) && everyone.length <= MOST_OFFERED && (used.size > 0 || !unassigned);
  const named = everyone.filter((name) => offered || used.has(name));
  return unassigned || named.length === 0 ? [...named, undefined] : named;
}

export function laneOf(graph: Graph, arc: Arc): Lane {
  const level = graph.level(arc.level);
  return { level, speaker: speakerOf(arc, level) };
}

export function inLane(graph: Graph, { level, speaker }: Lane, start: Seconds, end: Seconds): Placed[] {
  return graph.between(level.id, start, end).filter(({ arc }) => speakerOf(arc, level) === speaker);
}

/** The first arc of a lane from `first` on, going forward (`1`) or back (`-1`). */
export function seek(graph: Graph, lane: Lane, first: Placed | undefined, step: 1 | -1): Placed | undefined {
  let found = first;
  while (found && speakerOf(found.arc, lane.level) !== lane.speaker)
    found = graph.adjacent(found.arc.id, step);
  return found;
}

/** The same speaker's next or previous label; on a tier of turns, anyone's. */
export function following(graph: Graph, arc: Arc, step: 1 | -1): Placed | undefined {
  const lane = laneOf(graph, arc);
  const next = graph.adjacent(arc.id, step);
  return labelsAreSpeakers(lane.level) ? next : seek(graph, lane, next, step);
}
