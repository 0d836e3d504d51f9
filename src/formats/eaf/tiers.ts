/** The tiers of an EAF file as levels: their parents, vocabularies, speakers and roles. */
import { isPause } from '../../graph/roles-guess.ts';
import { type Level, type Role, ROLES } from '../../graph/template.ts';
import { Damage, quote } from '../diagnostics.ts';
import { childrenOf, required, textOf, type XmlElement } from '../text/xml.ts';
import {
  type Constraint,
  CONSTRAINT,
  CONSTRAINTS,
  keyOf,
  PARENT,
  ROLE_TYPE,
  TIER_ATTRIBUTES,
} from './keys.ts';

const word = (pattern: string): RegExp => new RegExp(`(?<!\\p{L})(?:${pattern})(?!\\p{L})`, 'iu');
const SPEECH = word(
  'spch|speech|utterances?|utt|transcript(?:ion)?s?|text|txt?|sentences?|phrases?|ortho(?:graphy)?',
);
const WORDS = word('words?|wrd|wd|tokens?|mots?|tx');
const NOT_SPEECH = word(
  'gest\\p{L}*|gaze|markers?|ref|phonetic|ipa|trans|translations?|gloss(?:es)?|notes?|comments?|pos',
);

export interface Tier {
  readonly name: string;
  readonly element: XmlElement;
  readonly type: string;
  readonly constraint: Constraint | undefined;
  readonly vocabulary: readonly string[];
  readonly children: Tier[];
  parent?: Tier;
  role?: Role;
  speaker?: string;
}

/** In the file's order, and with each parent before its children. `adopt` finds a parent that is misnamed. */
export function tiersOf(
  root: XmlElement,
  adopt: (orphan: XmlElement) => string | undefined,
): { listed: Tier[]; descending: Tier[] } {
  const byId = (name: string, key: string): Map<string | undefined, XmlElement> =>
    new Map(childrenOf(root, name).map((element) => [element.attributes[key] ?? '', element]));
  const [types, vocabularies] = [
    byId('LINGUISTIC_TYPE', 'LINGUISTIC_TYPE_ID'),
    byId('CONTROLLED_VOCABULARY', 'CV_ID'),
  ];
  const tiers = new Map<string, Tier>();
  for (const element of childrenOf(root, 'TIER')) {
    const name = required(element, 'TIER_ID');
    if (tiers.has(name)) throw new Damage(`two tiers are named ${quote(name)}`, element.line);
    const type = element.attributes.LINGUISTIC_TYPE_REF ?? '';
    const { CONSTRAINTS: stated, CONTROLLED_VOCABULARY_REF: vocabulary } = types.get(type)?.attributes ?? {};
    const constraint = CONSTRAINTS.find((known) => known === stated);
    tiers.set(name, {
      name,
      element,
      type,
      constraint,
      vocabulary: entriesOf(vocabularies.get(vocabulary)),
      children: [],
    });
  }
  const listed = [...tiers.values()];
  for (const tier of listed) {
    const name = tier.element.attributes.PARENT_REF;
    tier.parent = name ? (tiers.get(name) ?? tiers.get(adopt(tier.element) ?? '')) : undefined;
    tier.parent?.children.push(tier);
  }
  const families = listed
    .filter(({ parent }) => !parent)
    .map((top) => {
      const family = [top];
      for (const tier of family) family.push(...tier.children);
      return family;
    });
  const descending = new Set(families.flat());
  const caught = listed.find((tier) => !descending.has(tier));
  if (caught)
    throw new Damage(`the parents of the tier ${quote(caught.name)} run in a cycle`, caught.element.line);
  assignUses(families);
  return { listed, descending: [...descending] };
}

function entriesOf(vocabulary: XmlElement | undefined): string[] {
  const plain = childrenOf(vocabulary, 'CV_ENTRY');
  const translated = childrenOf(vocabulary, 'CV_ENTRY_ML').flatMap((entry) => childrenOf(entry, 'CVE_VALUE'));
  return [...new Set([...plain, ...translated].map(textOf))];
}

/** A top tier and those below it have one speaker, at most one transcript and at most one tier of words. */
function assignUses(families: readonly Tier[][]): void {
  const fits = (tier: Tier, pattern: RegExp): boolean =>
    [tier.name, tier.type].some((name) => pattern.test(name)) &&
    ![tier.name, tier.type].some((name) => NOT_SPEECH.test(name)) &&
    tier.vocabulary.length === 0;
  const isWhole = (tier: Tier): boolean =>
    !tier.parent || (tier.constraint === 'Symbolic_Association' && !tier.parent.parent);
  const spoken = families.map((family) => family.find((tier) => isWhole(tier) && fits(tier, SPEECH)));
  families.forEach((family, at) => {
    const [top] = family;
    if (!top) return;
    const divided = family.filter(
      (tier) => tier.parent && tier.constraint !== 'Symbolic_Association' && fits(tier, WORDS),
    );
    const words = divided.find(({ constraint }) => constraint !== 'Symbolic_Subdivision') ?? divided[0];
    const aside =
      NOT_SPEECH.test(top.name) ||
      NOT_SPEECH.test(top.type) ||
      top.vocabulary.length > 0 ||
      isPause(top.name);
    const transcript = spoken[at] ?? (words && !aside ? top : undefined);
    const named = top.name
      .replace(SPEECH, '')
      .replace(NOT_SPEECH, '')
      .replace(/^[\s_@:.([-]+|[\s_@:.()\]-]{1,9}$/g, '');
    const speaker = top.element.attributes.PARTICIPANT || ((transcript ?? words) && (named || top.name));
    for (const tier of family) {
      const stated = ROLES.find((role) => tier.type.split(' ')[0] === ROLE_TYPE + role);
      const guessed =
        tier === transcript
          ? 'transcript'
          : tier === words
            ? 'word'
            : tier.parent || aside || transcript
              ? 'other'
              : undefined;
      tier.role = stated ?? guessed;
      tier.speaker = tier.element.attributes.PARTICIPANT || (stated ? undefined : speaker);
    }
  });
}

export function levelOf({
  name,
  element,
  parent,
  constraint,
  vocabulary,
  role,
  speaker,
}: Tier): Omit<Level, 'id'> {
  const extras: Record<string, string> = {};
  for (const attribute of TIER_ATTRIBUTES) {
    const value = element.attributes[attribute];
    if (value) extras[keyOf(attribute)] = value;
  }
  if (parent && constraint) Object.assign(extras, { [CONSTRAINT]: constraint, [PARENT]: parent.name });
  return {
    name,
    kind: 'segment',
    ...(role && { role }),
    ...(speaker && { speaker }),
    ...(vocabulary.length > 0 && { legalLabels: vocabulary }),
    extras,
  };
}
