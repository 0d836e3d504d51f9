/** The operators that keep those matches of their left side that are related to one of their right. */
import type { Span } from '../graph/model.ts';
import type { CorpusIndex } from './corpus-index.ts';
import { byItem, type Found, joinMarks, type Marks, type Match } from './matches.ts';
import { suggestion } from './names.ts';
import { type Name, type Place, QueryError } from './syntax.ts';

/** Calls `relate` with the places of each related pair of a left and a right match. */
type Relation = (relate: (left: number, right: number) => void) => void;

/** Times that differ by less than this are the same. */
const HAIR = 1e-7;

export function keepRelated(left: Found, right: Found, relation: Relation): Match[] {
  const related = new Uint8Array(left.matches.length);
  const gathered = new Map<number, Marks>();
  relation((one, other) => {
    related[one] = 1;
    if (right.marked) gathered.set(one, joinMarks(gathered.get(one), right.matches[other]?.marks));
  });
  const kept: Match[] = [];
  left.matches.forEach(
    (match, place) =>
      related[place] && kept.push(right.marked ? { ...match, marks: gathered.get(place) } : match),
  );
  return kept;
}

/** Every item of the lower match lies under some item of the upper one. Within a level of trees, the left is the upper. */
export function dominance(index: CorpusIndex, left: Found, right: Found, place: Place): Relation {
  const leftAbove = left.tier.below.has(right.tier.name);
  if (!leftAbove && !right.tier.below.has(left.tier.name)) {
    const [one, other] = [left.tier.name, right.tier.name];
    throw new QueryError(
      one === other
        ? `Both sides of ^ are on ${one}. Use & for two conditions on one item.`
        : `Neither of ${one} and ${other} lies above the other. Ask with overlaps, contains or within.`,
      place,
    );
  }
  const [upper, lower] = leftAbove ? [left, right] : [right, left];
  const { ancestors } = index.kinship(upper.tier, lower.tier);
  const holders = byItem(upper.matches, ({ first, last }) => index.run(first, last));
  const isUnder = (item: number, { first, last }: Match): boolean =>
    ancestors
      .of(item)
      .some((parent) => parent >= first && parent <= last && index.streams[parent] === index.streams[first]);
  return (relate) =>
    lower.matches.forEach(({ first, last }, low) => {
      for (let at = 0; at < ancestors.sizeOf(first); at++) {
        for (const high of holders.get(ancestors.at(first, at)) ?? []) {
          const holder = upper.matches[high];
          if (first !== last && holder && !index.run(first, last).every((item) => isUnder(item, holder)))
            continue;
          if (leftAbove) relate(high, low);
          else relate(low, high);
        }
      }
    });
}

/** An association runs from some item of the left match to some item of the right (`to`), back (`from`), or either way. */
export function association(
  index: CorpusIndex,
  left: Found,
  right: Found,
  direction: 'to' | 'from' | 'with',
  type: Name | undefined,
): Relation {
  const declared = index.recordings.flatMap(({ graph }) => graph.template.associations);
  const types = [...new Set([...declared, ...index.associations].map((each) => each.type))];
  if (type && !types.includes(type.text))
    throw new QueryError(`No association has the type “${type.text}”.${suggestion(type.text, types)}`, type);
  const [lefts, rights] = [left, right].map(({ matches }) =>
    byItem(matches, ({ first, last }) => index.run(first, last)),
  );
  return (relate) => {
    const join = (one: number, other: number): void =>
      lefts?.get(one)?.forEach((a) => rights?.get(other)?.forEach((b) => relate(a, b)));
    for (const link of index.associations) {
      if (type && link.type !== type.text) continue;
      if (direction !== 'from') join(link.from, link.to);
      if (direction !== 'to') join(link.to, link.from);
    }
  };
}

/** From the start of a match's first item to the end of its last. */
export function spanOf(index: CorpusIndex, { first, last }: Pick<Match, 'first' | 'last'>): Span | null {
  const { graph } = index.recordingOf(first);
  const opening = graph.extentOf(index.arc(first).id);
  const closing = first === last ? opening : graph.extentOf(index.arc(last).id);
  return opening && closing && { start: opening.start, end: closing.end };
}

export function relatesInTime(relation: 'overlaps' | 'contains' | 'within', one: Span, other: Span): boolean {
  const holds = (outer: Span, inner: Span): boolean =>
    outer.start <= inner.start + HAIR && inner.end <= outer.end + HAIR;
  if (relation !== 'overlaps') return relation === 'contains' ? holds(one, other) : holds(other, one);
  // Stretches that only touch do not overlap, but an instant overlaps what holds it.
  return (
    Math.min(one.end, other.end) - Math.max(one.start, other.start) > HAIR ||
    holds(one, other) ||
    holds(other, one)
  );
}

/** Sweeps through each recording with the right matches that are under way. A match is not related to itself. */
export function timeRelation(
  index: CorpusIndex,
  left: Found,
  right: Found,
  relation: 'overlaps' | 'contains' | 'within',
): Relation {
  const timed = ({ matches }: Found) =>
    matches
      .flatMap((match, place) => {
        const span = spanOf(index, match);
        return span ? [{ ...span, match, place, owner: index.owners[match.first] ?? 0 }] : [];
      })
      .sort((a, b) => a.owner - b.owner || a.start - b.start);
  const [lefts, rights] = [timed(left), timed(right)];
  return (relate) => {
    let open: typeof rights = [];
    let next = 0;
    for (const one of lefts) {
      for (
        let other = rights[next];
        other && (other.owner < one.owner || (other.owner === one.owner && other.start <= one.end + HAIR));
        other = rights[++next]
      )
        open.push(other);
      open = open.filter((other) => other.owner === one.owner && other.end >= one.start - HAIR);
      for (const other of open) {
        const itself = one.match.first === other.match.first && one.match.last === other.match.last;
        if (!itself && relatesInTime(relation, one, other)) relate(one.place, other.place);
      }
    }
  };
}
