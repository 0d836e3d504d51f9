/** The query language by its definitions, with no index and no care for speed. A match is `{ items, marks }`. */
import { withDescendants } from '../../graph/hierarchy.ts';
import { parseQuery } from '../parse.ts';

export function naiveHits(graph, text: string): string[] {
  const level = (name) => graph.arcsOf(name);
  const under = (parent, arc) => parent !== arc && withDescendants(graph, [parent.id]).has(arc.id);
  const next = (arc) =>
    level(arc.level).find(
      (other, at, all) => at > all.indexOf(arc) && other.attributes.speaker === arc.attributes.speaker,
    );
  const holds = (a, sign, b) =>
    ({ '==': a === b, '!=': a !== b, '<': a < b, '<=': a <= b, '>': a > b, '>=': a >= b })[sign];
  const extent = (items) => [graph.extentOf(items[0].id)?.start, graph.extentOf(items.at(-1).id)?.end];
  const same = (a, b) => a.items[0] === b.items[0] && a.items.at(-1) === b.items.at(-1);

  function passes(term, arc) {
    if (term.kind === 'label') {
      const [start, end] = extent([arc]);
      if (term.name.text === 'duration')
        return (
          holds(Math.round((end - start) * 1000), term.operator, Number(term.values[0].text)) &&
          start !== undefined
        );
      const value = term.name.text === 'speaker' ? (arc.attributes.speaker ?? '') : arc.label;
      const found = term.values.some(({ text }) =>
        term.operator.endsWith('~') ? new RegExp(text).test(value) : text === value,
      );
      return found === term.operator.startsWith('=');
    }
    const family = (parent) => level(term.lower.text).filter((other) => under(parent, other));
    if (term.count === 'Num') return holds(family(arc).length, term.operator, term.number);
    return level(term.upper.text).some((parent) => {
      const [place, count] = [family(parent).indexOf(arc) + 1, family(parent).length];
      if (term.count) return place > 0 && holds(place, term.operator, term.number);
      return (
        place > 0 &&
        { Start: place === 1, End: place === count, Medial: place > 1 && place < count }[term.edge] ===
          term.holds
      );
    });
  }

  function related({ operator, linkType }, a, b, leftAbove) {
    if (operator === '^')
      return (leftAbove ? b : a).items.every((arc) =>
        (leftAbove ? a : b).items.some((parent) => under(parent, arc)),
      );
    const linked = (from, to) =>
      graph
        .links()
        .some(
          (link) =>
            link.type &&
            link.type === (linkType?.text ?? link.type) &&
            from.items.includes(graph.arc(link.from)) &&
            to.items.includes(graph.arc(link.to)),
        );
    if (['to', 'from', 'with'].includes(operator))
      return (operator !== 'from' && linked(a, b)) || (operator !== 'to' && linked(b, a));
    const [[s1, e1], [s2, e2]] = [extent(a.items), extent(b.items)];
    const [contains, within] = [s1 <= s2 && e2 <= e1, s2 <= s1 && e1 <= e2];
    return (
      !same(a, b) &&
      { contains, within, overlaps: contains || within || Math.min(e1, e2) > Math.max(s1, s2) }[operator]
    );
  }

  const follow = (lefts, rights) =>
    lefts.flatMap((a) =>
      rights
        .filter((b) => !a.items.length || !b.items.length || next(a.items.at(-1)) === b.items[0])
        .map((b) => ({ items: [...a.items, ...b.items], marks: [...a.marks, ...b.marks] })),
    );
  const solid = ({ matches }) => matches.filter(({ items }) => items.length > 0);
  const unique = (matches) => [
    ...new Map(matches.map((match) => [JSON.stringify([match.items, match.marks]), match])).values(),
  ];

  function outcome(query) {
    const found = run(query);
    const matches = found.marked
      ? solid(found).flatMap(({ marks }) => marks.map((arc) => ({ items: [arc], marks: [] })))
      : solid(found);
    return { level: found.marked ?? found.level, matches: unique(matches) };
  }

  function run(query) {
    if (query.kind === 'terms') {
      const [head] = query.terms;
      const name = (head.name ?? (head.count === 'Num' ? head.upper : head.lower)).text;
      const marked = query.terms.some((term) => term.marked) ? name : undefined;
      const arcs = level(name).filter((arc) => query.terms.every((term) => passes(term, arc)));
      return {
        level: name,
        marked,
        matches: arcs.map((arc) => ({ items: [arc], marks: marked ? [arc] : [] })),
      };
    }
    if (query.kind === 'not') {
      const inner = outcome(query.inner);
      const rest = level(inner.level).filter(
        (arc) => !inner.matches.some(({ items }) => items.includes(arc)),
      );
      return { level: inner.level, matches: rest.map((arc) => ({ items: [arc], marks: [] })) };
    }
    if (query.kind === 'repeat') {
      const inner = run(query.inner);
      const all = [];
      for (
        let count = 0, current = [{ items: [], marks: [] }];
        count <= Math.min(query.most, level(inner.level).length + query.least);
        count++, current = unique(follow(current, inner.matches))
      )
        if (count >= query.least) all.push(...current);
      return { ...inner, matches: unique(all) };
    }
    if (query.operator === 'or' || query.operator === 'and') {
      const [left, right] = [outcome(query.left), outcome(query.right)];
      return {
        level: left.level,
        matches:
          query.operator === 'or'
            ? [...left.matches, ...right.matches]
            : left.matches.filter((a) => right.matches.some((b) => same(a, b))),
      };
    }
    const [left, right] = [run(query.left), run(query.right)];
    const leftAbove =
      graph.levels.findIndex(({ id }) => id === left.level) <
      graph.levels.findIndex(({ id }) => id === right.level);
    const matches =
      query.operator === '->'
        ? follow(left.matches, right.matches)
        : solid(left).flatMap((a) =>
            solid(right)
              .filter((b) => related(query, a, b, leftAbove))
              .map((b) => ({ items: a.items, marks: [...a.marks, ...b.marks] })),
          );
    return { level: left.level, marked: left.marked ?? right.marked, matches: unique(matches) };
  }

  return [
    ...new Set<string>(
      outcome(parseQuery(text)).matches.map(({ items }) => `${items[0].id}-${items.at(-1).id}`),
    ),
  ].sort();
}
