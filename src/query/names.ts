/** What the names in a query stand for. */
import { distance } from 'fastest-levenshtein';
import type { CorpusIndex, Tier } from './corpus-index.ts';
import { type Name, QueryError } from './syntax.ts';

export interface Field {
  readonly tier: Tier;
  /** The tier's own name stands for the label. */
  readonly attribute: string;
}

/** Worked out from an item's place in time, in milliseconds. */
export const MEASURES = ['duration', 'start', 'end'];
/** Any level can be asked for these. */
export const COMMON_ATTRIBUTES = ['speaker', 'channel', 'subtype', 'confidence', 'recording', ...MEASURES];

/** A level, a declared attribute, `level.attribute` or, after a term on `context`, any attribute of that tier. */
export function resolve(index: CorpusIndex, name: Name, context?: Tier): Field {
  const { text } = name;
  const has = (tier: Tier, attribute: string): boolean =>
    tier.attributes.has(attribute) || COMMON_ATTRIBUTES.includes(attribute);
  const tiers = [...index.tiers.values()];
  if (name.attribute === undefined) {
    if (context && (text === context.name || has(context, text))) return { tier: context, attribute: text };
    const tier = index.tiers.get(text) ?? tiers.find(({ declared }) => declared.has(text));
    if (tier) return { tier, attribute: text };
  }
  const dot = text.lastIndexOf('.');
  const [level, attribute] =
    name.attribute === undefined && dot > 0
      ? [text.slice(0, dot), text.slice(dot + 1)]
      : [text, name.attribute];
  const tier = index.tiers.get(level);
  if (tier && attribute !== undefined) {
    if (has(tier, attribute)) return { tier, attribute };
    throw new QueryError(
      `${level} has no attribute “${attribute}”.${suggestion(attribute, [...tier.attributes, ...COMMON_ATTRIBUTES])}`,
      name,
    );
  }
  if (COMMON_ATTRIBUTES.includes(text))
    throw new QueryError(
      `Say whose ${text} is meant, as in ${quoteName(tiers[0]?.name ?? 'word')}.${text}.`,
      name,
    );
  const known = tiers.flatMap((each) => [each.name, ...each.declared]);
  throw new QueryError(
    `There is no level “${level}”.${suggestion(level, [...known, ...(context ? COMMON_ATTRIBUTES : [])].map(quoteName))}`,
    name,
  );
}

export function suggestion(wrong: string, names: readonly string[]): string {
  const cost = (name: string): number => distance(wrong.toLowerCase(), name.toLowerCase());
  const [nearest] = names.toSorted((a, b) => cost(a) - cost(b));
  return nearest === undefined ? '' : ` Did you mean ${nearest}?`;
}

/** A level's name as a query must write it. */
export function quoteName(name: string): string {
  return /^[^\s=!<>~&|#[\](),^'"→∧]+$/u.test(name) && !name.includes('->')
    ? name
    : `"${name.replaceAll('"', '""')}"`;
}

/** A label as a query must write it, to mean just itself. */
export function quoteLabel(label: string): string {
  return `'${label.replaceAll("'", "''")}'`;
}

export function requireAbove(upper: Tier, lower: Tier, place: Name): void {
  if (upper.below.has(lower.name)) return;
  const hint = lower.below.has(upper.name)
    ? ' Swap the two.'
    : ' Link the tiers by time, or ask with contains or within.';
  throw new QueryError(`${upper.name} does not lie above ${lower.name}.${hint}`, place);
}
