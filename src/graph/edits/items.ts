/** Building a hierarchy: new items, new parents, and moving between parents. */
import { type Change, NO_CHANGE } from '../change.ts';
import type { Graph } from '../graph.ts';
import { type Arc, type ArcId, NO_ATTRIBUTES, placeOf } from '../model.ts';
import type { LevelId } from '../template.ts';
import { comparePlaced } from '../time-index.ts';
import { drafted, inSequence, Refusal } from './draft.ts';
import { dominate, orderBetween, unlink } from './links.ts';
import { addSegment } from './segments.ts';

/** Adds a timeless item after (`1`) or before (`-1`) another of its level, or last. */
export function addItem(
  graph: Graph,
  level: LevelId,
  label: string,
  beside?: ArcId,
  side: 1 | -1 = 1,
): Change {
  if (graph.level(level).kind !== 'timeless')
    throw new Refusal('This level has times: add its labels in the signal view.');
  const items = graph.arcsOf(level);
  const at =
    beside === undefined ? items.length : items.findIndex(({ id }) => id === beside) + Math.max(0, side);
  const last = items.at(-1);
  const order =
    at < items.length || (last && placeOf(last) >= graph.freshIds.arc)
      ? orderBetween(items[at - 1], items[at])
      : undefined;
  return drafted(graph, (draft) => {
    const [from, to] = [draft.addNode(null), draft.addNode(null)];
    draft.addArc({
      level,
      from,
      to,
      label,
      attributes: NO_ATTRIBUTES,
      ...(order !== undefined && { order }),
    });
  });
}

/** Adds an item beside another, under the same parents. */
export function addSibling(graph: Graph, sibling: ArcId, side: 1 | -1): Change {
  const fresh = graph.freshIds.arc;
  const linkUp = (parent: Arc) => (): Change => {
    const links = graph.childLinksOf(parent.id);
    const at = links.findIndex(({ to }) => to === sibling) + Math.max(0, side);
    const order = orderBetween(links[at - 1], links[at]);
    const rule = graph.template.dominations.find(
      (each) => each.parent === parent.level && each.child === graph.arc(sibling).level,
    );
    return rule?.cardinality === 'one-to-one'
      ? NO_CHANGE
      : drafted(graph, (draft) => draft.addLink({ from: parent.id, to: fresh, order }));
  };
  return inSequence(graph, [
    () => addItem(graph, graph.arc(sibling).level, '', sibling, side),
    ...graph.parentsOf(sibling).map(linkUp),
  ]);
}

/** Adds a last child on a timeless level, in its place after the children of earlier parents. */
export function addChild(graph: Graph, parent: ArcId, level: LevelId, label: string): Change {
  const fresh = graph.freshIds.arc;
  const parents = graph.arcsOf(graph.arc(parent).level);
  const upTo = parents.slice(0, parents.findIndex(({ id }) => id === parent) + 1);
  const last = upTo.flatMap(({ id }) => graph.childrenOf(id)).findLast((child) => child.level === level);
  const first = graph.arcsOf(level)[0];
  return inSequence(graph, [
    () => addItem(graph, level, label, (last ?? first)?.id, last ? 1 : -1),
    () => dominate(graph, parent, fresh),
  ]);
}

/**
 * Puts arcs under a new parent. On a segment level it spans them and shares their outer boundaries. In a tree
 * within one level, it comes between them and the parent that they all had there.
 */
export function group(graph: Graph, children: readonly ArcId[], level: LevelId, label: string): Change {
  const fresh = graph.freshIds.arc;
  const members = inOrder(graph, children);
  const [first] = members;
  if (!first) throw new Refusal('Select the items to group.');
  const adopted = (parent: Arc): boolean => members.every(({ id }) => graph.parentsOf(id).includes(parent));
  const isTree = graph.template.dominations.some((rule) => rule.parent === level && rule.child === level);
  const grandparent = isTree
    ? graph.parentsOf(first.id).find((parent) => parent.level === level && adopted(parent))
    : undefined;
  return inSequence(graph, [
    () =>
      graph.level(level).kind === 'segment'
        ? spanning(graph, members, level, label)
        : addItem(graph, level, label),
    ...members.map(
      ({ id }) =>
        () =>
          grandparent ? reparent(graph, id, fresh) : dominate(graph, fresh, id),
    ),
    () => (grandparent ? dominate(graph, grandparent.id, fresh) : NO_CHANGE),
  ]);
}

/** Makes `parent` the child's only parent on that level. */
export function reparent(graph: Graph, child: ArcId, parent: ArcId): Change {
  const { level } = graph.arc(parent);
  const old = graph
    .linksAt(child)
    .filter(
      ({ type, from, to }) =>
        type === undefined && to === child && from !== parent && graph.arc(from).level === level,
    );
  return inSequence(graph, [
    () =>
      unlink(
        graph,
        old.map(({ id }) => id),
      ),
    () => dominate(graph, parent, child),
  ]);
}

function inOrder(graph: Graph, ids: readonly ArcId[]): Arc[] {
  const placed = ids.flatMap((id) => graph.extentOf(id) ?? []);
  return placed.length === ids.length
    ? placed.sort(comparePlaced).map(({ arc }) => arc)
    : ids.map((id) => graph.arc(id)).sort((a, b) => placeOf(a) - placeOf(b));
}

function spanning(graph: Graph, members: readonly Arc[], level: LevelId, label: string): Change {
  const placed = members.flatMap(({ id }) => graph.extentOf(id) ?? []);
  const [first] = placed;
  if (!first) throw new Refusal('These items have no times, so their parent must be on a timeless level.');
  const last = placed.reduce((latest, each) => (each.end >= latest.end ? each : latest));
  return addSegment(
    graph,
    level,
    { time: first.start, node: first.arc.from },
    { time: last.end, node: last.arc.to },
    { label },
  );
}
