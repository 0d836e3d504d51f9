import { Graph } from './graph.ts';

/** One graph with the records of both, as if their files had been joined. Levels of one id become one. */
export function concatenate(first: Graph, second: Graph): Graph {
  const { node, arc, link } = first.freshIds;
  const known = new Set(first.header.speakers.map(({ name }) => name));
  return new Graph({
    template: {
      ...first.template,
      levels: [...first.levels, ...second.levels.filter(({ id }) => !first.findLevel(id))],
    },
    header: {
      ...first.header,
      speakers: [...first.header.speakers, ...second.header.speakers.filter(({ name }) => !known.has(name))],
    },
    nodes: [...first.nodes(), ...second.nodes().map((each) => ({ ...each, id: each.id + node }))],
    arcs: [
      ...first.arcs(),
      ...second
        .arcs()
        .map((each) => ({ ...each, id: each.id + arc, from: each.from + node, to: each.to + node })),
    ],
    links: [
      ...first.links(),
      ...second
        .links()
        .map((each) => ({ ...each, id: each.id + link, from: each.from + arc, to: each.to + arc })),
    ],
  });
}
