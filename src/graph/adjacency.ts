import type { Diff } from './change.ts';

interface Edge {
  readonly id: number;
  readonly from: number;
  readonly to: number;
}

const NONE: readonly never[] = [];
const SHORT = 8;
/** With ids spread more thinly than this, a hash table is the leaner. */
const DENSE = 16;

/** The edges at each vertex: arcs by node, and links by arc. */
export class Adjacency<T extends Edge> {
  private readonly edges = new Array<T[] | undefined>();

  constructor(edges: readonly T[]) {
    // Filled out of order, an array would turn into a hash table.
    const last = edges.reduce((most, { from, to }) => Math.max(most, from, to), 0);
    if (last < DENSE * edges.length) this.edges.length = last + 1;
    for (const edge of edges) this.add(edge);
  }

  at(vertex: number): readonly T[] {
    return this.edges[vertex] ?? NONE;
  }

  apply(diffs: readonly Diff<T>[]): void {
    for (const [before, after] of diffs) {
      if (before) this.remove(before);
      if (after) this.add(after);
    }
  }

  private add(edge: T): void {
    this.attach(edge.from, edge);
    if (edge.to !== edge.from) this.attach(edge.to, edge);
  }

  private attach(vertex: number, edge: T): void {
    const list = this.edges[vertex];
    if (!list) this.edges[vertex] = [edge];
    // An array that is pushed to takes room for 16 more, which would treble what most vertices need.
    else if (list.length < SHORT) this.edges[vertex] = list.toSpliced(list.length, 0, edge);
    else list.push(edge);
  }

  private remove(edge: T): void {
    for (const vertex of [edge.from, edge.to]) {
      const rest = this.at(vertex).filter((other) => other.id !== edge.id);
      this.edges[vertex] = rest.length > 0 ? rest : undefined;
    }
  }
}
