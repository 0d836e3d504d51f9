import { GraphBuilder } from '../../graph/builder.ts';
import type { Graph } from '../../graph/graph.ts';
import type { Arc, ArcId, Attributes, NodeId } from '../../graph/model.ts';
import { checkStructure } from '../../graph/structure.ts';
import type { LevelId } from '../../graph/template.ts';
import { Damage, quote } from '../diagnostics.ts';
import { IdMap } from '../id-map.ts';
import type { Source } from '../source.ts';
import { parseNumber } from '../text/numbers.ts';
import { childOf, childrenOf, parseXml, required, textOf, type XmlElement } from '../text/xml.ts';
import { frameText } from './frame.ts';
import { ANNOTATION_ATTRIBUTES, FRAME, keyOf } from './keys.ts';
import { type Annotation, scan } from './scan.ts';
import { levelOf, type Tier, tiersOf } from './tiers.ts';

interface Slot {
  readonly time: number | null;
  /** For a slot with no time, the last that the file lists before it. */
  readonly earliest: number | null;
  node?: NodeId;
}

export class EafReader {
  private readonly source: Source;
  private readonly builder = new GraphBuilder();
  private slots = new IdMap<Slot>();
  private readonly arcs = new IdMap<ArcId>();
  /** For each untimed node, the last time before it. */
  private readonly earliest = new Map<NodeId, number>();
  private readonly lines: number[] = [];
  private readonly onTier = new Map<Tier | undefined, Arc[]>();
  /** Some arc may run back in time or in a cycle, which its own two times do not show. */
  private doubtful = false;
  private lastTime = 0;

  constructor(source: Source) {
    this.source = source;
  }

  read(): Graph {
    const { builder, source } = this;
    const annotations = new Map<XmlElement, Annotation[]>();
    let pending: Annotation[] = [];
    const quick = scan(source.openWindow(), (id, value, line) => this.addSlot(id, value, line));
    if (!quick) [this.slots, this.lastTime] = [new IdMap(), 0];
    const root = parseXml(quick ?? source, (element) => {
      if (element.name === 'TIER') {
        annotations.set(element, quick?.tiers[annotations.size] ?? pending);
        pending = [];
      } else if (element.name === 'TIME_SLOT') {
        this.addSlot(required(element, 'TIME_SLOT_ID'), element.attributes.TIME_VALUE, element.line);
      } else if (element.name === 'ANNOTATION') {
        for (const inner of childrenOf(element))
          pending.push({
            line: inner.line,
            attributes: inner.attributes,
            label: textOf(childOf(inner, 'ANNOTATION_VALUE')),
          });
      }
      return element.name === 'TIME_SLOT' || element.name === 'ANNOTATION';
    });
    if (root.name !== 'ANNOTATION_DOCUMENT') throw new Damage('expected <ANNOTATION_DOCUMENT>', root.line);
    this.checkHeader(root);

    const { listed, descending } = tiersOf(root, (orphan) => {
      source.warn(
        `the parent tier ${quote(orphan.attributes.PARENT_REF ?? '')} does not exist, so only the annotations' own references are used`,
        orphan.line,
      );
      const wanted = annotations.get(orphan)?.[0]?.attributes.ANNOTATION_REF;
      const holder = [...annotations].find(([, own]) =>
        own.some(({ attributes }) => attributes.ANNOTATION_ID === wanted),
      );
      return holder?.[0].attributes.TIER_ID;
    });
    const levels = new Map(listed.map((tier) => [tier, builder.level(levelOf(tier))]));
    for (const tier of descending)
      this.addTier(tier, levels.get(tier) ?? '', annotations.get(tier.element) ?? []);
    builder.header = { speakers: [], extras: { [FRAME]: frameText(root) } };
    const graph = builder.build();
    const [fault] = this.doubtful ? checkStructure(graph) : [];
    if (!fault) return graph;
    const arc = fault.arc ?? graph.arcsAt(fault.node ?? 0)[0]?.id;
    throw new Damage(`the time slots are out of order: ${fault.cause}`, this.lines[arc ?? 0]);
  }

  private addSlot(id: string, value: string | undefined, line: number): void {
    const time = timeOf(value, line);
    this.lastTime = time ?? this.lastTime;
    if (!this.slots.set(id, { time, earliest: time === null ? this.lastTime : null, node: undefined }))
      throw new Damage(`two time slots have the id ${quote(id)}`, line);
  }

  private checkHeader(root: XmlElement): void {
    const header = childOf(root, 'HEADER');
    const units = header?.attributes.TIME_UNITS ?? 'milliseconds';
    if (units.toLowerCase() !== 'milliseconds')
      this.source.warn(
        `the times are said to be ${quote(units)}, but were read as milliseconds, as ELAN does`,
        header?.line,
      );
    for (const { attributes, line } of childrenOf(header, 'MEDIA_DESCRIPTOR'))
      if (Number(attributes.TIME_ORIGIN))
        this.source.warn(
          `times count from ${attributes.TIME_ORIGIN} ms into ${quote(attributes.MEDIA_URL?.split('/').at(-1) ?? '')}, and were not shifted`,
          line,
        );
    const links = childOf(root, 'REF_LINK_SET');
    if (links) this.source.error('cross-references between annotations are not read', links.line);
  }

