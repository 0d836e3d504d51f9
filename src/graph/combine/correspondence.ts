/** Which arcs of two graphs are the same label. Ids say nothing, since most formats have none. */
import type { Graph } from '../graph.ts';
import { type Arc, type ArcId, isBookkeeping } from '../model.ts';
import type { Level } from '../template.ts';

export type Correspondence = Map<ArcId, ArcId>;

/** The level of `other` that has the same name and kind, counting off repeated names. */
export function twinLevel(level: Level, own: Graph, other: Graph): Level | undefined {
  const alike = ({ name, kind }: Level): boolean =>
    name.normalize() === level.name.normalize() && kind === level.kind;
  return other.levels.filter(alike)[own.levels.filter(alike).indexOf(level)];
}

/** Times are compared to the microsecond, which every format keeps. */
export function timeKey(time: number | null | undefined): string {
  return time?.toFixed(6) ?? '';
}

export function visibleAttributes({ attributes }: Arc): [string, string][] {
  return Object.entries(attributes)
    .filter(([name]) => !isBookkeeping(name))
    .sort();
}

type Key = (graph: Graph, arc: Arc) => string | undefined;

const place: Key = (graph, { id }) =>
  `${timeKey(graph.extentOf(id)?.start)} ${timeKey(graph.extentOf(id)?.end)}`;
const identity: Key = (graph, arc) =>
  JSON.stringify([place(graph, arc), arc.label.normalize(), visibleAttributes(arc)]);

/** Pairs arcs that agree in level, times, label and attributes. */
export function identicalArcs(first: Graph, second: Graph): Correspondence {
  return pairLevels(first, second, (ones, others, pairs) =>
    pairByKey(identity, [first, ones], [second, others], pairs),
  );
}

/** Also pairs arcs that have been edited: those in the same place, then those that overlap and share a label or an end. */
export function relatedArcs(first: Graph, second: Graph): Correspondence {
  const keys: Key[] = [
    identity,
    (graph, arc) => `${place(graph, arc)} ${arc.label}`,
    (graph, arc) => `${place(graph, arc)} ${arc.attributes.speaker ?? ''}`,
  ];
  return pairLevels(first, second, (ones, others, pairs) => {
    for (const key of keys) pairByKey(key, [first, ones], [second, others], pairs);
    const level = [...others][0]?.level;
    for (const byLabel of [true, false]) {
      for (const arc of ones) {
        const own = first.extentOf(arc.id);
        if (!own || level === undefined) continue;
        const reach = own.start === own.end ? 0.05 : -1e-9;
        const twin = second
          .between(level, own.start - reach, own.end + reach)
          .find(
            (other) =>
              others.has(other.arc) &&
              (byLabel ? other.arc.label === arc.label : other.start === own.start || other.end === own.end),
          );
        if (twin && ones.delete(arc) && others.delete(twin.arc)) pairs.set(arc.id, twin.arc.id);
      }
    }
  });
}

export function reversed(pairs: Correspondence): Correspondence {
  return new Map([...pairs].map(([one, other]) => [other, one]));
}

/** A graph's links as keys, with arcs named by `rename`. One with an end that has no such name is left out. */
export function linkKeys(
  graph: Graph,
  rename: (arc: ArcId) => ArcId | undefined = (arc) => arc,
): Map<string, number> {
  return new Map(
    graph.links().flatMap(({ id, from, to, type }): [string, number][] => {
      const ends = [rename(from), rename(to)];
      return ends.includes(undefined) ? [] : [[JSON.stringify([...ends, type]), id]];
    }),
  );
}

/** `pair` moves arcs out of the two sets of those still single. */
function pairLevels(
  first: Graph,
  second: Graph,
  pair: (ones: Set<Arc>, others: Set<Arc>, pairs: Correspondence) => void,
): Correspondence {
  const pairs: Correspondence = new Map();
  for (const level of first.levels) {
    const twin = twinLevel(level, first, second);
    if (twin) pair(new Set(first.arcsOf(level.id)), new Set(second.arcsOf(twin.id)), pairs);
  }
  return pairs;
}

function pairByKey(
  key: Key,
  [first, ones]: [Graph, Set<Arc>],
  [second, others]: [Graph, Set<Arc>],
  pairs: Correspondence,
): void {
  const waiting = new Map<string | undefined, Arc[]>();
  for (const arc of [...others].reverse()) {
    const name = key(second, arc);
    const queue = waiting.get(name) ?? [];
    queue.push(arc);
    waiting.set(name, queue);
  }
  for (const arc of ones) {
    const twin = waiting.get(key(first, arc))?.pop();
    if (twin && ones.delete(arc) && others.delete(twin)) pairs.set(arc.id, twin.id);
  }
}
