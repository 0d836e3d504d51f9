/** What commands and gestures do in the hierarchy. */
import { type Change, createdArcs } from '../../graph/change.ts';
import { inSequence, Refusal } from '../../graph/edits/draft.ts';
import { addItem, addSibling, reparent } from '../../graph/edits/items.ts';
import { dominate, unlink } from '../../graph/edits/links.ts';
import type { Graph } from '../../graph/graph.ts';
import type { ArcId } from '../../graph/model.ts';
import { type Level, levelsBelow } from '../../graph/template.ts';
import { commit, currentGraph } from '../editing/current.ts';
import { selectArcs, selectedArcs, useSelection } from '../editing/selection.ts';
import { showDialog } from '../kit/dialogs.ts';
import { reveal } from '../signal-view/viewport.ts';
import { type Linking, toggled, useHierarchy } from './hierarchy-store.ts';
import type { Layout } from './layout.ts';
import { AssociateDialog, RelativeDialog } from './LinkDialogs.tsx';
import type { Item } from './scene.ts';

let onShow: Layout | undefined;

/** Arrow keys move through the picture as it is drawn. */
export function noteLayout(layout: Layout | undefined): void {
  onShow = layout;
}

/** Selects items, and shows their stretch of the signal. */
export function choose(arcs: readonly ArcId[]): void {
  selectArcs(arcs);
  useHierarchy.setState({ link: null });
  const lead = arcs.at(-1);
  const extent = lead === undefined ? null : currentGraph().extentOf(lead);
  if (extent) reveal(extent);
}

/** Selects the item that an edit made, and asks for its label. */
function nameNew(change: Change | undefined): void {
  const [arc] = change ? createdArcs(change) : [];
  if (!arc) return;
  choose([arc.id]);
  useHierarchy.setState({ renaming: arc.id });
}

export function addTo(level: Level): void {
  const lead = selectedArcs().at(-1);
  nameNew(
    commit('Add item', (graph) =>
      lead?.level === level.id ? addSibling(graph, lead.id, 1) : addItem(graph, level.id, ''),
    ),
  );
}

export function addBeside(side: 1 | -1): void {
  const lead = selectedArcs().at(-1);
  const level = currentGraph().findLevel(useSelection.getState().level ?? '');
  if (lead) nameNew(commit('Add item', (graph) => addSibling(graph, lead.id, side)));
  else if (level) addTo(level);
}

export function addRelative(relative: 'parent' | 'child'): void {
  showDialog(
    <RelativeDialog
      relative={relative}
      arcs={useSelection.getState().arcs}
      onAdded={(arc) => choose([arc])}
    />,
  );
}

/** Links each of `sources` with `target`. Between levels, the upper one is the parent, whichever way the user went. */
export function link(linking: Linking, sources: readonly ArcId[], target: ArcId): void {
  const ends = sources.filter((source) => source !== target && currentGraph().findArc(source));
  if (ends.length === 0) return;
  if (linking === 'associate') return showDialog(<AssociateDialog sources={ends} target={target} />);
  commit(linking === 'dominate' ? 'Link' : 'Re-parent', (graph) =>
    inSequence(
      graph,
      ends.map((source) => () => {
        const down = isParentOf(graph, source, target) ?? linking === 'dominate';
        const [parent, child] = down ? [source, target] : [target, source];
        return linking === 'dominate' ? dominate(graph, parent, child) : reparent(graph, child, parent);
      }),
    ),
  );
}

/** Nothing where the two are of one level. */
function isParentOf(graph: Graph, one: ArcId, other: ArcId): boolean | undefined {
  const [first, second] = [graph.level(graph.arc(one).level), graph.level(graph.arc(other).level)];
  if (first === second) return undefined;
  if (levelsBelow(graph.template, first.id).has(second.id)) return true;
  if (levelsBelow(graph.template, second.id).has(first.id)) return false;
  const rank = ({ kind }: Level): number => ['timeless', 'segment', 'event'].indexOf(kind);
  return (rank(first) - rank(second) || graph.levels.indexOf(first) - graph.levels.indexOf(second)) < 0;
}

/** The first press takes up the selection; the second links it with what is selected then. */
export function linkByKey(linking: Linking): void {
  const { pending } = useHierarchy.getState();
  const { arcs } = useSelection.getState();
  const target = arcs.at(-1);
  useHierarchy.setState({ pending: pending?.linking === linking ? null : { linking, arcs } });
  if (pending?.linking === linking && target !== undefined) link(linking, pending.arcs, target);
}

/** Removes the selected link, else those among the selected items, else those to their parents and associates. */
export function unlinkSelected(): void {
  const { link: picked } = useHierarchy.getState();
  const arcs = new Set(useSelection.getState().arcs);
  commit('Unlink', (graph) => {
    const links = [...arcs].flatMap((id) => graph.linksAt(id));
    const inner = links.filter(({ from, to }) => arcs.has(from) && arcs.has(to));
    const outer = links.filter(({ to, type }) => type !== undefined || arcs.has(to));
    const ids = picked === null ? (inner.length > 0 ? inner : outer).map(({ id }) => id) : [picked];
    if (ids.length === 0) throw new Refusal('There is no link to remove here.');
    return unlink(graph, ids);
  });
  useHierarchy.setState({ link: null });
}

export function toggleCollapsed(): void {
  const lead = selectedArcs().at(-1);
  if (lead) useHierarchy.setState(({ collapsed }) => ({ collapsed: toggled(collapsed, lead.id) }));
}

function leadItem(): Item | undefined {
  const id = useSelection.getState().arcs.at(-1);
  return onShow?.rows.flat().find(({ arc }) => arc.id === id);
}

export function stepAcross(step: 1 | -1, extending: boolean): void {
  const lead = leadItem();
  const row = onShow?.rows[lead?.row ?? -1] ?? onShow?.rows.find(({ length }) => length > 0) ?? [];
  // Past the picture's end, the next item is found by time, and the picture follows.
  const next = lead ? (row[row.indexOf(lead) + step] ?? currentGraph().adjacent(lead.arc.id, step)) : row[0];
  if (!next) return;
  const { arcs } = useSelection.getState();
  const others = arcs.filter((id) => id !== next.arc.id);
  choose(
    extending ? (arcs.at(-2) === next.arc.id ? arcs.slice(0, -1) : [...others, next.arc.id]) : [next.arc.id],
  );
}

/** Goes to the nearest item in the next row up or down that has any, a linked one by preference. */
export function stepRow(step: 1 | -1): void {
  const lead = leadItem();
  if (!lead || !onShow) return stepAcross(1, false);
  const beyond = step > 0 ? onShow.rows.slice(lead.row + 1) : onShow.rows.slice(0, lead.row).reverse();
  const row = beyond.find(({ length }) => length > 0) ?? [];
  const linked = row.filter((item) => lead.parents.includes(item) || lead.children.includes(item));
  const [next] = (linked.length > 0 ? linked : row).toSorted(
    (a, b) => Math.abs(a.x - lead.x) - Math.abs(b.x - lead.x),
  );
  if (next) choose([next.arc.id]);
}
