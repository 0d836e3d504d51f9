/** The object types of NIST's rich transcription, which RTTM, MDTM and CTM all draw on. */
import type { Role } from '../../graph/template.ts';

export interface ObjectType {
  /** As RTTM spells it. */
  readonly name: string;
  readonly role: Role;
  /** Those that NIST's validator accepts. Where there are any, one is required. */
  readonly subtypes: readonly string[];
  readonly instant?: true;
  /** Starts and ends where a speaker's words do, and so shares their boundaries. */
  readonly onWords?: true;
}

const list = (words: string): string[] => words.split(' ');

export const SPEAKER: ObjectType = { name: 'SPEAKER', role: 'speaker', subtypes: [] };
export const SU: ObjectType = {
  name: 'SU',
  role: 'su',
  subtypes: list('statement backchannel question incomplete unannotated discourse_response other'),
  onWords: true,
};
export const IP: ObjectType = {
  name: 'IP',
  role: 'ip',
  subtypes: list('edit filler edit&filler other'),
  instant: true,
  onWords: true,
};
export const EDIT: ObjectType = {
  name: 'EDIT',
  role: 'edit',
  subtypes: list('repetition restart revision simple complex other'),
  onWords: true,
};
export const FILLER: ObjectType = {
  name: 'FILLER',
  role: 'filler',
  subtypes: list('filled_pause discourse_marker explicit_editing_term discourse_response other'),
  onWords: true,
};
export const LEXEME: ObjectType = {
  name: 'LEXEME',
  role: 'word',
  subtypes: list('lex fp frag un-lex for-lex alpha acronym interjection propernoun other'),
  onWords: true,
};

/** In the order in which objects that start together are written. */
export const OBJECT_TYPES: readonly ObjectType[] = [
  { name: 'NOSCORE', role: 'no-score', subtypes: [] },
  { name: 'NO_RT_METADATA', role: 'no-metadata', subtypes: [] },
  { name: 'SEGMENT', role: 'segment', subtypes: [] },
  SPEAKER,
  SU,
  { name: 'A/P', role: 'aside', subtypes: [], onWords: true },
  { name: 'CB', role: 'cb', subtypes: list('coordinating clausal other'), instant: true, onWords: true },
  IP,
  EDIT,
  FILLER,
  { name: 'NON-SPEECH', role: 'non-speech', subtypes: list('noise music other') },
  {
    name: 'NON-LEX',
    role: 'non-lex',
    subtypes: list('laugh breath lipsmack cough sneeze other'),
    onWords: true,
  },
  LEXEME,
];

const BY_NAME = new Map(OBJECT_TYPES.map((type) => [type.name, type]));
const OTHER_NAMES = new Map([
  ['NO_SCORE', 'NOSCORE'],
  ['DISFL', 'EDIT'],
]);

export function objectType(name: string): ObjectType | undefined {
  return BY_NAME.get(name) ?? BY_NAME.get(OTHER_NAMES.get(name.toUpperCase()) ?? name.toUpperCase());
}

export const CTM_TYPES = list('lex frag fp un-lex for-lex non-lex misc noscore');
