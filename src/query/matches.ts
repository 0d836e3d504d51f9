/** What a query, or a part of one, has found. */
import type { Field } from './names.ts';

/** The items that `#` picked on the way to a match. A tree, so that joining two costs nothing. */
export type Marks = number | readonly [Marks, Marks] | undefined;

/** One item, or a sequence from `first` to `last`. */
export interface Match {
  readonly first: number;
  readonly last: number;
  readonly marks: Marks;
}

export interface Found extends Field {
  /** Each span once. */
  readonly matches: readonly Match[];
  /** In a sequence, it may also stand for nothing. */
  readonly optional?: boolean;
  /** What the term with `#` names. */
  readonly marked?: Field;
}

export function joinMarks(one: Marks, other: Marks): Marks {
  return one === undefined || one === other ? other : other === undefined ? one : [one, other];
}

/** In order, and each span once, with the marks of all the ways in which it matched. */
export function distinct(matches: Match[]): Match[] {
  const kept: Match[] = [];
  for (const match of matches.sort((a, b) => a.first - b.first || a.last - b.last)) {
    const before = kept.at(-1);
    if (before?.first === match.first && before.last === match.last)
      kept[kept.length - 1] = { ...before, marks: joinMarks(before.marks, match.marks) };
    else kept.push(match);
  }
  return kept;
}

/** What a whole query gives: its matches or, if it has `#`, the items so marked. */
export function outcomeOf({ tier, attribute, matches, marked }: Found): Found {
  if (!marked) return { tier, attribute, matches };
  const reached = new Set(matches.map(({ marks }) => marks));
  const items: Match[] = [];
  for (const marks of reached) {
    if (typeof marks === 'number') items.push({ first: marks, last: marks, marks: undefined });
    else if (marks) reached.add(marks[0]).add(marks[1]);
  }
  return { ...marked, matches: distinct(items) };
}

/** The places of matches, by each of the items that `itemsOf` gives for them. */
export function byItem(
  matches: readonly Match[],
  itemsOf: (match: Match) => Iterable<number>,
): Map<number, number[]> {
  const found = new Map<number, number[]>();
  matches.forEach((match, place) => {
    for (const item of itemsOf(match)) if (!found.get(item)?.push(place)) found.set(item, [place]);
  });
  return found;
}
