/** A corpus as the query engine reads it: every item has a number, and a tier's items have a run of numbers. */
import type { Graph } from '../graph/graph.ts';
import { type Arc, attributeOf, isBookkeeping } from '../graph/model.ts';
import { labelsAreSpeakers, speakerOf } from '../graph/speakers.ts';
import type { LabelGroup, Level, LevelKind } from '../graph/template.ts';

export interface Recording {
  readonly recording: string;
  readonly graph: Graph;
}

/** The levels of one name, in all recordings. Its items are `first` up to `end`, recording by recording, in order. */
export interface Tier {
  readonly name: string;
  readonly kind: LevelKind;
  readonly first: number;
  readonly end: number;
  /** Those that the template declares, which a query can name alone. */
  readonly declared: ReadonlySet<string>;
  readonly attributes: ReadonlySet<string>;
  /** Label groups by attribute; the level's own are under its name. */
  readonly groups: ReadonlyMap<string, readonly LabelGroup[]>;
  /** The names of the tiers that it may dominate, at any distance. */
  readonly below: ReadonlySet<string>;
}

/** A list of items for each item of a run. */
export class Lists {
  private readonly first: number;
  private readonly starts: Int32Array;
  private readonly items: Int32Array;

  /** `pairs` holds each key followed by one of its items. A key's items keep their order. */
  constructor(first: number, end: number, pairs: readonly number[], swapped = false) {
    const [key, item] = swapped ? [1, 0] : [0, 1];
    const starts = new Int32Array(end - first + 2);
    for (let at = key; at < pairs.length; at += 2)
      starts[(pairs[at] ?? 0) - first + 2] = (starts[(pairs[at] ?? 0) - first + 2] ?? 0) + 1;
    for (let at = 2; at < starts.length; at++) starts[at] = (starts[at] ?? 0) + (starts[at - 1] ?? 0);
    this.items = new Int32Array(pairs.length / 2);
    for (let at = 0; at < pairs.length; at += 2) {
      const slot = (pairs[at + key] ?? 0) - first + 1;
      const place = starts[slot] ?? 0;
      this.items[place] = pairs[at + item] ?? 0;
      starts[slot] = place + 1;
    }
    [this.first, this.starts] = [first, starts];
  }

  sizeOf(key: number): number {
    return (this.starts[key - this.first + 1] ?? 0) - (this.starts[key - this.first] ?? 0);
  }

  at(key: number, place: number): number {
    return this.items[(this.starts[key - this.first] ?? 0) + place] ?? -1;
  }

  of(key: number): Int32Array {
    return this.items.subarray(this.starts[key - this.first], this.starts[key - this.first + 1]);
  }
}

export interface Kinship {
  readonly ancestors: Lists;
  /** In the order of their tier. */
  readonly descendants: Lists;
}

export interface Association {
  readonly from: number;
  readonly to: number;
  readonly type: string;
}

export class CorpusIndex {
  readonly recordings: readonly Recording[];
  readonly tiers = new Map<string, Tier>();
  readonly groups: readonly LabelGroup[];
  readonly arcs: Arc[] = [];
  readonly associations: Association[] = [];
  /** For each item, the place of its recording. */
  readonly owners: Int32Array;
  /** The same speaker's next and previous item on the level, or -1. */
  readonly next: Int32Array;
  readonly previous: Int32Array;
  /** Items that follow one another have the same number here. */
  readonly streams: Int32Array;
  private readonly parents: Lists;
  private readonly postings = new Map<string, Map<string, number[]>>();
  private readonly kinships = new Map<string, Kinship>();

  constructor(recordings: readonly Recording[]) {
    this.recordings = recordings;
    const size = recordings.reduce((sum, { graph }) => sum + graph.arcCount, 0);
    this.owners = new Int32Array(size);
    this.streams = new Int32Array(size);
    this.next = new Int32Array(size).fill(-1);
    this.previous = new Int32Array(size).fill(-1);
    const numbers = recordings.map(({ graph }) => new Int32Array(graph.freshIds.arc));
    const namesakes = new Map<string, [owner: number, level: Level][]>();
    recordings.forEach(({ graph }, owner) => {
      for (const level of graph.levels) {
        const name = level.name.normalize();
        if (!namesakes.get(name)?.push([owner, level])) namesakes.set(name, [[owner, level]]);
      }
    });

    const dominations: number[] = [];
    const rules = new Map([...namesakes.keys()].map((name) => [name, new Set<string>()]));
    for (const [name, levels] of namesakes) this.addTier(name, levels, numbers, rules.get(name) ?? new Set());
    recordings.forEach(({ graph }, owner) => {
      const number = (arc: number): number => numbers[owner]?.[arc] ?? 0;
      for (const { from, to, type } of graph.links()) {
        if (type === undefined) dominations.push(number(to), number(from));
        else this.associations.push({ from: number(from), to: number(to), type });
      }
      for (const { parent, child } of graph.template.dominations)
        rules.get(graph.level(parent).name.normalize())?.add(graph.level(child).name.normalize());
    });
    for (const below of rules.values())
      for (const child of below) for (const further of rules.get(child) ?? []) below.add(further);
    this.parents = new Lists(0, size, dominations);
    this.groups = [...new Set(recordings.map(({ graph }) => graph.template.labelGroups))].flat();
    for (const tier of this.tiers.values()) this.itemsByValue(tier, tier.name);
  }

