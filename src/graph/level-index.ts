import type { Diff } from './change.ts';
import { type Arc, type ArcId, attributeOf } from './model.ts';

/** One level's arcs, and those arcs by label or by the value of an attribute. */
export class LevelIndex {
  private readonly members = new Map<ArcId, Arc>();
  /** Keyed by attribute name, or by `null` for the label. Each is built on first use. */
  private readonly groups = new Map<string | null, Map<string, Set<ArcId>>>();

  get size(): number {
    return this.members.size;
  }

  arcs(): Iterable<Arc> {
    return this.members.values();
  }

  byValue(attribute: string | null): ReadonlyMap<string, ReadonlySet<ArcId>> {
    let group = this.groups.get(attribute);
    if (!group) {
      group = new Map();
      for (const arc of this.members.values()) enter(group, attribute, arc);
      this.groups.set(attribute, group);
    }
    return group;
  }

  add(arc: Arc): void {
    this.members.set(arc.id, arc);
    for (const [attribute, group] of this.groups) enter(group, attribute, arc);
  }

  remove(arc: Arc): void {
    this.members.delete(arc.id);
    for (const [attribute, group] of this.groups) {
      const value = valueOf(arc, attribute);
      const ids = group.get(value);
      ids?.delete(arc.id);
      if (ids?.size === 0) group.delete(value);
    }
  }
}

/** A `LevelIndex` for every level. */
export class LevelIndexes {
  private readonly levels = new Map<string, LevelIndex>();

  constructor(arcs: readonly Arc[]) {
    for (const arc of arcs) this.of(arc.level).add(arc);
  }

  of(level: string): LevelIndex {
    let index = this.levels.get(level);
    if (!index) {
      index = new LevelIndex();
      this.levels.set(level, index);
    }
    return index;
  }

  apply(diffs: readonly Diff<Arc>[]): void {
    for (const [before, after] of diffs) {
      if (before) this.of(before.level).remove(before);
      if (after) this.of(after.level).add(after);
    }
  }
}

function valueOf(arc: Arc, attribute: string | null): string {
  return attribute === null ? arc.label : (attributeOf(arc.attributes, attribute) ?? '');
}

function enter(group: Map<string, Set<ArcId>>, attribute: string | null, arc: Arc): void {
  const value = valueOf(arc, attribute);
  const ids = group.get(value);
  if (ids) ids.add(arc.id);
  else group.set(value, new Set([arc.id]));
}
