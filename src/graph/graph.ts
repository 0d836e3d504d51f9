import { Adjacency } from './adjacency.ts';
import type { Bounds } from './bounds.ts';
import type { Change } from './change.ts';
import { LevelIndexes } from './level-index.ts';
import {
  type Arc,
  type ArcId,
  EMPTY_HEADER,
  type GraphData,
  type GraphNode,
  type Header,
  type Link,
  type LinkId,
  type NodeId,
  placeOf,
  type Seconds,
} from './model.ts';
import { Placement } from './placement.ts';
import { Table } from './table.ts';
import { EMPTY_TEMPLATE, type Level, type LevelId, type Template } from './template.ts';
import { comparePlaced, type Placed, type Thinning } from './time-index.ts';

const EMPTY: GraphData = { template: EMPTY_TEMPLATE, header: EMPTY_HEADER, nodes: [], arcs: [], links: [] };

const byPlace = (a: Arc | Link, b: Arc | Link): number => placeOf(a) - placeOf(b) || a.id - b.id;

/**
 * An annotation graph with its indexes. It changes only through `apply`. Each index is built on first use,
 * so a graph that is only read through once costs little more than its records.
 *
 * @example
 * for (const { arc, start, end } of graph.between('word', 10, 20)) console.log(arc.label, start, end);
 */
export class Graph {
  private readonly nodeTable: Table<GraphNode>;
  private readonly arcTable: Table<Arc>;
  private readonly linkTable: Table<Link>;
  private readonly placement = new Placement(this);
  private currentTemplate: Template;
  private currentHeader: Header;
  private levelsById?: Map<LevelId, Level>;
  private arcsByNode?: Adjacency<Arc>;
  private linksByArc?: Adjacency<Link>;
  private arcsByLevel?: LevelIndexes;

  /** Trusts `data`; use `checkStructure` on a graph that came from outside. */
  constructor(data: GraphData = EMPTY) {
    this.nodeTable = new Table(data.nodes);
    this.arcTable = new Table(data.arcs);
    this.linkTable = new Table(data.links);
    this.currentTemplate = data.template;
    this.currentHeader = data.header;
  }

  get template(): Template {
    return this.currentTemplate;
  }

  get header(): Header {
    return this.currentHeader;
  }

  get levels(): readonly Level[] {
    return this.currentTemplate.levels;
  }

  get arcCount(): number {
    return this.arcTable.size;
  }

  /** Ids that no record of this graph has had. */
  get freshIds(): { readonly node: NodeId; readonly arc: ArcId; readonly link: LinkId } {
    return { node: this.nodeTable.freshId, arc: this.arcTable.freshId, link: this.linkTable.freshId };
  }

  /** The latest time that the header or any arc reaches; 0 if there is none. */
  get end(): Seconds {
    const ends = this.levels.map((level) => this.placement.indexOf(level.id).end);
    return Math.max(0, this.header.end ?? 0, ...ends);
  }

  apply(change: Change): void {
    this.placement.track(change, () => {
      this.nodeTable.apply(change.nodes);
      this.arcTable.apply(change.arcs);
      this.linkTable.apply(change.links);
      this.arcsByNode?.apply(change.arcs);
      this.arcsByLevel?.apply(change.arcs);
      this.linksByArc?.apply(change.links);
      if (change.header) this.currentHeader = change.header[1];
      if (change.template) {
        this.currentTemplate = change.template[1];
        this.levelsById = undefined;
      }
    });
  }

  toData(): GraphData {
    const { template, header } = this;
    return { template, header, nodes: this.nodes(), arcs: this.arcs(), links: this.links() };
  }

  /** In order of id, which for a graph read from a file is the file's order. So are `arcs` and `links`. */
  nodes(): GraphNode[] {
    return this.nodeTable.all();
  }

  arcs(): Arc[] {
    return this.arcTable.all();
  }

  /** Visits what `arcs` would give, without making the list. */
  forEachArc(visit: (arc: Arc) => void): void {
    this.arcTable.forEach(visit);
  }

  links(): Link[] {
    return this.linkTable.all();
  }

  findNode(id: NodeId): GraphNode | undefined {
    return this.nodeTable.find(id);
  }

  findArc(id: ArcId): Arc | undefined {
    return this.arcTable.find(id);
  }

  findLink(id: LinkId): Link | undefined {
    return this.linkTable.find(id);
  }

  findLevel(id: LevelId): Level | undefined {
    this.levelsById ??= new Map(this.levels.map((level) => [level.id, level]));
    return this.levelsById.get(id);
  }

  node(id: NodeId): GraphNode {
    return this.findNode(id) ?? missing('node', id);
  }

  arc(id: ArcId): Arc {
    return this.findArc(id) ?? missing('arc', id);
  }

