import type { Diff } from './change.ts';

interface Edge {
  readonly id: number;
  readonly from: number;
  readonly to: number;
}

const NONE: readonly never[] = [];

/** The edges at each vertex: arcs by node, and links by arc. */
export class Adjacency<T extends Edge> {
  private readonly edges = new Map<number, T[]>();

  constructor(edges: readonly T[]) {
    for (const edge of edges) this.add(edge);
  }

  at(vertex: number): readonly T[] {
    return this.edges.get(vertex) ?? NONE;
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
    const list = this.edges.get(vertex);
    if (list) list.push(edge);
    else this.edges.set(vertex, [edge]);
  }

  private remove(edge: T): void {
    for (const vertex of [edge.from, edge.to]) {
      const rest = this.at(vertex).filter((other) => other.id !== edge.id);
      if (rest.length > 0) this.edges.set(vertex, rest);
      else this.edges.delete(vertex);
    }
  }
}
