/** Gives any annotation words that have a place in time, so that marks can lie on them. */
import { Graph } from '../graph/graph.ts';
import { type Arc, type Attributes, type NodeId, placeOf } from '../graph/model.ts';
import { tokensIn } from '../graph/paragraphs.ts';
import { isIgnored, usesOf, utterancesOf } from '../graph/roles.ts';
import { freshLevelId, permitting } from '../graph/template.ts';

/** The graph itself, or a copy in which transcripts have words and unplaced words have times that only order them. */
export function withWords(graph: Graph): Graph {
  return withOrder(withTranscribedWords(graph));
}

function withTranscribedWords(graph: Graph): Graph {
  const uses = usesOf(graph);
  const speakerOf = (arc: Arc): string | undefined =>
    arc.attributes.speaker ?? uses.get(graph.level(arc.level))?.speaker;
  const isWord = (arc: Arc): boolean =>
    uses.get(graph.level(arc.level))?.role === 'word' && arc.label.trim() !== '';
  const turns = utterancesOf(graph).filter((turn) => !isIgnored(turn) && turn.label.trim() !== '');
  if (turns.length === 0) return graph;
  const words = graph.arcs().filter(isWord);
  const heard = new Set(words.map(speakerOf));
  // Words that are not linked to turns may still be theirs.
  const linked = words.every((word) => graph.parentsOf(word.id).length > 0);
  const wordless = turns.filter((turn) =>
    linked && graph.childrenOf(turn.id).length === 0
      ? true
      : heard.size === 0 ||
        (speakerOf(turn) !== undefined && !heard.has(undefined) && !heard.has(speakerOf(turn))),
  );
  if (wordless.length === 0) return graph;

  const level = freshLevelId(graph.levels, 'word');
  let template = graph.template;
  template = {
    ...template,
    levels: [...template.levels, { id: level, name: level, kind: 'segment', role: 'word' }],
  };
  const [nodes, arcs, links, ids] = [graph.nodes(), graph.arcs(), graph.links(), { ...graph.freshIds }];
  const addNode = (time: number | null): NodeId => {
    nodes.push({ id: ids.node, time });
    return ids.node++;
  };
  for (const turn of wordless) {
    const [speaker, { channel }] = [speakerOf(turn), turn.attributes];
    const attributes: Attributes = {
      ...(speaker !== undefined && { speaker }),
      ...(channel !== undefined && { channel }),
    };
    const extent = graph.extentOf(turn.id);
    const own = graph.level(turn.level).kind === 'segment';
    let from = own ? turn.from : addNode(extent?.start ?? null);
    const labels = tokensIn(turn.label);
    for (const [at, label] of labels.entries()) {
      const to = at < labels.length - 1 ? addNode(null) : own ? turn.to : addNode(extent?.end ?? null);
      links.push({ id: ids.link++, from: turn.id, to: ids.arc });
      arcs.push({ id: ids.arc++, level, from, to, label, attributes });
      from = to;
    }
    template = permitting(template, turn.level, level);
  }
  return new Graph({ template, header: graph.header, nodes, arcs, links });
}

function withOrder(graph: Graph): Graph {
  const unplaced = [...usesOf(graph)].flatMap(([level, { role }]) => {
    const words = role === 'word' ? graph.arcs().filter((arc) => arc.level === level.id) : [];
    return words.some((word) => graph.extentOf(word.id)) ? [] : words.sort((a, b) => placeOf(a) - placeOf(b));
  });
  if (unplaced.length === 0) return graph;
  const times = new Map<NodeId, number>();
  unplaced.forEach(({ from, to }, at) => times.set(from, times.get(from) ?? at).set(to, at + 1));
  const changed = new Set(unplaced.map(({ level }) => level));
  const levels = graph.levels.map((level) =>
    changed.has(level.id) ? { ...level, kind: 'segment' as const } : level,
  );
  return new Graph({
    ...graph.toData(),
    template: { ...graph.template, levels },
    nodes: graph.nodes().map((node) => {
      const time = times.get(node.id);
      return time === undefined ? node : { id: node.id, time, fake: true };
    }),
  });
}