  level(id: LevelId): Level {
    return this.findLevel(id) ?? missing('level', id);
  }

  timeOf(node: NodeId): Seconds | null {
    return this.node(node).time;
  }

  /** The arcs that start or end at a node. */
  arcsAt(node: NodeId): readonly Arc[] {
    this.arcsByNode ??= new Adjacency(this.arcs());
    return this.arcsByNode.at(node);
  }

  /** The node at the far end of each arc that leaves (`1`) or enters (`-1`) a node. Events lead nowhere. */
  neighboursOf(node: NodeId, side: 1 | -1): NodeId[] {
    const found: NodeId[] = [];
    for (const arc of this.arcsAt(node)) {
      const far = side === 1 ? arc.to : arc.from;
      if (far !== node) found.push(far);
    }
    return found;
  }

  boundsOf(node: NodeId): Bounds {
    return this.placement.boundsOf(node);
  }

  /** The times that a node may take without any arc running backwards. */
  freedomOf(node: NodeId): { readonly earliest: Seconds; readonly latest: Seconds } {
    return {
      earliest: Math.max(...this.neighboursOf(node, -1).map((other) => this.boundsOf(other).earliest)),
      latest: Math.min(...this.neighboursOf(node, 1).map((other) => this.boundsOf(other).latest)),
    };
  }

  /** Where an arc lies, or `null` if nothing ties it to a time. */
  extentOf(arc: ArcId): Placed | null {
    return this.placement.place(this.arc(arc));
  }

  /** A level's arcs that overlap or touch a stretch of time, in order of start. */
  between(level: LevelId, start: Seconds, end: Seconds, thinning?: Thinning): Placed[] {
    return this.placement.indexOf(level).between(start, end, thinning);
  }

  /** The arc of the same level that starts next (`1`) or started last (`-1`). */
  adjacent(arc: ArcId, step: 1 | -1): Placed | undefined {
    const placed = this.extentOf(arc);
    return placed ? this.placement.indexOf(placed.arc.level).neighbour(placed, step) : undefined;
  }

  /** A level's first arc that starts at or after `time` (`1`), or its last that starts before it (`-1`). */
  startingFrom(level: LevelId, time: Seconds, step: 1 | -1): Placed | undefined {
    return this.placement.indexOf(level).from(time, step);
  }

  /**
   * All of a level's arcs in sequence: by start time, or in their given order where the level is timeless or
   * some arc has no place in time. This sorts the level, so views use `between`.
   */
  arcsOf(level: LevelId): Arc[] {
    const arcs = [...this.membersOf(level)];
    if (this.level(level).kind === 'timeless') return arcs.sort(byPlace);
    const placed = arcs.flatMap((arc) => this.placement.place(arc) ?? []);
    return placed.length < arcs.length
      ? arcs.sort(byPlace)
      : placed.sort(comparePlaced).map(({ arc }) => arc);
  }

  /** A level's arcs in no set order. */
  membersOf(level: LevelId): Iterable<Arc> {
    return this.levelIndexes.of(level).arcs();
  }

  sizeOf(level: LevelId): number {
    return this.levelIndexes.of(level).size;
  }

  /** How many of a level's arcs have a place in time. */
  placedCountOf(level: LevelId): number {
    return this.placement.indexOf(level).size;
  }

  /** A level's arcs by label or, given its name, by an attribute; a missing attribute counts as empty. */
  labelsOf(level: LevelId, attribute?: string): ReadonlyMap<string, ReadonlySet<ArcId>> {
    return this.levelIndexes.of(level).byValue(attribute ?? null);
  }

  /** The links of both kinds that start or end at an arc. */
  linksAt(arc: ArcId): readonly Link[] {
    this.linksByArc ??= new Adjacency(this.links());
    return this.linksByArc.at(arc);
  }

  /** The domination links from a parent, in the order of its children. */
  childLinksOf(parent: ArcId): Link[] {
    return this.linksAt(parent)
      .filter((link) => link.type === undefined && link.from === parent)
      .sort(byPlace);
  }

  childrenOf(parent: ArcId): Arc[] {
    return this.childLinksOf(parent).map((link) => this.arc(link.to));
  }

  parentsOf(child: ArcId): Arc[] {
    return this.linksAt(child)
      .filter((link) => link.type === undefined && link.to === child)
      .sort((a, b) => a.id - b.id)
      .map((link) => this.arc(link.from));
  }

  private get levelIndexes(): LevelIndexes {
    return (this.arcsByLevel ??= new LevelIndexes(this.arcs()));
  }
}

function missing(kind: string, id: number | string): never {
  throw new RangeError(`The graph has no ${kind} ${JSON.stringify(id)}`);
}
