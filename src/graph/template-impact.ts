import { type Change, invert } from './change.ts';
import type { Edit } from './editor.ts';
import type { Graph } from './graph.ts';
import { findProblems } from './problems.ts';

/** What an edit would do, as counts under phrases such as `labels deleted from Word`. The graph ends as it began. */
export function impactOf(graph: Graph, edit: Edit): Map<string, number> {
  const change = edit(graph);
  const counts = new Map<string, number>();
  const add = (phrase: string): void => void counts.set(phrase, (counts.get(phrase) ?? 0) + 1);
  for (const [before, after] of change.arcs) {
    const name = before && graph.level(before.level).name;
    if (before && !after) add(`labels deleted from ${name}`);
    else if (before && after && before.attributes !== after.attributes)
      add(`labels of ${name} lose an attribute’s value`);
    else if (before && after)
      add(
        `labels of ${name} ${graph.level(before.level).kind === 'timeless' ? 'get times of their own' : 'take their times from their children'}`,
      );
  }
  for (const [before, after] of change.links) if (before && !after) add('links deleted');
  for (const kind of newProblemKinds(graph, change)) add(`new problems: ${kind}`);
  return counts;
}

function newProblemKinds(graph: Graph, change: Change): string[] {
  const known = new Set(findProblems(graph).map(({ kind, arc }) => `${kind} ${arc}`));
  graph.apply(change);
  try {
    return findProblems(graph)
      .filter(({ kind, arc }) => !known.has(`${kind} ${arc}`))
      .map(({ kind }) => kind);
  } finally {
    graph.apply(invert(change));
  }
}
