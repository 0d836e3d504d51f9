import { Graph } from './graph.ts';
import {
  type Arc,
  type ArcId,
  type Attributes,
  EMPTY_HEADER,
  type GraphNode,
  type Header,
  type Link,
  NO_ATTRIBUTES,
  type NodeId,
  type Seconds,
} from './model.ts';
import {
  EMPTY_TEMPLATE,
  freshLevelId,
  type Level,
  type LevelId,
  permitting,
  type Template,
} from './template.ts';

/**
 * Makes a graph in one pass, for readers and scripts. It checks nothing, and infers the template's link
 * rules from the links made. Arcs may share one attributes object, which saves much memory in large files.
 *
 * @example
 * const builder = new GraphBuilder();
 * const words = builder.level({ name: 'word', kind: 'segment', role: 'word' });
 * builder.segment(words, 0.2, 0.61, 'hello', { speaker: 'A' });
 * const graph = builder.build();
 */
export class GraphBuilder {
  template: Template = EMPTY_TEMPLATE;
  header: Header = EMPTY_HEADER;
  private readonly nodes: GraphNode[] = [];
  private readonly arcs: Arc[] = [];
  private readonly links: Link[] = [];

  level(definition: Omit<Level, 'id'>): LevelId {
    const { levels } = this.template;
    const id = freshLevelId(levels, definition.name);
    this.template = { ...this.template, levels: [...levels, { id, ...definition }] };
    return id;
  }

  node(time: Seconds | null, fake = false): NodeId {
    const id = this.nodes.length;
    this.nodes.push(fake ? { id, time, fake } : { id, time });
    return id;
  }

  arc(level: LevelId, from: NodeId, to: NodeId, label: string, attributes = NO_ATTRIBUTES): ArcId {
    const id = this.arcs.length;
    this.arcs.push({ id, level, from, to, label, attributes });
    return id;
  }

  /** A segment with two boundaries of its own. */
  segment(level: LevelId, start: Seconds, end: Seconds, label: string, attributes?: Attributes): ArcId {
    return this.arc(level, this.node(start), this.node(end), label, attributes);
  }

  event(level: LevelId, time: Seconds, label: string, attributes?: Attributes): ArcId {
    const node = this.node(time);
    return this.arc(level, node, node, label, attributes);
  }

  /** The next item of a timeless level. */
  item(level: LevelId, label: string, attributes?: Attributes): ArcId {
    return this.arc(level, this.node(null), this.node(null), label, attributes);
  }

  /** Arcs that lead from one node to another through untimed nodes, as words do within a turn. */
  chain(
    level: LevelId,
    from: NodeId,
    to: NodeId,
    labels: readonly string[],
    attributes?: Attributes,
  ): ArcId[] {
    let start = from;
    return labels.map((label, index) => {
      const end = index === labels.length - 1 ? to : this.node(null);
      const arc = this.arc(level, start, end, label, attributes);
      start = end;
      return arc;
    });
  }

  /** Makes `child` the next child of `parent`. */
  dominate(parent: ArcId, child: ArcId): void {
    this.link({ id: this.links.length, from: parent, to: child });
  }

  associate(from: ArcId, to: ArcId, type: string): void {
    this.link({ id: this.links.length, from, to, type });
  }

  /** An arc made earlier, for sharing its nodes. */
  arcById(id: ArcId): Arc {
    const arc = this.arcs[id];
    if (!arc) throw new RangeError(`No arc ${id} has been made`);
    return arc;
  }

  timeOf(node: NodeId): Seconds | null {
    return this.nodes[node]?.time ?? null;
  }

  build(): Graph {
    const { template, header, nodes, arcs, links } = this;
    return new Graph({ template, header, nodes, arcs, links });
  }

  private link(link: Link): void {
    const from = this.arcById(link.from).level;
    const to = this.arcById(link.to).level;
    this.template = permitting(this.template, from, to, link.type);
    this.links.push(link);
  }
}
