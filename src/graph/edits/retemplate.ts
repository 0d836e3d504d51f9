/** Changing a template, with all that follows for the labels under it. */
import { type Change, NO_CHANGE } from '../change.ts';
import type { Graph } from '../graph.ts';
import { withDescendants } from '../hierarchy.ts';
import type { ArcId, NodeId, Seconds } from '../model.ts';
import { type Level, type LevelId, type LevelKind, permits, type Template } from '../template.ts';
import { type Draft, drafted, inSequence, Refusal } from './draft.ts';
import { setAttribute } from './labels.ts';
import { deleteLevel, withTemplate } from './levels.ts';
import { unlink } from './links.ts';

/** Levels, attributes and link rules that `template` drops take their labels, values and links with them. */
export function applyTemplate(graph: Graph, template: Template): Change {
  const before = graph.template;
  const kept = (level: Level): Level | undefined => template.levels.find(({ id }) => id === level.id);
  const droppedAttributes = before.levels.flatMap((level) =>
    (level.attributes ?? [])
      .filter(({ name }) => !kept(level)?.attributes?.some((other) => other.name === name))
      .map(({ name }) => ({ level: level.id, name })),
  );
  const isDropped = (from: ArcId, to: ArcId, type?: string): boolean => {
    const levels = [graph.arc(from).level, graph.arc(to).level] as const;
    return permits(before, ...levels, type) && !permits(template, ...levels, type);
  };
  return inSequence(graph, [
    ...before.levels.map((level) => () => changeKind(graph, level.id, kept(level)?.kind ?? level.kind)),
    ...before.levels.map((level) => () => (kept(level) ? NO_CHANGE : deleteLevel(graph, level.id))),
    ...droppedAttributes.map(
      ({ level, name }) =>
        () =>
          setAttribute(
            graph,
            Array.from(graph.membersOf(level), ({ id }) => id),
            name,
            '',
          ),
    ),
    () =>
      unlink(
        graph,
        graph
          .links()
          .filter(({ from, to, type }) => isDropped(from, to, type))
          .map(({ id }) => id),
      ),
    () => withTemplate(graph, template),
  ]);
}

/** Makes a level of segments timeless, so that its times come from its children, or gives it those times to keep. */
export function changeKind(graph: Graph, id: LevelId, kind: LevelKind): Change {
  const level = graph.level(id);
  if (level.kind === kind) return NO_CHANGE;
  if (graph.sizeOf(id) > 0 && (kind === 'event' || level.kind === 'event'))
    throw new Refusal(`${level.name} has labels, and events cannot become stretches, nor stretches events.`);
  return drafted(graph, (draft) => {
    draft.template = {
      ...graph.template,
      levels: graph.levels.map((each) => (each === level ? { ...level, kind } : each)),
    };
    if (kind === 'timeless') dropTimes(graph, draft, level);
    else takeTimes(graph, draft, level);
  });
}

function dropTimes(graph: Graph, draft: Draft, level: Level): void {
  const arcs = graph.arcsOf(level.id);
  const isLoose = (arc: ArcId): boolean =>
    graph.childrenOf(arc).some(({ id }) => graph.extentOf(id)?.basis === 'estimated');
  const bare = arcs.filter(
    ({ id }) =>
      graph.extentOf(id) && (graph.childrenOf(id).length === 0 || (isLoose(id) && !sharesEnds(graph, id))),
  );
  const labelled = bare.filter(({ label }) => label !== '');
  if (labelled[0])
    throw new Refusal(
      `${level.name} cannot be timeless: ${labelled.length} of its labels, such as “${labelled[0].label}”, have no timed children to take times from. Link by time first.`,
    );
  const empty = new Set(bare);
  arcs.forEach((arc, place) => {
    if (empty.has(arc)) draft.removeArc(arc.id);
    else
      draft.updateArc(arc.id, {
        from: draft.addNode(null),
        to: draft.addNode(null),
        order: place - arcs.length,
      });
  });
}

/** Whether an arc's ends would outlast it. */
function sharesEnds(graph: Graph, id: ArcId): boolean {
  const { from, to } = graph.arc(id);
  const children = graph.childrenOf(id);
  return children.some((child) => child.from === from) && children.some((child) => child.to === to);
}

function takeTimes(graph: Graph, draft: Draft, level: Level): void {
  for (const { id, label } of graph.arcsOf(level.id)) {
    const extent = graph.extentOf(id);
    if (!extent) throw new Refusal(`${level.name} cannot be timed: “${label}” has no child with a time.`);
    const stretches = [...withDescendants(graph, [id])]
      .map((each) => graph.arc(each))
      .filter((arc) => graph.level(arc.level).kind === 'segment');
    const nodeAt = (side: 'from' | 'to', time: Seconds): NodeId =>
      (extent.end > extent.start
        ? stretches.find((arc) => graph.boundsOf(arc[side]).estimate === time)?.[side]
        : undefined) ?? draft.addNode(time);
    draft.updateArc(id, { from: nodeAt('from', extent.start), to: nodeAt('to', extent.end) });
  }
}
