/** Making one level's labels from another's: words from a turn's text, phones from a word. */
import { type Change, NO_CHANGE } from '../change.ts';
import type { Graph } from '../graph.ts';
import { type Arc, type Attributes } from '../model.ts';
import { type Level, type LevelId, permitting } from '../template.ts';
import { type Draft, drafted, inSequence, Refusal } from './draft.ts';
import { addLevel } from './levels.ts';

/**
 * Gives each label of `source` the children that `partsOf` names, on the level called `target.name`, which is
 * added if need be. They share its ends, and are untimed between. A label that has children there is left alone.
 */
export function subdivide(
  graph: Graph,
  source: LevelId,
  target: Pick<Level, 'name' | 'role'>,
  partsOf: (label: string) => readonly string[],
): Change {
  const upper = graph.level(source);
  if (upper.kind === 'event') throw new Refusal('An event has no length to divide.');
  const find = (): Level | undefined => graph.levels.find(({ name }) => name === target.name);
  const definition = {
    ...target,
    kind: upper.kind,
    ...(upper.speaker !== undefined && { speaker: upper.speaker }),
  };
  return inSequence(graph, [
    () => (find() ? NO_CHANGE : addLevel(graph, definition, graph.levels.indexOf(upper) + 1)),
    () => {
      const lower = find();
      if (!lower || lower.id === source || lower.kind !== upper.kind)
        throw new Refusal(`“${target.name}” must be another ${upper.kind} tier, or a new one.`);
      return drafted(graph, (draft) => {
        draft.template = permitting(graph.template, source, lower.id);
        for (const arc of graph.arcsOf(source)) {
          const speaker =
            arc.attributes.speaker ?? (lower.speaker === upper.speaker ? undefined : upper.speaker);
          if (!graph.childrenOf(arc.id).some(({ level }) => level === lower.id))
            addParts(draft, arc, lower, partsOf(arc.label), speaker);
        }
      });
    },
  ]);
}

export function wordsIn(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

function addParts(
  draft: Draft,
  parent: Arc,
  { id: level, kind }: Level,
  parts: readonly string[],
  speaker: string | undefined,
): void {
  const { channel } = parent.attributes;
  const attributes: Attributes = {
    ...(speaker !== undefined && { speaker }),
    ...(channel !== undefined && { channel }),
  };
  let last = parent.from;
  parts.forEach((label, at) => {
    const from = kind === 'timeless' ? draft.addNode(null) : last;
    last = kind !== 'timeless' && at === parts.length - 1 ? parent.to : draft.addNode(null);
    draft.addLink({ from: parent.id, to: draft.addArc({ level, from, to: last, label, attributes }) });
  });
}
