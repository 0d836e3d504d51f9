/** The items and links to draw: those near the view, with links carried through hidden levels. */
import type { Graph } from '../../graph/graph.ts';
import { type Arc, type ArcId, attributeOf, type Link, placeOf, type Span } from '../../graph/model.ts';
import type { LevelId } from '../../graph/template.ts';
import type { Band } from './level-order.ts';

export interface Item {
  readonly arc: Arc;
  readonly text: string;
  readonly span: Span | null;
  readonly parents: Item[];
  readonly children: Item[];
  /** Set by the layout. */
  row: number;
  x: number;
  width: number;
}

export interface Edge {
  readonly from: Item;
  readonly to: Item;
  /** Missing where it stands for links through a hidden level. */
  readonly link: Link | undefined;
}

export interface Scene {
  /** For each band, in order. */
  readonly items: readonly (readonly Item[])[];
  readonly byArc: ReadonlyMap<ArcId, Item>;
  readonly edges: readonly Edge[];
  /** The stretch that it covers, where that is not the whole annotation. */
  readonly window: Span | null;
}

export interface SceneOptions {
  readonly bands: readonly Band[];
  readonly attributes: ReadonlyMap<LevelId, string>;
  readonly collapsed: ReadonlySet<ArcId>;
  readonly window: Span | null;
  /** Items with no time are shown near this one, where there are too many for all. */
  readonly near?: ArcId;
}

export const MOST_ITEMS = 700;

/** The view or, if that holds too many items to draw, a stretch around `time` or its middle. */
export function windowOf(graph: Graph, bands: readonly Band[], view: Span, time: number): Span {
  const count = ({ start, end }: Span): number =>
    bands.reduce((sum, { level }) => sum + graph.between(level.id, start, end).length, 0);
  const centre = time >= view.start && time <= view.end ? time : (view.start + view.end) / 2;
  const density = bands.reduce((sum, { level }) => sum + graph.sizeOf(level.id), 0) / (graph.end || 1);
  const longest = 2 ** Math.floor(Math.log2((2 * MOST_ITEMS) / density));
  if (view.end - view.start <= longest && count(view) <= MOST_ITEMS)
    return { start: view.start, end: view.end };
  // Round lengths and starts keep the picture still while the signal is zoomed or the selection moves a little.
  for (let length = longest; ; length /= 2) {
    const start = Math.max(0, (Math.round((4 * centre) / length) / 4 - 0.5) * length);
    const window = { start, end: start + length };
    if (length < 0.01 || count(window) <= MOST_ITEMS) return window;
  }
}

export function sceneOf(graph: Graph, { bands, attributes, collapsed, window, near }: SceneOptions): Scene {
  const byArc = new Map<ArcId, Item>();
  const shown = new Set(bands.map(({ level }) => level.id));
  const folded = foldedAway(graph, collapsed);
  const items = bands.map(({ level: { id } }) => {
    const attribute = attributes.get(id);
    const arcs = window
      ? [...graph.between(id, window.start, window.end).map(({ arc }) => arc), ...unplaced(graph, id, near)]
      : graph.arcsOf(id);
    return arcs
      .filter((arc) => !folded.has(arc.id))
      .map((arc) => {
        const text = attribute === undefined ? arc.label : (attributeOf(arc.attributes, attribute) ?? '');
        const item: Item = {
          arc,
          text,
          span: graph.extentOf(arc.id),
          parents: [],
          children: [],
          row: 0,
          x: 0,
          width: 0,
        };
        byArc.set(arc.id, item);
        return item;
      });
  });

  const edges: Edge[] = [];
  for (const from of byArc.values()) {
    const reached = new Map<ArcId, Link | undefined>(
      graph.childLinksOf(from.arc.id).map((link) => [link.to, link]),
    );
    for (const [id, link] of reached) {
      const to = byArc.get(id);
      if (to) {
        edges.push({ from, to, link });
        from.children.push(to);
        to.parents.push(from);
      } else if (!shown.has(graph.arc(id).level)) {
        for (const child of graph.childrenOf(id))
          if (!reached.has(child.id)) reached.set(child.id, undefined);
      }
    }
    for (const link of graph.linksAt(from.arc.id)) {
      const to = link.type !== undefined && link.from === from.arc.id ? byArc.get(link.to) : undefined;
      if (to) edges.push({ from, to, link });
    }
  }
  return { items, byArc, edges: edges.filter((edge) => edge.link ?? !isImplied(edge)), window };
}

/** Whether a way through shown items joins the two ends already. */
function isImplied({ from, to }: Edge): boolean {
  const above = new Set(to.parents.filter((parent) => parent !== from));
  for (const item of above) for (const parent of item.parents) above.add(parent);
  return above.has(from);
}

/** What lies under collapsed items. */
function foldedAway(graph: Graph, collapsed: ReadonlySet<ArcId>): Set<ArcId> {
  const found = new Set(
    [...collapsed]
      .filter((id) => graph.findArc(id))
      .flatMap((id) => graph.childrenOf(id).map((child) => child.id)),
  );
  for (const id of found) for (const child of graph.childrenOf(id)) found.add(child.id);
  return found;
}

const MOST_UNPLACED = 200;

function unplaced(graph: Graph, level: LevelId, near: ArcId | undefined): Arc[] {
  if (graph.placedCountOf(level) === graph.sizeOf(level)) return [];
  const arcs = [...graph.membersOf(level)]
    .filter(({ id }) => !graph.extentOf(id))
    .sort((a, b) => placeOf(a) - placeOf(b));
  const first = Math.max(0, arcs.findIndex(({ id }) => id === near) - MOST_UNPLACED / 2);
  return arcs.slice(first, first + MOST_UNPLACED);
}
