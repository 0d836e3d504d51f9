/** The items that one term, or several joined by `&`, picks out. */
import type { CorpusIndex, Tier } from './corpus-index.ts';
import { type Field, MEASURES, requireAbove, resolve } from './names.ts';
import { compilePattern } from './patterns.ts';
import { compare, type Comparison, QueryError, type Term, type Value } from './syntax.ts';

export interface Picked extends Field {
  /** In order. */
  readonly items: readonly number[];
  /** The attribute of the term that has `#`. */
  readonly marked: string | undefined;
}

type TermOf<Kind extends Term['kind']> = Extract<Term, { kind: Kind }>;

export function pick(index: CorpusIndex, terms: readonly [Term, ...Term[]]): Picked {
  const head = fieldOf(index, terms[0]);
  const { tier } = head;
  // An item stays while it has passed as many terms as have been tried.
  const passed = new Uint16Array(tier.end - tier.first);
  let marked: string | undefined;
  terms.forEach((term, tried) => {
    const field = fieldOf(index, term, tried > 0 ? tier : undefined);
    const name = term.kind === 'label' ? term.name : term.lower;
    if (field.tier !== tier)
      throw new QueryError(
        `& joins terms on one level, and this is on ${field.tier.name}, not ${tier.name}. Use [A ^ B] between levels.`,
        name,
      );
    if (term.kind === 'label' && term.marked) {
      if (marked !== undefined) throw new QueryError('A query can have only one #.', name);
      marked = field.attribute;
    }
    const keep = (item: number): void => {
      if (passed[item - tier.first] === tried) passed[item - tier.first] = tried + 1;
    };
    if (term.kind === 'label') byLabel(index, field, term, keep);
    else byPlace(index, resolve(index, term.upper).tier, resolve(index, term.lower).tier, term, keep);
  });
  const items: number[] = [];
  for (let at = 0; at < passed.length; at++) if (passed[at] === terms.length) items.push(tier.first + at);
  // A condition on a number or a speaker narrows the items, which are still known by their labels.
  const shown = (attribute: string): string => (tier.declared.has(attribute) ? attribute : tier.name);
  return { tier, attribute: shown(head.attribute), items, marked: marked && shown(marked) };
}

function fieldOf(index: CorpusIndex, term: Term, context?: Tier): Field {
  if (term.kind === 'label') return resolve(index, term.name, context);
  return resolve(index, term.kind === 'count' && term.count === 'Num' ? term.upper : term.lower);
}

function byLabel(
  index: CorpusIndex,
  field: Field,
  { operator, values, name }: TermOf<'label'>,
  keep: (item: number) => void,
): void {
  const { tier, attribute } = field;
  if (MEASURES.includes(attribute) && attribute !== tier.name && !tier.attributes.has(attribute)) {
    if (operator === '=~' || operator === '!~')
      throw new QueryError(`${attribute} is a number: compare it with <, > or ==.`, name);
    const holds = numberTest(operator, values, true);
    for (let item = tier.first; item < tier.end; item++) {
      const extent = index.recordingOf(item).graph.extentOf(index.arc(item).id);
      const seconds =
        extent &&
        (attribute === 'start' ? extent.start : attribute === 'end' ? extent.end : extent.end - extent.start);
      if (seconds !== null && holds(Math.round(seconds * 1e9) / 1e6)) keep(item);
    }
    return;
  }
  const postings = index.itemsByValue(tier, attribute);
  let holds: (label: string) => boolean;
  if (operator === '==' || operator === '!=') {
    const wanted = new Set(
      values.flatMap((value) => expand(index, field, value, (text) => postings.has(text))),
    );
    holds = (label) => wanted.has(label.normalize()) === (operator === '==');
  } else if (operator === '=~' || operator === '!~') {
    const patterns = values.flatMap((value) =>
      expand(index, field, value, () => true).map((source) => compilePattern(source, value)),
    );
    holds = (label) =>
      patterns.some((pattern) => pattern.matcher(label.normalize()).find()) === (operator === '=~');
  } else {
    const test = numberTest(operator, values, false);
    holds = (label) => label.trim() !== '' && !Number.isNaN(Number(label)) && test(Number(label));
  }
  for (const [label, items] of postings) if (holds(label)) for (const item of items) keep(item);
}

/** A bare value may name a group. One with spaces that is no label is a list of them, as the 2001 paper writes it. */
function expand(
  index: CorpusIndex,
  { tier, attribute }: Field,
  { text, quoted }: Value,
  isLabel: (text: string) => boolean,
): readonly string[] {
  if (quoted) return [text];
  const groups = [...(tier.groups.get(attribute) ?? []), ...index.groups];
  const membersOf = (part: string): readonly string[] | undefined =>
    groups.find(({ name }) => name === part)?.labels.map((label) => label.normalize());
  return (
    membersOf(text) ?? (isLabel(text) ? [text] : text.split(/\s+/).flatMap((part) => membersOf(part) ?? part))
  );
}

function numberTest(
  operator: Comparison,
  values: readonly Value[],
  isTime: boolean,
): (value: number) => boolean {
  const numbers = values.map((value) => {
    const [, digits, unit] = /^(-?\d*\.?\d+)\s*(ms|s)?$/.exec(value.text) ?? [];
    if (digits === undefined || (unit && !isTime))
      throw new QueryError(
        isTime ? 'Expected milliseconds, such as 80, or seconds, such as 0.08 s.' : 'Expected a number.',
        value,
      );
    return Number(unit === 's' ? `${digits}e3` : digits);
  });
  return (value) =>
    numbers[operator === '!=' ? 'every' : 'some']((number) => compare(value, operator, number));
}

function byPlace(
  index: CorpusIndex,
  upper: Tier,
  lower: Tier,
  term: TermOf<'edge' | 'count'>,
  keep: (item: number) => void,
): void {
  requireAbove(upper, lower, term.upper);
  const { descendants } = index.kinship(upper, lower);
  for (let parent = upper.first; parent < upper.end; parent++) {
    const count = descendants.sizeOf(parent);
    if (term.kind === 'count' && term.count === 'Num') {
      if (compare(count, term.operator, term.number)) keep(parent);
      continue;
    }
    for (let place = 0; place < count; place++) {
      const [isFirst, isLast] = [place === 0, place === count - 1];
      const holds =
        term.kind === 'count'
          ? compare(place + 1, term.operator, term.number)
          : (term.edge === 'Start' ? isFirst : term.edge === 'End' ? isLast : !isFirst && !isLast) ===
            term.holds;
      if (holds) keep(descendants.at(parent, place));
    }
  }
}