  private addTier(tier: Tier, level: LevelId, annotations: readonly Annotation[]): void {
    const arcs: Arc[] = [];
    const groups = new Map<ArcId, Annotation[]>();
    for (const annotation of annotations) {
      const { ANNOTATION_REF: reference } = annotation.attributes;
      const parent = this.arcs.get(reference);
      if (reference === undefined) this.addAligned(level, annotation, arcs);
      else if (parent === undefined)
        this.source.error(
          `${quote(annotation.label)} refers to ${quote(reference)}, which is missing`,
          annotation.line,
        );
      else if (!groups.get(parent)?.push(annotation)) groups.set(parent, [annotation]);
    }
    if (tier.parent) this.linkByTime(this.onTier.get(tier.parent) ?? [], arcs);
    for (const [parent, group] of groups) {
      const { from, to } = this.builder.arcById(parent);
      let start = from;
      inSequence(group).forEach((annotation, at) => {
        const end = at === group.length - 1 ? to : this.builder.node(null);
        if (end !== to) this.earliest.set(end, this.timeAt(start));
        const arc = this.add(level, start, end, annotation);
        this.builder.dominate(parent, arc.id);
        arcs.push(arc);
        start = end;
      });
    }
    this.onTier.set(tier, arcs);
  }

  private addAligned(level: LevelId, annotation: Annotation, arcs: Arc[]): void {
    const { attributes, label, line } = annotation;
    const from = this.slots.get(attributes.TIME_SLOT_REF1);
    const to = this.slots.get(attributes.TIME_SLOT_REF2);
    if (!from || !to) return this.source.error(`${quote(label)} names a time slot that is missing`, line);
    if (from.time !== null && to.time !== null && to.time < from.time)
      return this.source.error(`the end ${to.time} is before the start ${from.time}`, line);
    this.doubtful ||= from.time === null || to.time === null || from.time === to.time;
    arcs.push(
      this.add(
        level,
        this.nodeOf(from),
        this.nodeOf(from === to ? { ...to, node: undefined } : to),
        annotation,
      ),
    );
  }

  private timeAt(node: NodeId): number {
    return this.builder.timeOf(node) ?? this.earliest.get(node) ?? 0;
  }

  private nodeOf(slot: Slot): NodeId {
    slot.node ??= this.builder.node(slot.time);
    if (slot.earliest !== null) this.earliest.set(slot.node, slot.earliest);
    return slot.node;
  }

  private add(level: LevelId, from: NodeId, to: NodeId, { attributes, label, line }: Annotation): Arc {
    let kept: Attributes | undefined;
    for (const name of ANNOTATION_ATTRIBUTES) {
      const value = attributes[name];
      if (value) kept = { ...kept, [keyOf(name)]: value };
    }
    const { ANNOTATION_ID: name = '' } = attributes;
    const id = this.builder.arc(level, from, to, label, kept);
    if (!this.arcs.set(name, id))
      this.source.warn('two annotations have one id; references go to the later', line);
    this.lines[id] = line;
    return this.builder.arcById(id);
  }

  /** An aligned annotation does not name its parent: shared slots tell, and else the times. */
  private linkByTime(candidates: readonly Arc[], children: readonly Arc[]): void {
    const byStart = (a: Arc, b: Arc): number => this.timeAt(a.from) - this.timeAt(b.from);
    const parents = candidates.toSorted(byStart);
    const startingAt = new Map(children.map((child) => [child.from, child]));
    const loose = new Set(children);
    for (const parent of parents) {
      for (
        let child = startingAt.get(parent.from);
        child && loose.delete(child);
        child = startingAt.get(child.to)
      ) {
        this.builder.dominate(parent.id, child.id);
        if (child.to === parent.to) break;
      }
    }
    let at = 0;
    for (const child of [...loose].sort(byStart)) {
      for (let next = parents[at + 1]; next && byStart(next, child) <= 0; next = parents[at + 1]) at++;
      const parent = parents[at];
      if (
        parent &&
        byStart(parent, child) <= 0 &&
        this.timeAt(child.to) <= (this.builder.timeOf(parent.to) ?? Infinity)
      )
        this.builder.dominate(parent.id, child.id);
      else
        this.source.warn(
          'an annotation lies in none of its parent tier, and has no link',
          this.lines[child.id],
        );
    }
  }
}

function timeOf(value: string | undefined, line: number): number | null {
  if (value === undefined || value === '') return null;
  const time = parseNumber(value.trim()) / 1000;
  if (Math.abs(time) < 1e9) return time;
  throw new Damage(`the time ${quote(value)} is not a number of milliseconds`, line);
}

/** By PREVIOUS_ANNOTATION, or as listed where that makes no single chain. */
function inSequence(group: readonly Annotation[]): readonly Annotation[] {
  if (group.length === 1) return group;
  const after = new Map(group.map((annotation) => [annotation.attributes.PREVIOUS_ANNOTATION, annotation]));
  const chain = new Set<Annotation>();
  for (
    let next = after.get(undefined);
    next && !chain.has(next);
    next = after.get(next.attributes.ANNOTATION_ID)
  )
    chain.add(next);
  return chain.size === group.length ? [...chain] : group;
}
