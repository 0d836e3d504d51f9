import type { Change } from '../change.ts';
import type { Graph } from '../graph.ts';
import type { ArcId, Attributes } from '../model.ts';
import { drafted } from './draft.ts';

export function relabel(graph: Graph, arcs: Iterable<ArcId>, label: string): Change {
  return drafted(graph, (draft) => {
    for (const id of arcs) draft.updateArc(id, { label });
  });
}

/** Sets an attribute on each arc; an empty value removes it. */
export function setAttribute(graph: Graph, arcs: Iterable<ArcId>, name: string, value: string): Change {
  return drafted(graph, (draft) => {
    for (const id of arcs)
      draft.updateArc(id, { attributes: withAttribute(graph.arc(id).attributes, name, value) });
  });
}

export function withAttribute(attributes: Attributes, name: string, value: string): Attributes {
  if (value !== '') return { ...attributes, [name]: value };
  return Object.fromEntries(Object.entries(attributes).filter(([key]) => key !== name));
}
