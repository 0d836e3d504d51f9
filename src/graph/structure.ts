import { inPathOrder } from './bounds.ts';
import type { Graph } from './graph.ts';
import type { Arc, ArcId, Link, LinkId, NodeId } from './model.ts';
import { EMPTY_TEMPLATE, levelsBelow, permitting } from './template.ts';

/** With more pairs of linked levels than this, following the links is quicker than comparing the levels. */
const MOST_PAIRS = 50;

/** A breach of the model's laws, with the record at fault. */
export interface Fault {
  readonly cause: string;
  readonly arc?: ArcId;
  readonly node?: NodeId;
  readonly link?: LinkId;
}

/** Checks the laws that every edit keeps and every view relies on. An empty result means a valid graph. */
export function checkStructure(graph: Graph): Fault[] {
  const local = checkLevels(graph);
  for (const { id, time } of graph.nodes()) {
    if (time !== null && !Number.isFinite(time))
      local.push({ node: id, cause: `node ${id} has no finite time` });
  }
  const arcs = graph.arcs();
  for (const arc of arcs) {
    const cause = arcFault(graph, arc);
    if (cause) local.push({ arc: arc.id, cause: `arc ${arc.id} ${cause}` });
  }
  for (const link of graph.links()) {
    const cause = linkFault(graph, link);
    if (cause) local.push({ link: link.id, cause: `link ${link.id} ${cause}` });
  }
  // The checks that follow paths need every reference to be sound.
  return local.length > 0 ? local : [...checkPaths(graph, arcs), ...checkDomination(graph)];
}

function checkLevels(graph: Graph): Fault[] {
  const { levels, dominations, associations } = graph.template;
  const repeated = levels.filter((level) => graph.level(level.id) !== level);
  const named = [
    ...dominations.flatMap((rule) => [rule.parent, rule.child]),
    ...associations.flatMap((rule) => [rule.from, rule.to]),
  ];
  return [
    ...repeated.map(({ id }) => ({ cause: `two levels have the id "${id}"` })),
    ...named
      .filter((id) => !graph.findLevel(id))
      .map((id) => ({ cause: `a link rule names the level "${id}", which does not exist` })),
  ];
}

function arcFault(graph: Graph, arc: Arc): string | undefined {
  const level = graph.findLevel(arc.level);
  const from = graph.findNode(arc.from);
  const to = graph.findNode(arc.to);
  if (!level) return `is on the level "${arc.level}", which does not exist`;
  if (!from || !to) return `ends on node ${from ? arc.to : arc.from}, which does not exist`;
  if (level.kind === 'event') return from === to ? undefined : 'is an event but has two nodes';
  if (from === to) return 'starts and ends on one node but is not an event';
  if (level.kind === 'timeless' && (from.time !== null || to.time !== null))
    return 'is timeless but has a time';
  if (from.time !== null && to.time !== null && to.time < from.time) {
    return `ends at ${to.time} s, before it starts at ${from.time} s`;
  }
  return undefined;
}

function linkFault(graph: Graph, link: Link): string | undefined {
  const from = graph.findArc(link.from);
  if (!from || !graph.findArc(link.to))
    return `names arc ${from ? link.to : link.from}, which does not exist`;
  if (link.type === undefined && graph.findLevel(from.level)?.kind === 'event')
    return 'makes an event a parent';
  return undefined;
}

function checkPaths(graph: Graph, arcs: readonly Arc[]): Fault[] {
  // Times already rise along every timed arc, so only untimed nodes and empty arcs can hide a fault.
  const suspects = new Set<NodeId>();
  for (const arc of arcs) {
    const start = graph.timeOf(arc.from);
    const end = graph.timeOf(arc.to);
    if (arc.from === arc.to || graph.level(arc.level).kind === 'timeless') continue;
    if (start === null || end === null || start === end) suspects.add(arc.from).add(arc.to);
  }
  const ordered = new Set(inPathOrder(graph, suspects));
  for (const node of suspects) {
    if (!ordered.has(node)) return [{ node, cause: `arcs run in a cycle through or before node ${node}` }];
  }
  for (const node of suspects) {
    const { earliest, latest } = graph.boundsOf(node);
    if (earliest > latest) {
      return [
        { node, cause: `time runs back from ${earliest} s to ${latest} s through untimed node ${node}` },
      ];
    }
  }
  return [];
}

/** Whether no level lies above itself, as in nearly every graph. Then no arc can. */
function descendsByLevel(graph: Graph, links: readonly Link[]): boolean {
  let template = EMPTY_TEMPLATE;
  for (const { from, to } of links) {
    template = permitting(template, graph.arc(from).level, graph.arc(to).level);
    if (template.dominations.length > MOST_PAIRS) return false;
  }
  return template.dominations.every(({ parent }) => !levelsBelow(template, parent).has(parent));
}

function checkDomination(graph: Graph): Fault[] {
  const links = graph.links().filter((link) => link.type === undefined);
  if (descendsByLevel(graph, links)) return [];
  const parentsLeft = new Map<ArcId, number>();
  for (const link of links) parentsLeft.set(link.to, (parentsLeft.get(link.to) ?? 0) + 1);
  const freed = new Set(links.map((link) => link.from).filter((arc) => !parentsLeft.has(arc)));
  for (const parent of freed) {
    for (const { to } of graph.childLinksOf(parent)) {
      const left = (parentsLeft.get(to) ?? 0) - 1;
      parentsLeft.set(to, left);
      if (left === 0) freed.add(to);
    }
  }
  const caught = links.find((link) => !freed.has(link.from));
  return caught
    ? [{ link: caught.id, cause: `domination runs in a cycle at or above arc ${caught.from}` }]
    : [];
}
