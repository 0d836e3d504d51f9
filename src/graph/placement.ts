import { type Bounds, boundsAround, untimedAround } from './bounds.ts';
import type { Change } from './change.ts';
import type { Graph } from './graph.ts';
import type { Arc, ArcId, NodeId } from './model.ts';
import type { LevelId } from './template.ts';
import { type Placed, TimeIndex } from './time-index.ts';

const UNBOUNDED: Bounds = { earliest: -Infinity, latest: Infinity, estimate: null };

/**
 * Knows where each arc lies in time. Everything is worked out on first use, and a change forgets only what
 * it can have moved.
 */
export class Placement {
  private readonly graph: Graph;
  private readonly bounds = new Map<NodeId, Bounds>();
  private readonly derived = new Map<ArcId, Placed | null>();
  private readonly indexes = new Map<LevelId, TimeIndex>();

  constructor(graph: Graph) {
    this.graph = graph;
  }

  boundsOf(node: NodeId): Bounds {
    const time = this.graph.timeOf(node);
    if (time !== null) return { earliest: time, latest: time, estimate: time };
    if (!this.bounds.has(node)) {
      for (const [id, bounds] of boundsAround(this.graph, node)) this.bounds.set(id, bounds);
    }
    return this.bounds.get(node) ?? UNBOUNDED;
  }

  place(arc: Arc): Placed | null {
    const start = this.graph.timeOf(arc.from);
    const end = this.graph.timeOf(arc.to);
    if (start !== null && end !== null) return { arc, start, end, basis: 'measured' };
    if (this.isTimeless(arc)) return this.derive(arc);
    const from = this.boundsOf(arc.from).estimate;
    const to = this.boundsOf(arc.to).estimate;
    if (from === null || to === null) return null;
    return { arc, start: from, end: Math.max(from, to), basis: 'estimated' };
  }

  indexOf(level: LevelId): TimeIndex {
    let index = this.indexes.get(level);
    if (!index) {
      index = new TimeIndex(this.placeAll(this.graph.membersOf(level)));
      this.indexes.set(level, index);
    }
    return index;
  }

  /** Runs `mutate`, which applies `change` to the graph's records, and keeps all answers right across it. */
  track(change: Change, mutate: () => void): void {
    if (changesKinds(change)) {
      for (const cache of [this.bounds, this.derived, this.indexes]) cache.clear();
    }
    if (this.bounds.size + this.derived.size + this.indexes.size === 0) return mutate();

    // Whatever the change joins up afterwards hangs on an end of a changed record now, so one search serves.
    const { nodes, arcs } = this.reachOf(change);
    for (const placed of this.placeIndexed(arcs)) this.indexes.get(placed.arc.level)?.remove(placed);
    mutate();
    for (const node of nodes) this.bounds.delete(node);
    for (const arc of arcs) this.derived.delete(arc);
    for (const placed of this.placeIndexed(arcs)) this.indexes.get(placed.arc.level)?.add(placed);
  }

  /** The untimed nodes and the arcs whose place may depend on the changed records. */
  private reachOf(change: Change): { nodes: Set<NodeId>; arcs: Set<ArcId> } {
    const { graph } = this;
    const seeds = new Set<NodeId>();
    const arcs = new Set<ArcId>();
    const include = (arc: Arc): void => {
      arcs.add(arc.id);
      seeds.add(arc.from).add(arc.to);
    };
    const changedNodes = change.nodes.flat().flatMap((node) => (node ? [node.id] : []));
    for (const node of changedNodes) graph.arcsAt(node).forEach(include);
    for (const arc of change.arcs.flat()) if (arc) include(arc);
    for (const link of change.links.flat()) if (link) arcs.add(link.from);

    const nodes = untimedAround(graph, seeds);
    for (const node of nodes) for (const arc of graph.arcsAt(node)) arcs.add(arc.id);
    for (const node of changedNodes) nodes.add(node);
    for (const arc of arcs) {
      for (const parent of graph.parentsOf(arc)) if (this.isTimeless(parent)) arcs.add(parent.id);
    }
    return { nodes, arcs };
  }

  private placeIndexed(ids: Iterable<ArcId>): Placed[] {
    const arcs = [...ids].flatMap((id) => this.graph.findArc(id) ?? []);
    return this.placeAll(arcs.filter((arc) => this.indexes.has(arc.level)));
  }

  private placeAll(arcs: Iterable<Arc>): Placed[] {
    const all: Placed[] = [];
    for (const arc of arcs) {
      const placed = this.place(arc);
      if (placed) all.push(placed);
    }
    return all;
  }

  private isTimeless(arc: Arc): boolean {
    return this.graph.findLevel(arc.level)?.kind === 'timeless';
  }

  /** Works upward from the deepest timeless descendants, with a stack of its own, since trees can be deep. */
  private derive(item: Arc): Placed | null {
    const stack = [item];
    const opened = new Set<ArcId>();
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      if (this.derived.has(top.id)) {
        stack.pop();
      } else if (opened.has(top.id)) {
        this.derived.set(top.id, this.spanChildren(top));
      } else {
        opened.add(top.id);
        for (const child of this.graph.childrenOf(top.id)) {
          if (this.isTimeless(child) && !opened.has(child.id)) stack.push(child);
        }
      }
    }
    return this.derived.get(item.id) ?? null;
  }

  private spanChildren(arc: Arc): Placed | null {
    const children = this.graph
      .childrenOf(arc.id)
      .flatMap((child) => (this.isTimeless(child) ? this.derived.get(child.id) : this.place(child)) ?? []);
    // A tone may lie outside its syllable, so instants count only where nothing with a length does.
    const stretches = children.filter((child) => child.end > child.start);
    const counted = stretches.length > 0 ? stretches : children;
    if (counted.length === 0) return null;
    const start = counted.reduce((time, child) => Math.min(time, child.start), Infinity);
    const end = counted.reduce((time, child) => Math.max(time, child.end), -Infinity);
    return { arc, start, end, basis: 'derived' };
  }
}

function changesKinds({ template }: Change): boolean {
  if (!template) return false;
  const kinds = new Map(template[0].levels.map((level) => [level.id, level.kind]));
  return template[1].levels.some((level) => (kinds.get(level.id) ?? level.kind) !== level.kind);
}
