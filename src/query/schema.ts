/** What a corpus offers to queries: names for completion, and examples that fit it. */
import type { CorpusIndex, Tier } from './corpus-index.ts';
import { findHits } from './hits.ts';
import { COMMON_ATTRIBUTES, quoteLabel, quoteName } from './names.ts';

export interface FieldSchema {
  /** A level's, or a declared attribute's. */
  readonly name: string;
  readonly groups: readonly string[];
  /** The legal ones and those in use, the commonest first. */
  readonly labels: readonly string[];
}

export interface Schema {
  readonly fields: readonly FieldSchema[];
  readonly attributes: readonly string[];
  readonly examples: readonly { readonly query: string; readonly meaning: string }[];
}

const MOST_LABELS = 300;

/** Bare where that is safe, since people read these. */
export function writeLabel(label: string, groups: readonly string[] = []): string {
  return /^[^\s^=|&#()[\]'→∧]+$/u.test(label) && !label.includes('->') && !groups.includes(label)
    ? label
    : quoteLabel(label);
}

export function schemaOf(index: CorpusIndex): Schema {
  const tiers = [...index.tiers.values()];
  const fields = tiers.flatMap((tier) =>
    [tier.name, ...tier.declared].map((name) => {
      const level = index.recordings[0]?.graph.levels.find((each) => each.name === tier.name);
      const legal =
        (name === tier.name ? level : level?.attributes?.find((each) => each.name === name))?.legalLabels ??
        [];
      const groups = [...(tier.groups.get(name) ?? []), ...index.groups].map((group) => group.name);
      return {
        name,
        groups,
        labels: [...new Set([...commonest(index, tier, name), ...legal])].slice(0, MOST_LABELS),
      };
    }),
  );
  const attributes = [...new Set([...COMMON_ATTRIBUTES, ...tiers.flatMap((tier) => [...tier.attributes])])];
  return {
    fields,
    attributes,
    examples: examplesFor(
      index,
      tiers.filter(({ first, end }) => end > first),
    ),
  };
}

function commonest(index: CorpusIndex, tier: Tier, attribute: string): string[] {
  return [...index.itemsByValue(tier, attribute)]
    .sort((a, b) => b[1].length - a[1].length)
    .flatMap(([label]) => label || []);
}

function examplesFor(index: CorpusIndex, tiers: readonly Tier[]): Schema['examples'] {
  const [main, ...others] = tiers.toSorted((a, b) => b.end - b.first - (a.end - a.first));
  const label = main && commonest(index, main, main.name)[0];
  if (!main || label === undefined) return [];
  const [name, value] = [quoteName(main.name), writeLabel(label)];
  const group = main.groups.get(main.name)?.[0]?.name;
  const parent =
    others.find((tier) => tier.below.has(main.name) && /^(w|ort)/i.test(tier.name)) ??
    others.find((tier) => tier.below.has(main.name));
  const other = parent ?? others[0];
  const otherLabel = other && commonest(index, other, other.name)[0];
  const speaker = commonest(index, main, 'speaker')[0];
  const link = index.associations[0];
  const nameAt = (item: number): string =>
    quoteName(tiers.find(({ first, end }) => first <= item && item < end)?.name ?? '');
  const candidates = [
    [`${name} == ${value}`, `Every “${label}”`],
    group && [`${name} == ${group}`, `Every label of the group ${group}`],
    [`[${name} == ${value} -> #${name} =~ .*]`, `What follows “${label}”`],
    [`${name} =~ .* & duration > 100`, 'Those longer than 100 ms'],
    parent && [`Start(${quoteName(parent.name)}, ${name}) == 1`, `The first of each ${parent.name}`],
    other &&
      otherLabel && [
        `[${name} =~ .* ${parent ? '^' : 'within'} ${quoteName(other.name)} == ${writeLabel(otherLabel)}]`,
        `Those in a ${other.name} “${otherLabel}”`,
      ],
    speaker && [
      `[${name}.speaker == ${writeLabel(speaker)} overlaps ${name}.speaker != ${writeLabel(speaker)}]`,
      `Where ${speaker} overlaps another`,
    ],
    link && [
      `[${nameAt(link.to)} =~ .* from ${nameAt(link.from)} =~ .*]`,
      `Those with a “${link.type}” association`,
    ],
  ];
  return candidates.flatMap((candidate) => {
    const [query, meaning] = candidate || [];
    return query && meaning && findHits(index, query).length > 0 ? [{ query, meaning }] : [];
  });
}
