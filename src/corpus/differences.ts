/** How two states of one annotation differ. Records are matched by id. */
import type { Change, Diff, Swap } from '../graph/change.ts';
import type { Graph } from '../graph/graph.ts';
import { type Arc, type ArcId, isBookkeeping } from '../graph/model.ts';

export interface Difference {
  readonly tier: string;
  readonly time: number | undefined;
  /** The label with its times and attributes on each side; nothing where that side lacks it. */
  readonly from: string | undefined;
  readonly to: string | undefined;
}

/** The change that turns `from` into `to`. */
export function changeBetween(from: Graph, to: Graph): Change {
  const [template, header] = [swapOf(from.template, to.template), swapOf(from.header, to.header)];
  return {
    nodes: diffsOf(from.nodes(), to.nodes()),
    arcs: diffsOf(from.arcs(), to.arcs()),
    links: diffsOf(from.links(), to.links()),
    ...(template && { template }),
    ...(header && { header }),
  };
}

/** The labels that `change` adds, removes, rewrites or moves, in order of time. */
export function differingLabels(from: Graph, to: Graph, change: Change): Difference[] {
  const ids = new Set<ArcId>(change.arcs.flatMap((sides) => sides.flatMap((arc) => arc?.id ?? [])));
  for (const [before, after] of change.nodes)
    if (before && after) for (const { id } of to.arcsAt(after.id)) ids.add(id);
  return [...ids]
    .flatMap((id): Difference[] => {
      const [old, fresh] = [from.findArc(id), to.findArc(id)];
      const [graph, arc] = fresh ? [to, fresh] : [from, old];
      const sides = { from: old && describe(from, old), to: fresh && describe(to, fresh) };
      if (!arc || sides.from === sides.to) return [];
      return [{ tier: graph.level(arc.level).name, time: graph.extentOf(id)?.start, ...sides }];
    })
    .sort((a, b) => (a.time ?? 0) - (b.time ?? 0));
}

function describe(graph: Graph, { label, from, to, attributes }: Arc): string {
  const times = [...new Set([from, to])].flatMap((node) => graph.timeOf(node)?.toFixed(4) ?? []).map(Number);
  const facts = Object.entries(attributes).flatMap(([name, value]) =>
    isBookkeeping(name) ? [] : `${name} ${value}`,
  );
  return [`“${label}”`, times.length > 0 ? `${times.join('–')} s` : '', ...facts].filter(Boolean).join(', ');
}

function diffsOf<T extends { readonly id: number }>(from: readonly T[], to: readonly T[]): Diff<T>[] {
  const left = new Map(from.map((record) => [record.id, record]));
  const diffs: Diff<T>[] = [];
  for (const record of to) {
    const before = left.get(record.id) ?? null;
    left.delete(record.id);
    if (!isSame(before, record)) diffs.push([before, record]);
  }
  for (const record of left.values()) diffs.push([record, null]);
  return diffs;
}

function swapOf<T>(from: T, to: T): Swap<T> | undefined {
  return isSame(from, to) ? undefined : [from, to];
}

/** For plain data, where a key that is `undefined` counts as absent. */
function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  const covers = (one: object, other: object): boolean =>
    Object.keys(one).every((key) => Object.hasOwn(other, key) || Reflect.get(one, key) === undefined);
  return covers(b, a) && Object.keys(a).every((key) => isSame(Reflect.get(a, key), Reflect.get(b, key)));
}
