/** Spreads a graph over tiers that ELAN accepts: one speaker a tier, no overlaps, one parent a label. */
import type { Graph } from '../../graph/graph.ts';
import type { Arc, ArcId, NodeId } from '../../graph/model.ts';
import { byStart, GAP } from '../../graph/roles.ts';
import { labelsAreSpeakers, speakerOf } from '../../graph/speakers.ts';
import type { Level } from '../../graph/template.ts';
import type { Losses } from '../losses.ts';
import { toTicks } from '../text/clock.ts';
import { reportUnwritten } from '../unwritten.ts';
import { CONSTRAINT, type Constraint, CONSTRAINTS, isSymbolic, PARENT } from './keys.ts';

export interface Slot {
  /** Milliseconds; only an estimate unless `aligned`. */
  readonly time: number;
  readonly aligned: boolean;
}

export interface Entry {
  readonly arc: Arc;
  readonly tier: Tier;
  readonly slots?: readonly [Slot, Slot];
  readonly parent?: Entry;
  readonly previous?: Entry;
}

export interface Tier {
  readonly name: string;
  readonly level: Level;
  readonly speaker: string | undefined;
  readonly parent?: Tier;
  readonly constraint?: Constraint;
  readonly entries: Entry[];
}

type Families = ReadonlyMap<Entry, readonly Arc[]>;

export class Layout {
  readonly tiers: Tier[] = [];
  readonly slots: Slot[] = [];
  private readonly graph: Graph;
  private readonly losses: Losses;
  private readonly entries = new Map<ArcId, Entry>();
  private links = 0;

  constructor(graph: Graph, losses: Losses) {
    [this.graph, this.losses] = [graph, losses];
    const waiting = new Set(graph.levels);
    while (waiting.size > 0) {
      const levels = [...waiting];
      const level =
        levels.find((one) => !levels.some((other) => other !== one && this.isAbove(other, one))) ?? levels[0];
      if (!level) break;
      waiting.delete(level);
      const arcs = [...graph.membersOf(level.id)].filter(
        (arc) => arc.label !== '' || !(GAP in arc.attributes),
      );
      if (!this.addDependent(level, arcs)) this.addIndependent(level, arcs);
    }
    this.tiers.sort((a, b) => graph.levels.indexOf(a.level) - graph.levels.indexOf(b.level));
    reportUnwritten(
      graph,
      { arcs: this.entries.values(), attributes: ['speaker'], untimed: true, links: this.links },
      losses,
    );
    this.reportRounding();
  }

  private isAbove(parent: Level, child: Level): boolean {
    const ruled = this.graph.template.dominations.some(
      (rule) => rule.parent === parent.id && rule.child === child.id,
    );
    return ruled || child.extras?.[PARENT] === parent.name;
  }

  private addIndependent(level: Level, arcs: readonly Arc[]): void {
    const { graph, losses } = this;
    const voices = new Map<string | undefined, Tier[]>();
    for (const { arc, start, end, basis } of arcs
      .flatMap((one) => graph.extentOf(one.id) ?? [])
      .sort(byStart)) {
      if (basis !== 'measured' || graph.node(arc.from).fake || graph.node(arc.to).fake)
        losses.add('Times that were only estimated are written as if measured', arc.label);
      const [from, to] = [this.ticks(start), this.ticks(end)];
      if (to === from) losses.add('Points and labels of no length are given 1 ms', arc.label);
      const speaker = speakerOf(arc, level);
      const lanes = voices.get(speaker) ?? [];
      voices.set(speaker, lanes);
      let tier = lanes.find(({ entries }) => (entries.at(-1)?.slots?.[1].time ?? 0) <= from);
      if (!tier) lanes.push((tier = this.tier(level, speaker)));
      if (tier !== lanes[0]) losses.add('Labels that overlap go on extra tiers', arc.label);
      this.add({ arc, tier, slots: [this.slot(from), this.slot(Math.max(to, from + 1))] });
    }
    if (voices.size === 0) this.tier(level, level.speaker);
    if (voices.size > 1) losses.add('Tiers with several speakers are split into one for each', level.name);
  }

  /** Succeeds where every arc has a parent on one level, and the children of each obey one constraint. */
  private addDependent(level: Level, arcs: readonly Arc[]): boolean {
    const { graph } = this;
    const kept = CONSTRAINTS.find((known) => known === level.extras?.[CONSTRAINT]);
    if (!arcs[0]) {
      const parent = this.tiers.find(({ name }) => name === level.extras?.[PARENT]);
      if (!parent || !kept || (isSymbolic(parent.constraint) && !isSymbolic(kept))) return false;
      return Boolean(this.tier(level, level.speaker, parent, kept));
    }
    const above = graph.parentsOf(arcs[0].id).find(({ id }) => this.entries.has(id))?.level;
    const families = new Map<Entry, Arc[]>();
    for (const arc of arcs) {
      const [only, second] = graph.parentsOf(arc.id).filter((parent) => parent.level === above);
      const parent = only && !second && this.entries.get(only.id);
      if (!parent) return false;
      if (!families.has(parent))
        families.set(
          parent,
          graph.childrenOf(only.id).filter((child) => child.level === level.id),
        );
    }
    const choices = [
      ...(kept ? [kept] : []),
      'Symbolic_Association',
      'Symbolic_Subdivision',
      'Time_Subdivision',
      'Included_In',
    ] as const;
    const constraint = choices.find((choice) =>
      [...families].every(([parent, children]) => this.obeys(choice, level, parent, children)),
    );
    if (constraint) this.addFamilies(level, constraint, families);
    return constraint !== undefined;
  }

