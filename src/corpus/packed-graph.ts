import { invert } from '../graph/change.ts';
import type { Editor } from '../graph/editor.ts';
import { Graph } from '../graph/graph.ts';
import { type Arc, type Attributes, type GraphNode, type Header, type Link } from '../graph/model.ts';
import type { Template } from '../graph/template.ts';

/**
 * A graph as rows of numbers, which a worker or browser storage copies many times faster than records.
 * NaN stands for an absent time or order.
 */
export interface PackedGraph {
  readonly template: Template;
  readonly header: Header;
  /** Rows of id, time, fake. */
  readonly nodes: Float64Array;
  /** Rows of id, level, from, to, label, attributes, order. Level and label are places in `texts`. */
  readonly arcs: Float64Array;
  readonly links: readonly Link[];
  readonly texts: readonly string[];
  readonly attributes: readonly Attributes[];
}

const NODE_WIDTH = 3;
const ARC_WIDTH = 7;
const RECENT = 6;

export function pack(graph: Graph): PackedGraph {
  const data = graph.toData();
  const texts = new Map<string, number>();
  const attributes = new AttributeList();
  const nodes = new Float64Array(data.nodes.length * NODE_WIDTH);
  const arcs = new Float64Array(data.arcs.length * ARC_WIDTH);
  let at = 0;
  for (const node of data.nodes) {
    nodes[at++] = node.id;
    nodes[at++] = node.time ?? NaN;
    nodes[at++] = node.fake ? 1 : 0;
  }
  at = 0;
  for (const arc of data.arcs) {
    arcs[at++] = arc.id;
    arcs[at++] = placeIn(texts, arc.level);
    arcs[at++] = arc.from;
    arcs[at++] = arc.to;
    arcs[at++] = placeIn(texts, arc.label);
    arcs[at++] = attributes.placeOf(arc.attributes);
    arcs[at++] = arc.order ?? NaN;
  }
  return { ...data, nodes, arcs, texts: [...texts.keys()], attributes: attributes.all };
}

/** The editor's graph without the drag that may be under way. */
export function packSettled({ graph, unsettled, isPreviewing }: Editor): PackedGraph {
  if (!isPreviewing) return pack(graph);
  const settled = new Graph(graph.toData());
  settled.apply(invert(unsettled));
  return pack(settled);
}

export function unpack(packed: PackedGraph): Graph {
  const nodes: GraphNode[] = [];
  for (let at = 0; at < packed.nodes.length; at += NODE_WIDTH) {
    const id = idAt(packed.nodes, at);
    const stated = cell(packed.nodes, at + 1);
    const time = Number.isNaN(stated) ? null : stated;
    nodes.push(cell(packed.nodes, at + 2) ? { id, time, fake: true } : { id, time });
  }
  const arcs: Arc[] = [];
  for (let at = 0; at < packed.arcs.length; at += ARC_WIDTH) {
    const arc: Arc = {
      id: idAt(packed.arcs, at),
      level: cell(packed.texts, idAt(packed.arcs, at + 1)),
      from: idAt(packed.arcs, at + 2),
      to: idAt(packed.arcs, at + 3),
      label: cell(packed.texts, idAt(packed.arcs, at + 4)),
      attributes: cell(packed.attributes, idAt(packed.arcs, at + 5)),
    };
    const order = cell(packed.arcs, at + 6);
    arcs.push(Number.isNaN(order) ? arc : { ...arc, order });
  }
  return new Graph({ template: packed.template, header: packed.header, nodes, arcs, links: packed.links });
}

/** Lists attributes once, be they one object or, as in a file just read, equal to those of an arc shortly before. */
class AttributeList {
  readonly all: Attributes[] = [];
  private readonly places = new Map<Attributes, number>();

  placeOf(attributes: Attributes): number {
    const known = this.places.get(attributes);
    if (known !== undefined) return known;
    for (let place = this.all.length - 1; place >= Math.max(0, this.all.length - RECENT); place--)
      if (areEqual(attributes, cell(this.all, place))) return place;
    this.places.set(attributes, this.all.length);
    return this.all.push(attributes) - 1;
  }
}

function areEqual(one: Attributes, other: Attributes): boolean {
  for (const name in one) if (one[name] !== other[name]) return false;
  return Object.keys(one).join() === Object.keys(other).join();
}

function placeIn<T>(places: Map<T, number>, value: T): number {
  let place = places.get(value);
  if (place === undefined) places.set(value, (place = places.size));
  return place;
}

function cell<T>(cells: ArrayLike<T>, at: number): T {
  const value = cells[at];
  if (value === undefined) throw new RangeError('a row is cut short or refers to nothing');
  return value;
}

function idAt(cells: Float64Array, at: number): number {
  const value = cell(cells, at);
  // As a small integer, an id is kept within its record and not in a number object of its own.
  const id = value | 0;
  if (id !== value || id < 0) throw new RangeError(`${value} is not an id`);
  return id;
}
