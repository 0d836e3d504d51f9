/**
 * Annotations as sets of labels. Two labels are the same if they agree in level name, times, text and
 * attributes. Each function gives a new graph.
 */
import { drafted, Refusal } from '../edits/draft.ts';
import { deleteLevel } from '../edits/levels.ts';
import { unlink } from '../edits/links.ts';
import { changeKind } from '../edits/retemplate.ts';
import { deleteArcs } from '../edits/segments.ts';
import { Graph } from '../graph.ts';
import type { ArcId } from '../model.ts';
import { checkStructure } from '../structure.ts';
import { type LevelId, permitting } from '../template.ts';
import { adopt } from './adopt.ts';
import { identicalArcs, linkKeys } from './correspondence.ts';

export function union(first: Graph, second: Graph): Graph {
  const result = new Graph(first.toData());
  const known = identicalArcs(second, first);
  const fresh = second.arcs().filter(({ id }) => !known.has(id));
  result.apply(
    adopt(
      result,
      second,
      fresh.map(({ id }) => id),
      second.links(),
      known,
    ),
  );
  const [fault] = checkStructure(result);
  if (fault) throw new Refusal(`The two annotations contradict each other: ${fault.cause}.`);
  return result;
}

/** The labels and links that both have. */
export function intersection(first: Graph, second: Graph): Graph {
  const twins = identicalArcs(second, first);
  const theirs = linkKeys(second, (arc) => twins.get(arc));
  const result = keeping(first, new Set(twins.values()));
  result.apply(
    unlink(
      result,
      [...linkKeys(result)].flatMap(([key, id]) => (theirs.has(key) ? [] : [id])),
    ),
  );
  return result;
}

/** The labels of `first` that `second` lacks, with the links among them. */
export function difference(first: Graph, second: Graph): Graph {
  const twins = identicalArcs(first, second);
  return keeping(first, new Set(first.arcs().flatMap(({ id }) => (twins.has(id) ? [] : [id]))));
}

/** Only the levels given. Links pass through those that go, and a timeless level that would lose its times keeps them. */
export function projection(graph: Graph, levels: readonly LevelId[]): Graph {
  const result = keeping(
    graph,
    new Set(levels.flatMap((level) => Array.from(graph.membersOf(level), ({ id }) => id))),
  );
  for (const { id } of graph.levels) if (!levels.includes(id)) result.apply(deleteLevel(result, id));
  return result;
}

/** A copy with only these arcs, which stay where they were and under the same ancestors. */
export function keeping(graph: Graph, kept: ReadonlySet<ArcId>): Graph {
  const attempt = (timed: readonly LevelId[]): Graph => {
    const result = new Graph(graph.toData());
    for (const level of timed) result.apply(changeKind(result, level, 'segment'));
    result.apply(
      drafted(result, (draft) => {
        for (const parent of kept) {
          const direct = new Set(graph.childrenOf(parent));
          const reached = new Set(direct);
          for (const arc of reached) {
            if (!kept.has(arc.id)) for (const child of graph.childrenOf(arc.id)) reached.add(child);
            if (!kept.has(arc.id) || direct.has(arc)) continue;
            draft.template = permitting(draft.template, graph.arc(parent).level, arc.level);
            draft.addLink({ from: parent, to: arc.id });
          }
        }
      }),
    );
    result.apply(
      deleteArcs(
        result,
        graph.arcs().flatMap(({ id }) => (kept.has(id) ? [] : [id])),
      ),
    );
    return result;
  };
  const plain = attempt([]);
  const moved = (id: ArcId): boolean =>
    (['start', 'end'] as const).some((side) => plain.extentOf(id)?.[side] !== graph.extentOf(id)?.[side]);
  const adrift = graph.levels.filter(
    ({ id, kind }) =>
      kind === 'timeless' &&
      graph.placedCountOf(id) === graph.sizeOf(id) &&
      [...plain.membersOf(id)].some((arc) => moved(arc.id)),
  );
  return adrift.length === 0 ? plain : attempt(adrift.map(({ id }) => id));
}