  private obeys(constraint: Constraint, level: Level, parent: Entry, children: readonly Arc[]): boolean {
    const { graph } = this;
    const same = (a: NodeId, b: NodeId): boolean =>
      a === b || (graph.timeOf(a) !== null && graph.timeOf(a) === graph.timeOf(b));
    const tiles =
      children.every((child, at) => same(child.from, children[at - 1]?.to ?? parent.arc.from)) &&
      same(children.at(-1)?.to ?? parent.arc.from, parent.arc.to);
    if (isSymbolic(constraint)) {
      const untimed =
        level.kind === 'timeless' ||
        (tiles && children.slice(1).every(({ from }) => graph.timeOf(from) === null));
      return untimed && (constraint === 'Symbolic_Subdivision' || children.length === 1);
    }
    if (!parent.slots || level.kind !== 'segment' || (constraint === 'Time_Subdivision' && !tiles))
      return false;
    let reached = parent.slots[0].time;
    return children.every((child) => {
      const placed = graph.extentOf(child.id);
      if (!placed) return false;
      const [start, end] = [this.ticks(placed.start), this.ticks(placed.end)];
      const fits = start >= reached && end > start && end <= (parent.slots?.[1].time ?? 0);
      reached = end;
      return fits && (constraint === 'Time_Subdivision' || placed.basis === 'measured');
    });
  }

  private addFamilies(level: Level, constraint: Constraint, families: Families): void {
    const { graph } = this;
    const tiers = new Map<Tier, Tier>();
    for (const [parent, children] of families) {
      let previous: Entry | undefined;
      for (const [at, arc] of children.entries()) {
        const speaker = speakerOf(arc, level);
        const tier =
          tiers.get(parent.tier) ?? this.tier(level, speaker ?? parent.tier.speaker, parent.tier, constraint);
        tiers.set(parent.tier, tier);
        if (speaker !== undefined && speaker !== tier.speaker)
          this.losses.add("Labels take their tier's speaker", arc.label);
        this.links++;
        const placed = graph.extentOf(arc.id);
        if (isSymbolic(constraint) || !parent.slots || !placed) {
          previous = this.add({ arc, tier, parent, previous });
          continue;
        }
        const divides = constraint === 'Time_Subdivision';
        const from = divides
          ? (previous?.slots?.[1] ?? parent.slots[0])
          : this.slot(this.ticks(placed.start));
        const closes = divides && at === children.length - 1;
        const to = closes
          ? parent.slots[1]
          : this.slot(this.ticks(placed.end), graph.timeOf(arc.to) !== null);
        previous = this.add({ arc, tier, slots: [from, to] });
      }
    }
    if (tiers.size > 1)
      this.losses.add('Tiers with several speakers are split into one for each', level.name);
  }

  private tier(level: Level, speaker: string | undefined, parent?: Tier, constraint?: Constraint): Tier {
    const plain = speaker === undefined || speaker === level.speaker;
    const wanted = plain ? level.name : labelsAreSpeakers(level) ? speaker : `${speaker} - ${level.name}`;
    const stem = wanted.trim() ? wanted : 'tier';
    let name = stem;
    for (let count = 2; this.tiers.some((other) => other.name === name); count++) name = `${stem} (${count})`;
    if (name !== wanted) this.losses.add('Tiers whose names are empty or taken are renamed', name);
    const tier = { name, level, speaker, parent, constraint, entries: [] };
    this.tiers.push(tier);
    return tier;
  }

  private add(entry: Entry): Entry {
    entry.tier.entries.push(entry);
    this.entries.set(entry.arc.id, entry);
    return entry;
  }

  private slot(time: number, aligned = true): Slot {
    const slot = { time, aligned };
    this.slots.push(slot);
    return slot;
  }

  private ticks(time: number): number {
    return Math.round(Math.max(0, time) * 1000);
  }

  private reportRounding(): void {
    for (const { arc, slots } of this.entries.values()) {
      const times = slots ? [this.graph.timeOf(arc.from), this.graph.timeOf(arc.to)] : [];
      for (const time of times) if (time !== null) toTicks(time, 'milliseconds', this.losses);
    }
  }
}