  arc(item: number): Arc {
    const arc = this.arcs[item];
    if (!arc) throw new RangeError(`There is no item ${item}`);
    return arc;
  }

  recordingOf(item: number): Recording {
    const recording = this.recordings[this.owners[item] ?? -1];
    if (!recording) throw new RangeError(`There is no item ${item}`);
    return recording;
  }

  /** An item's label, where `attribute` is its tier's name, or that attribute. */
  valueOf(tier: Tier, item: number, attribute: string): string {
    const arc = this.arc(item);
    if (attribute === tier.name) return arc.label;
    if (attribute === 'speaker') return speakerOf(arc, this.recordingOf(item).graph.level(arc.level)) ?? '';
    return attribute === 'recording' && !tier.attributes.has(attribute)
      ? this.recordingOf(item).recording
      : (attributeOf(arc.attributes, attribute) ?? '');
  }

  /** Each value's items, in order. */
  itemsByValue(tier: Tier, attribute: string): ReadonlyMap<string, readonly number[]> {
    const key = `${tier.name}\n${attribute}`;
    let found = this.postings.get(key);
    if (!found) {
      found = new Map();
      for (let item = tier.first; item < tier.end; item++) {
        const value = this.valueOf(tier, item, attribute);
        if (!found.get(value)?.push(item)) found.set(value, [item]);
      }
      this.postings.set(key, found);
    }
    return found;
  }

  /** Which items of one tier lie above which of another, by any path. */
  kinship(upper: Tier, lower: Tier): Kinship {
    const key = `${upper.name}\n${lower.name}`;
    const known = this.kinships.get(key);
    if (known) return known;
    const onTheWay = new Uint8Array(this.arcs.length);
    for (const tier of this.tiers.values())
      if (upper.below.has(tier.name)) onTheWay.fill(1, tier.first, tier.end);
    const { parents } = this;
    const seenFrom = new Int32Array(this.arcs.length).fill(-1);
    const pairs: number[] = [];
    const stack: number[] = [];
    for (let item = lower.first; item < lower.end; item++) {
      for (let top: number | undefined = item; top !== undefined; top = stack.pop()) {
        for (let place = parents.sizeOf(top) - 1; place >= 0; place--) {
          const parent = parents.at(top, place);
          if (seenFrom[parent] === item) continue;
          seenFrom[parent] = item;
          if (parent >= upper.first && parent < upper.end) pairs.push(item, parent);
          if (onTheWay[parent]) stack.push(parent);
        }
      }
    }
    const made = {
      ancestors: new Lists(lower.first, lower.end, pairs),
      descendants: new Lists(upper.first, upper.end, pairs, true),
    };
    this.kinships.set(key, made);
    return made;
  }

  /** The items of a sequence, from its first to its last. */
  run(first: number, last: number): number[] {
    const items = [first];
    for (let item = first; item !== last && item >= 0;) items.push((item = this.next[item] ?? -1));
    return items;
  }

  private addTier(
    name: string,
    levels: readonly [number, Level][],
    numbers: readonly Int32Array[],
    below: ReadonlySet<string>,
  ): void {
    const first = this.arcs.length;
    const [declared, attributes] = [new Set<string>(), new Set<string>()];
    const groups = new Map<string, readonly LabelGroup[]>();
    for (const [owner, level] of levels) {
      for (const { name: attribute, labelGroups } of [{ ...level, name }, ...(level.attributes ?? [])]) {
        if (attribute !== name) declared.add(attribute);
        if (labelGroups?.length && !groups.has(attribute)) groups.set(attribute, labelGroups);
      }
      const lastOf = new Map<string | undefined, number>();
      const own = numbers[owner] ?? new Int32Array();
      // Turns follow one another whoever speaks them.
      const bySpeaker = !labelsAreSpeakers(level);
      for (const arc of this.recordings[owner]?.graph.arcsOf(level.id) ?? []) {
        const item = this.arcs.push(arc) - 1;
        const speaker = bySpeaker ? arc.attributes.speaker : undefined;
        const before = lastOf.get(speaker) ?? -1;
        lastOf.set(speaker, item);
        own[arc.id] = item;
        this.owners[item] = owner;
        this.previous[item] = before;
        this.streams[item] = before < 0 ? item : (this.streams[before] ?? item);
        if (before >= 0) this.next[before] = item;
        for (const attribute in arc.attributes) attributes.add(attribute);
      }
    }
    const visible = new Set([
      ...declared,
      ...[...attributes].filter((attribute) => !isBookkeeping(attribute)),
    ]);
    this.tiers.set(name, {
      name,
      kind: levels[0]?.[1].kind ?? 'segment',
      first,
      end: this.arcs.length,
      declared,
      attributes: visible,
      groups,
      below,
    });
  }
}
