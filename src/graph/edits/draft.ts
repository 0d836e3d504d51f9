import { type Change, compose, type Diff, invert } from '../change.ts';
import type { Edit } from '../editor.ts';
import type { Graph } from '../graph.ts';
import type { Arc, ArcId, GraphNode, Header, Link, LinkId, NodeId, Seconds } from '../model.ts';
import type { Template } from '../template.ts';

/** An edit that would break the model's laws or the template. The message is written for the user. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
}

/** Collects one change without touching the graph. It drops what removals leave dangling. */
export class Draft {
  template: Template;
  header: Header;
  private readonly graph: Graph;
  private readonly nextIds: { node: NodeId; arc: ArcId; link: LinkId };
  private readonly nodes = new Map<NodeId, GraphNode | null>();
  private readonly arcs = new Map<ArcId, Arc | null>();
  private readonly links = new Map<LinkId, Link | null>();

  constructor(graph: Graph) {
    this.graph = graph;
    this.template = graph.template;
    this.header = graph.header;
    this.nextIds = { ...graph.freshIds };
  }

  addNode(time: Seconds | null, fake = false): NodeId {
    const id = this.nextIds.node++;
    this.retime(id, time, fake);
    return id;
  }

  retime(id: NodeId, time: Seconds | null, fake = false): void {
    this.nodes.set(id, fake ? { id, time, fake } : { id, time });
  }

  addArc(arc: Omit<Arc, 'id'>): ArcId {
    const id = this.nextIds.arc++;
    this.arcs.set(id, { ...arc, id });
    return id;
  }

  updateArc(id: ArcId, fields: Partial<Omit<Arc, 'id'>>): void {
    this.arcs.set(id, { ...(this.arcs.get(id) ?? this.graph.arc(id)), ...fields });
  }

  /** Moves whichever ends of an arc lie on `old` to `fresh`. */
  rewire(id: ArcId, old: NodeId, fresh: NodeId): void {
    const { from, to } = this.arcs.get(id) ?? this.graph.arc(id);
    this.updateArc(id, { from: from === old ? fresh : from, to: to === old ? fresh : to });
  }

  removeArc(id: ArcId): void {
    this.arcs.set(id, null);
    for (const link of this.graph.linksAt(id)) this.removeLink(link.id);
  }

  addLink(link: Omit<Link, 'id'>): LinkId {
    const id = this.nextIds.link++;
    this.links.set(id, { ...link, id });
    return id;
  }

  putLink(link: Link): void {
    this.links.set(link.id, link);
  }

  removeLink(id: LinkId): void {
    this.links.set(id, null);
  }

  finish(): Change {
    const { graph, template, header } = this;
    this.dropUnusedNodes();
    return {
      nodes: diffs(this.nodes, (id) => graph.findNode(id)),
      arcs: diffs(this.arcs, (id) => graph.findArc(id)),
      links: diffs(this.links, (id) => graph.findLink(id)),
      ...(!same(template, graph.template) && { template: [graph.template, template] }),
      ...(!same(header, graph.header) && { header: [graph.header, header] }),
    };
  }

  private dropUnusedNodes(): void {
    const used = new Set<NodeId>();
    const candidates = new Set([...this.nodes.keys()].filter((id) => !this.graph.findNode(id)));
    for (const [id, arc] of this.arcs) {
      const before = this.graph.findArc(id);
      if (before) candidates.add(before.from).add(before.to);
      if (arc) used.add(arc.from).add(arc.to);
    }
    for (const node of candidates) {
      if (used.has(node) || this.graph.arcsAt(node).some((arc) => !this.arcs.has(arc.id))) continue;
      this.nodes.set(node, null);
    }
  }
}

/** The change that `write` describes. */
export function drafted(graph: Graph, write: (draft: Draft) => void): Change {
  const draft = new Draft(graph);
  write(draft);
  return draft.finish();
}

/** One change from several edits, each of which sees the effect of those before. The graph ends as it began. */
export function inSequence(graph: Graph, edits: Iterable<Edit>): Change {
  const applied: Change[] = [];
  try {
    for (const edit of edits) {
      const change = edit(graph);
      graph.apply(change);
      applied.push(change);
    }
    return compose(applied);
  } finally {
    graph.apply(invert(compose(applied)));
  }
}

function diffs<T>(pending: ReadonlyMap<number, T | null>, find: (id: number) => T | undefined): Diff<T>[] {
  const all = [...pending].map(([id, after]): Diff<T> => [find(id) ?? null, after]);
  return all.filter(([before, after]) => !same(before, after));
}

function same(a: unknown, b: unknown): boolean {
  return a === b || (a !== null && b !== null && JSON.stringify(a) === JSON.stringify(b));
}
