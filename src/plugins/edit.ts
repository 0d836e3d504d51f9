import type { Change } from '../graph/change.ts';
import { drafted } from '../graph/edits/draft.ts';
import { Graph } from '../graph/graph.ts';
import { faultInGraph } from './check.ts';
import type { GraphDraft } from './plugin.ts';

/** The change that a plugin describes. It is tried on a copy, since a faulty one could spoil the indexes. */
export function checkedChange(graph: Graph, write: (draft: GraphDraft) => void): Change {
  const change = drafted(graph, write);
  const trial = new Graph(graph.toData());
  trial.apply(change);
  const fault = faultInGraph(trial);
  if (fault) throw new Error(`${fault}, so nothing was changed`);
  return change;
}
