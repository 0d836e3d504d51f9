import type { Attributes } from './model.ts';

export type LevelId = string;

export const LEVEL_KINDS = ['segment', 'event', 'timeless'] as const;
export type LevelKind = (typeof LEVEL_KINDS)[number];

/**
 * What a level's arcs mean to exporters and scorers.
 *
 * - `speaker`: who speaks when; the label is the speaker's name, unless the level or the arc names one.
 * - `word`: one token an arc. `transcript`: a stretch of one speaker's speech, the label its text.
 * - `region`: the stretches to be scored (UEM).
 * - `other`: none of these, so nothing is guessed. The rest are RTTM's object types.
 */
export const ROLES = [
  'speaker',
  'word',
  'transcript',
  'region',
  'su',
  'edit',
  'filler',
  'ip',
  'cb',
  'aside',
  'non-lex',
  'non-speech',
  'segment',
  'no-score',
  'no-metadata',
  'other',
] as const;
export type Role = (typeof ROLES)[number];

export interface LabelGroup {
  readonly name: string;
  readonly labels: readonly string[];
}

/** The labels that a level, or one of its attributes, may hold and be searched by. */
export interface Vocabulary {
  readonly legalLabels?: readonly string[];
  readonly labelGroups?: readonly LabelGroup[];
}

/** A label that runs parallel to the level's own, such as a word's accent. */
export interface AttributeDefinition extends Vocabulary {
  readonly name: string;
}

/** A tier. Known by id, since real files repeat names. */
export interface Level extends Vocabulary {
  readonly id: LevelId;
  readonly name: string;
  readonly kind: LevelKind;
  readonly role?: Role;
  /** The speaker of every arc that names none, for files with a tier for each speaker. */
  readonly speaker?: string;
  readonly attributes?: readonly AttributeDefinition[];
  /** What a format says of the tier and the model has no use for. */
  readonly extras?: Attributes;
}

export const CARDINALITIES = ['one-to-one', 'one-to-many', 'many-to-many'] as const;

/** Permits arcs of one level to dominate arcs of another, or of the same. */
export interface DominationRule {
  readonly parent: LevelId;
  readonly child: LevelId;
  readonly cardinality: (typeof CARDINALITIES)[number];
  readonly noCrossing?: boolean;
}

export interface AssociationRule {
  readonly type: string;
  readonly from: LevelId;
  readonly to: LevelId;
}

/** A column of a signal file that lies beside the audio, such as formants in `.fms`. */
export interface TrackDefinition {
  readonly name: string;
  readonly column: string;
  readonly extension: string;
}

export interface Template {
  /** In the order in which tiers are shown and written. */
  readonly levels: readonly Level[];
  readonly dominations: readonly DominationRule[];
  readonly associations: readonly AssociationRule[];
  readonly labelGroups: readonly LabelGroup[];
  readonly tracks: readonly TrackDefinition[];
  /** Only the listed links are permitted. An inferred template is open: it grows as links are made. */
  readonly closed?: boolean;
}

export const EMPTY_TEMPLATE: Template = {
  levels: [],
  dominations: [],
  associations: [],
  labelGroups: [],
  tracks: [],
};

/** An id that reads like the name and that no level has yet: `word`, then `word-2`. */
export function freshLevelId(levels: readonly Level[], name: string): LevelId {
  const taken = new Set(levels.map((level) => level.id));
  const stem = name || 'tier';
  let id = stem;
  for (let count = 2; taken.has(id); count++) id = `${stem}-${count}`;
  return id;
}

/** The template with a rule for such a link, if it had none: an association with a `type`, else a domination. */
export function permitting(template: Template, from: LevelId, to: LevelId, type?: string): Template {
  if (permits(template, from, to, type)) return template;
  if (type !== undefined)
    return { ...template, associations: [...template.associations, { type, from, to }] };
  const rule: DominationRule = { parent: from, child: to, cardinality: 'many-to-many' };
  return { ...template, dominations: [...template.dominations, rule] };
}

export function permits(template: Template, from: LevelId, to: LevelId, type?: string): boolean {
  if (type !== undefined)
    return template.associations.some((rule) => rule.type === type && rule.from === from && rule.to === to);
  for (const { parent, child } of template.dominations) if (parent === from && child === to) return true;
  return false;
}

/** The levels that the rules let a level dominate, at any distance. A recursive level is among its own. */
export function levelsBelow(template: Template, level: LevelId): Set<LevelId> {
  const childrenOf = (parent: LevelId): LevelId[] =>
    template.dominations.filter((rule) => rule.parent === parent).map(({ child }) => child);
  const found = new Set(childrenOf(level));
  for (const id of found) for (const child of childrenOf(id)) found.add(child);
  return found;
}
