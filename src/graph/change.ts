import type { Arc, GraphNode, Header, Link } from './model.ts';
import type { Template } from './template.ts';

/** One record before and after; `null` where it does not exist. */
export type Diff<T> = readonly [before: T | null, after: T | null];
export type Swap<T> = readonly [before: T, after: T];

/** An edit as a plain value. Each record appears at most once, so the order within a list means nothing. */
export interface Change {
  readonly nodes: readonly Diff<GraphNode>[];
  readonly arcs: readonly Diff<Arc>[];
  readonly links: readonly Diff<Link>[];
  readonly template?: Swap<Template>;
  readonly header?: Swap<Header>;
}

export const NO_CHANGE: Change = { nodes: [], arcs: [], links: [] };

export function isEmpty(change: Change): boolean {
  const records = change.nodes.length + change.arcs.length + change.links.length;
  return records === 0 && !change.template && !change.header;
}

/** The change that undoes `change` exactly. */
export function invert(change: Change): Change {
  return {
    nodes: change.nodes.map(reversed),
    arcs: change.arcs.map(reversed),
    links: change.links.map(reversed),
    ...(change.template && { template: reversed(change.template) }),
    ...(change.header && { header: reversed(change.header) }),
  };
}

/** One change with the effect of all of `changes`, applied in order. */
export function compose(changes: readonly Change[]): Change {
  const template = composeSwaps(changes.map((change) => change.template));
  const header = composeSwaps(changes.map((change) => change.header));
  return {
    nodes: composeDiffs(changes.flatMap((change) => change.nodes)),
    arcs: composeDiffs(changes.flatMap((change) => change.arcs)),
    links: composeDiffs(changes.flatMap((change) => change.links)),
    ...(template && { template }),
    ...(header && { header }),
  };
}

/** The arcs that `change` brings into being. */
export function createdArcs(change: Change): Arc[] {
  return change.arcs.flatMap(([before, after]) => (!before && after ? [after] : []));
}

function reversed<T>([before, after]: readonly [T, T]): readonly [T, T] {
  return [after, before];
}

function composeDiffs<T extends { readonly id: number }>(diffs: readonly Diff<T>[]): Diff<T>[] {
  const byId = new Map<number, Diff<T>>();
  for (const diff of diffs) {
    const record = diff[0] ?? diff[1];
    if (!record) continue;
    const earlier = byId.get(record.id);
    byId.set(record.id, earlier ? [earlier[0], diff[1]] : diff);
  }
  return [...byId.values()].filter(([before, after]) => before !== after);
}

function composeSwaps<T>(swaps: readonly (Swap<T> | undefined)[]): Swap<T> | undefined {
  const first = swaps.find((swap) => swap !== undefined);
  const last = swaps.findLast((swap) => swap !== undefined);
  return first && last && first[0] !== last[1] ? [first[0], last[1]] : undefined;
}
