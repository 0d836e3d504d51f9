/** Why a domination link may not be made. */
import type { Graph } from '../graph.ts';
import { withAncestors } from '../hierarchy.ts';
import { type Arc, placeOf } from '../model.ts';
import { type DominationRule, type LevelId, levelsBelow } from '../template.ts';

/** A sentence for the user, or nothing if the link is legal. */
export function objectionTo(graph: Graph, parent: Arc, child: Arc): string | undefined {
  if (graph.level(parent.level).kind === 'event')
    return 'An event cannot be a parent, since it has no length.';
  if (withAncestors(graph, [parent.id]).has(child.id)) return 'This link would make a cycle.';
  const rule = graph.template.dominations.find(
    (each) => each.parent === parent.level && each.child === child.level,
  );
  return (
    (rule ? againstRule(graph, rule, parent, child) : againstNewRule(graph, parent.level, child.level)) ??
    againstTimes(graph, parent, child)
  );
}

function againstNewRule(graph: Graph, upper: LevelId, lower: LevelId): string | undefined {
  const name = (level: LevelId): string => graph.level(level).name;
  if (graph.template.closed) return `The template has no domination from ${name(upper)} to ${name(lower)}.`;
  if (upper === lower) return undefined;
  if (levelsBelow(graph.template, lower).has(upper))
    return `${name(lower)} lies above ${name(upper)}, so this link would make a cycle of levels.`;
  if (graph.level(upper).kind !== 'timeless') return undefined;
  const [known, added] = [clocksOf(graph, upper), clocksOf(graph, lower)];
  const related = (one: LevelId, other: LevelId): boolean =>
    one === other ||
    levelsBelow(graph.template, one).has(other) ||
    levelsBelow(graph.template, other).has(one);
  const rival = added.find((clock) => known.length > 0 && !known.some((other) => related(clock, other)));
  return (
    rival &&
    `The timing would be ambiguous: ${name(upper)} takes its times from ${known.map(name).join(' and ')}, and would take them from ${name(rival)} too.`
  );
}

/** The segment levels from which a level's items get their times. */
function clocksOf(graph: Graph, level: LevelId): LevelId[] {
  const reached = new Set([level]);
  for (const id of reached) {
    if (graph.level(id).kind !== 'timeless') continue;
    for (const rule of graph.template.dominations) if (rule.parent === id) reached.add(rule.child);
  }
  return [...reached].filter((id) => graph.level(id).kind === 'segment');
}

function againstRule(graph: Graph, rule: DominationRule, parent: Arc, child: Arc): string | undefined {
  const [upper, lower] = [graph.level(rule.parent).name, graph.level(rule.child).name];
  const rival = graph.parentsOf(child.id).find(({ level }) => level === parent.level);
  if (rival && rule.cardinality !== 'many-to-many')
    return `The template gives each ${lower} one ${upper}, and this one has “${rival.label}”. Re-parent it instead.`;
  if (
    rule.cardinality === 'one-to-one' &&
    graph.childrenOf(parent.id).some(({ level }) => level === child.level)
  )
    return `The template gives each ${upper} one ${lower}, and this one has it.`;
  return rule.noCrossing && crosses(graph, parent, child)
    ? `The template does not let links from ${upper} to ${lower} cross.`
    : undefined;
}

/** Whether another link between the two levels has its parent on one side and its child on the other. */
function crosses(graph: Graph, parent: Arc, child: Arc): boolean {
  const parents = graph.arcsOf(parent.level);
  const places = new Map(graph.arcsOf(child.level).map(({ id }, place) => [id, place]));
  const [own, place] = [parents.findIndex(({ id }) => id === parent.id), places.get(child.id) ?? 0];
  return parents.some((other, at) =>
    graph.childrenOf(other.id).some(({ id }) => (at - own) * ((places.get(id) ?? place) - place) < 0),
  );
}

function againstTimes(graph: Graph, parent: Arc, child: Arc): string | undefined {
  const [outer, inner] = [graph.extentOf(parent.id), graph.extentOf(child.id)];
  if (!outer || !inner || inner.start === inner.end) return undefined;
  if (outer.basis !== 'derived') {
    const apart = outer.basis === 'measured' && (inner.end <= outer.start || inner.start >= outer.end);
    return apart
      ? `The timing would be ambiguous: “${child.label}” lies outside the times of “${parent.label}”.`
      : undefined;
  }
  const before = graph.adjacent(parent.id, -1);
  const inTree = [parent, ...(before ? [before.arc] : [])].some((arc) =>
    graph.linksAt(arc.id).some(({ from, to }) => graph.arc(from).level === graph.arc(to).level),
  );
  const overtakes =
    before &&
    !inTree &&
    parent.level !== child.level &&
    placeOf(before.arc) < placeOf(parent) &&
    inner.start < before.start;
  return overtakes
    ? `The order would be ambiguous: “${parent.label}” follows “${before.arc.label}”, and would start before it.`
    : undefined;
}
