/** ELAN's kinds of dependent tier. */
export const CONSTRAINTS = [
  'Time_Subdivision',
  'Included_In',
  'Symbolic_Subdivision',
  'Symbolic_Association',
] as const;
export type Constraint = (typeof CONSTRAINTS)[number];

export function isSymbolic(constraint: Constraint | undefined): boolean {
  return constraint === 'Symbolic_Subdivision' || constraint === 'Symbolic_Association';
}

/** In `header.extras`: the document without its time slots and tiers. */
export const FRAME = 'eaf:frame';
/** In a level's `extras`. */
export const CONSTRAINT = 'eaf:constraint';
export const PARENT = 'eaf:parent';
export const keyOf = (attribute: string): string => `eaf:${attribute}`;

/** What is kept of a tier and of an annotation, to be written back. */
export const TIER_ATTRIBUTES = [
  'LINGUISTIC_TYPE_REF',
  'PARTICIPANT',
  'ANNOTATOR',
  'DEFAULT_LOCALE',
  'LANG_REF',
  'EXT_REF',
];
export const ANNOTATION_ATTRIBUTES = ['EXT_REF', 'LANG_REF'];

/** Starts the name of a tier type that states a role: `role-word`. */
export const ROLE_TYPE = 'role-';
