/** Links from time: a label that lies within another becomes its child. */
import { type Change, NO_CHANGE } from '../change.ts';
import type { Graph } from '../graph.ts';
import type { Seconds } from '../model.ts';
import { speakerOf } from '../speakers.ts';
import { type Level, type LevelId, levelsBelow, permits, permitting } from '../template.ts';
import type { Placed } from '../time-index.ts';
import { drafted, inSequence, Refusal } from './draft.ts';

export type LevelPair = readonly [parent: LevelId, child: LevelId];

/** Of a level's labels within the other's reach, this share must nest for the one to be taken as above the other. */
const NESTING = 0.8;
const MOST_SAMPLED = 2000;

/** Links each label on the lower levels that has no parent on the upper one to the label that holds it. */
export function linkByTime(graph: Graph, pairs: readonly LevelPair[], tolerance: Seconds): Change {
  return inSequence(
    graph,
    pairs.map((pair) => () => linkPair(graph, pair, tolerance)),
  );
}

/** Which levels lie directly above which, judging by how their labels nest. */
export function guessLevelPairs(graph: Graph, tolerance: Seconds): LevelPair[] {
  const counts = new Map(graph.levels.map((level) => [level, labelled(graph, level).length]));
  const count = (level: Level): number => counts.get(level) ?? 0;
  const ranked = graph.levels
    .filter((level) => count(level) > 0)
    .sort((a, b) => Number(a.kind === 'event') - Number(b.kind === 'event') || count(a) - count(b));
  const holds = (upper: Level, lower: Level): boolean => {
    const near = labelled(graph, lower)
      .slice(0, MOST_SAMPLED)
      .filter((child) => candidates(graph, upper, lower, child).length > 0);
    const nested = near.filter((child) => holderOf(graph, upper, lower, child, tolerance));
    return near.length * 2 > Math.min(count(lower), MOST_SAMPLED) && nested.length >= NESTING * near.length;
  };
  const pairs = ranked.flatMap((lower, at) => {
    const uppers = ranked
      .slice(0, at)
      .filter(
        (upper) =>
          upper.kind !== 'event' &&
          !levelsBelow(graph.template, lower.id).has(upper.id) &&
          holds(upper, lower),
      );
    const syllables = lower.kind === 'event' ? uppers.filter(({ name }) => /^s[iy]l/i.test(name)) : [];
    return (syllables.length > 0 ? syllables : uppers).map((upper): LevelPair => [upper.id, lower.id]);
  });
  const all = pairs.reduce(
    (template, [parent, child]) => permitting(template, parent, child),
    graph.template,
  );
  return pairs.filter(
    ([parent, child]) =>
      !all.dominations.some(
        (rule) =>
          rule.parent === parent &&
          rule.child !== child &&
          rule.child !== parent &&
          levelsBelow(all, rule.child).has(child),
      ),
  );
}

function linkPair(graph: Graph, [parent, child]: LevelPair, tolerance: Seconds): Change {
  const [upper, lower] = [graph.findLevel(parent), graph.findLevel(child)];
  if (!upper || !lower) return NO_CHANGE;
  if (upper.kind === 'event') throw new Refusal('An event cannot be a parent, since it has no length.');
  if (parent === child || levelsBelow(graph.template, child).has(parent))
    throw new Refusal(`${upper.name} cannot lie above ${lower.name}: the links would run in a cycle.`);
  if (graph.template.closed && !permits(graph.template, parent, child))
    throw new Refusal(`The template has no domination from ${upper.name} to ${lower.name}.`);
  return drafted(graph, (draft) => {
    draft.template = permitting(graph.template, parent, child);
    for (const placed of labelled(graph, lower)) {
      const holder = graph.parentsOf(placed.arc.id).some(({ level }) => level === parent)
        ? undefined
        : holderOf(graph, upper, lower, placed, tolerance);
      if (!holder) continue;
      const later = graph
        .childLinksOf(holder.arc.id)
        .find(({ to }) => (graph.extentOf(to)?.start ?? -Infinity) > placed.start);
      draft.addLink({
        from: holder.arc.id,
        to: placed.arc.id,
        ...(later && { order: (later.order ?? later.id) - 1e-6 }),
      });
    }
  });
}

function labelled(graph: Graph, level: Level): Placed[] {
  return graph.between(level.id, -Infinity, Infinity).filter(({ arc }) => arc.label.trim() !== '');
}

function overlap(one: Placed, other: Placed): Seconds {
  return Math.min(one.end, other.end) - Math.max(one.start, other.start);
}

/** The same speaker's labels on the upper level that a child overlaps. */
function candidates(graph: Graph, upper: Level, lower: Level, child: Placed): Placed[] {
  const speaker = speakerOf(child.arc, lower);
  return graph.between(upper.id, child.start, child.end).filter((parent) => {
    const touches = child.end > child.start && overlap(parent, child) <= 0;
    return (
      parent.arc.label.trim() !== '' &&
      !touches &&
      (speaker === undefined || (speakerOf(parent.arc, upper) ?? speaker) === speaker)
    );
  });
}

function holderOf(
  graph: Graph,
  upper: Level,
  lower: Level,
  child: Placed,
  tolerance: Seconds,
): Placed | undefined {
  return candidates(graph, upper, lower, child)
    .filter(
      ({ start, end }) => start - tolerance - 1e-9 <= child.start && child.end <= end + tolerance + 1e-9,
    )
    .sort((a, b) => overlap(b, child) - overlap(a, child) || a.end - a.start - (b.end - b.start))[0];
}
