import type { CorpusIndex, Tier } from './corpus-index.ts';
import { byItem, distinct, type Found, joinMarks, type Match, outcomeOf } from './matches.ts';
import { parseQuery } from './parse.ts';
import { association, dominance, keepRelated, timeRelation } from './relations.ts';
import { type Place, type Query, QueryError } from './syntax.ts';
import { pick } from './terms.ts';

type Pair = Extract<Query, { kind: 'pair' }>;

/** Repeats can match a number of spans that grows with the square of a recording's length. */
const MOST_MATCHES = 3_000_000;

/** Throws a `QueryError` for a query that is faulty, or does not fit the corpus. */
export function evaluate(index: CorpusIndex, text: string): Found {
  return outcomeOf(find(index, parseQuery(text)));
}

/** `fence` is a tier under one item of which each match will have to lie, so longer ones need not be made. */
function find(index: CorpusIndex, query: Query, fence?: Tier): Found {
  switch (query.kind) {
    case 'terms': {
      const { tier, attribute, items, marked } = pick(index, query.terms);
      const matches = items.map((item) => ({
        first: item,
        last: item,
        marks: marked === undefined ? undefined : item,
      }));
      return {
        tier,
        attribute,
        matches,
        marked: marked === undefined ? undefined : { tier, attribute: marked },
      };
    }
    case 'not': {
      const { tier, attribute, matches } = outcomeOf(find(index, query.inner));
      const taken = new Set(matches.flatMap(({ first, last }) => index.run(first, last)));
      const rest: Match[] = [];
      for (let item = tier.first; item < tier.end; item++)
        if (!taken.has(item)) rest.push({ first: item, last: item, marks: undefined });
      return { tier, attribute, matches: rest };
    }
    case 'repeat':
      return repeat(index, query, fence);
    case 'pair':
      return pair(index, query, fence);
  }
}

function pair(index: CorpusIndex, query: Pair, fence: Tier | undefined): Found {
  const { operator, place } = query;
  if (operator === 'or' || operator === 'and')
    return combine(outcomeOf(find(index, query.left)), outcomeOf(find(index, query.right)), query);
  const [left, right] = sidesOf(index, query, fence);
  if (left.marked && right.marked) throw new QueryError('A query can have only one #.', place);
  const result = { tier: left.tier, attribute: left.attribute, marked: left.marked ?? right.marked };
  if (operator === '->') {
    requireOneLevel(left, right, query);
    const joined = follower(index, right, place, fence)(left.matches);
    const matches = distinct(
      joined.concat(left.optional ? right.matches : [], right.optional ? left.matches : []),
    );
    return { ...result, matches, optional: left.optional && right.optional };
  }
  const relation =
    operator === '^'
      ? dominance(index, left, right, place)
      : operator === 'to' || operator === 'from' || operator === 'with'
        ? association(index, left, right, operator, query.linkType)
        : timeRelation(index, left, right, operator);
  return { ...result, matches: keepRelated(left, right, relation) };
}

/** A plain side of `^` is found first, so that it can fence the other. */
function sidesOf(
  index: CorpusIndex,
  { operator, left, right }: Pair,
  fence: Tier | undefined,
): [Found, Found] {
  if (operator === '->') return [find(index, left, fence), find(index, right, fence)];
  const fences = (side: Query, { matches }: Found): boolean =>
    operator === '^' && repeats(side) && matches.every(({ first, last }) => first === last);
  if (repeats(left) && !repeats(right)) {
    const other = find(index, right);
    return [find(index, left, fences(left, other) ? other.tier : undefined), other];
  }
  const one = find(index, left);
  return [one, find(index, right, fences(right, one) ? one.tier : undefined)];
}

function repeats(query: Query): boolean {
  return (
    query.kind === 'repeat' ||
    (query.kind === 'pair' && query.operator === '->' && (repeats(query.left) || repeats(query.right)))
  );
}

/** Gives a function that lengthens matches by each match of `right` that comes straight after. */
function follower(
  index: CorpusIndex,
  right: Found,
  place: Place,
  fence: Tier | undefined,
): (matches: readonly Match[]) => Match[] {
  const starting = byItem(right.matches, ({ first }) => [first]);
  const ancestors =
    fence !== right.tier && fence?.below.has(right.tier.name)
      ? index.kinship(fence, right.tier).ancestors
      : undefined;
  return (matches) => {
    const joined: Match[] = [];
    for (const { first, last, marks } of matches) {
      for (const at of starting.get(index.next[last] ?? -1) ?? []) {
        const other = right.matches[at];
        if (
          !other ||
          (ancestors && !ancestors.of(first).some((parent) => ancestors.of(other.last).includes(parent)))
        )
          continue;
        requireRoom(joined.push({ first, last: other.last, marks: joinMarks(marks, other.marks) }), place);
      }
    }
    return joined;
  };
}

function repeat(
  index: CorpusIndex,
  { inner, least, most, place }: Extract<Query, { kind: 'repeat' }>,
  fence: Tier | undefined,
): Found {
  const once = find(index, inner, fence);
  const lengthen = follower(index, once, place, fence);
  const fewest = once.optional ? 0 : least;
  const all: Match[] = [];
  for (
    let count = 1, current = once.matches;
    current.length > 0;
    current = count++ < most ? distinct(lengthen(current)) : []
  ) {
    if (count >= fewest) for (const match of current) requireRoom(all.push(match), place);
  }
  return { ...once, matches: distinct(all), optional: fewest === 0 };
}

function combine(left: Found, right: Found, query: Pair): Found {
  requireOneLevel(left, right, query);
  if (query.operator === 'or') return { ...left, matches: distinct([...left.matches, ...right.matches]) };
  const spans = new Set(right.matches.map(({ first, last }) => `${first} ${last}`));
  return { ...left, matches: left.matches.filter(({ first, last }) => spans.has(`${first} ${last}`)) };
}

function requireOneLevel(left: Found, right: Found, { operator, place }: Pair): void {
  if (left.tier !== right.tier)
    throw new QueryError(
      `Both sides of ${operator} must be on one level, and these are on ${left.tier.name} and ${right.tier.name}.`,
      place,
    );
}

function requireRoom(count: number, place: Place): void {
  if (count > MOST_MATCHES)
    throw new QueryError(
      'This matches too many stretches. Give the repeat a limit, as in {1,5}, or keep it under one parent with ^.',
      place,
    );
}
