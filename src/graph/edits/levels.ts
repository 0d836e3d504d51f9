import type { Change } from '../change.ts';
import type { Graph } from '../graph.ts';
import { freshLevelId, type Level, type LevelId, type Template } from '../template.ts';
import { drafted, inSequence } from './draft.ts';
import { deleteArcs } from './segments.ts';

/** Adds a level at `position`, or last. */
export function addLevel(
  graph: Graph,
  definition: Omit<Level, 'id'>,
  position = graph.levels.length,
): Change {
  const level = { id: freshLevelId(graph.levels, definition.name), ...definition };
  return withLevels(graph, graph.levels.toSpliced(position, 0, level));
}

/** Changes a level's name, role or other description. A field set to `undefined` is removed. */
export function describeLevel(
  graph: Graph,
  id: LevelId,
  fields: Partial<Omit<Level, 'id' | 'kind'>>,
): Change {
  const changed = { ...graph.level(id), ...fields };
  for (const [key, value] of Object.entries(changed))
    if (value === undefined) Reflect.deleteProperty(changed, key);
  return withLevels(
    graph,
    graph.levels.map((level) => (level.id === id ? changed : level)),
  );
}

export function moveLevel(graph: Graph, id: LevelId, position: number): Change {
  const others = graph.levels.filter((level) => level.id !== id);
  return withLevels(graph, others.toSpliced(Math.max(0, position), 0, graph.level(id)));
}

/** Removes a level with its arcs, their links and the rules that name it. */
export function deleteLevel(graph: Graph, id: LevelId): Change {
  const { template } = graph;
  const rest: Template = {
    ...template,
    levels: template.levels.filter((level) => level.id !== id),
    dominations: template.dominations.filter((rule) => rule.parent !== id && rule.child !== id),
    associations: template.associations.filter((rule) => rule.from !== id && rule.to !== id),
  };
  const arcs = [...graph.membersOf(id)].map((arc) => arc.id);
  return inSequence(graph, [() => deleteArcs(graph, arcs), () => withTemplate(graph, rest)]);
}

function withLevels(graph: Graph, levels: readonly Level[]): Change {
  return withTemplate(graph, { ...graph.template, levels });
}

export function withTemplate(graph: Graph, template: Template): Change {
  return drafted(graph, (draft) => {
    draft.template = template;
  });
}
