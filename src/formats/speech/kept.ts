import type { Graph } from '../../graph/graph.ts';
import type { Arc, ArcId, Link } from '../../graph/model.ts';
import type { Losses } from '../losses.ts';
import { reportUnwritten, type Written } from '../unwritten.ts';

/** Notes the arcs and links that go into a file, so that the rest can be reported. */
export class Kept {
  private readonly graph: Graph;
  private readonly losses: Losses;
  private readonly arcs = new Map<ArcId, { arc: Arc }>();
  private readonly pairs = new Set<string>();

  constructor(graph: Graph, losses: Losses) {
    this.graph = graph;
    this.losses = losses;
  }

  arc(arc: Arc): void {
    this.arcs.set(arc.id, { arc });
  }

  /** Notes an arc that is written under another, with the link between them. */
  child(parent: Arc, child: Arc): void {
    this.arc(child);
    this.pairs.add(`${parent.id} ${child.id}`);
  }

  /** Notes that an arc is written with both its times, whether or not it has them. */
  timed({ from, to, label }: Arc): void {
    if ([from, to].map((id) => this.graph.node(id)).some(({ time, fake }) => time === null || fake))
      this.losses.add('Times that were only estimated are written as if measured', label);
  }

  hasLink({ from, to }: Link): boolean {
    return this.pairs.has(`${from} ${to}`);
  }

  report(written: Pick<Written, 'attributes' | 'speakerTypes'>): void {
    const links = this.graph.links().filter((link) => this.hasLink(link)).length;
    reportUnwritten(this.graph, { ...written, arcs: this.arcs.values(), untimed: true, links }, this.losses);
  }
}
