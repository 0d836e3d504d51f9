/** Bookkeeping of Transcriber files. On a level, `TIER` names the element that its arcs stand for. */
export const TIER = 'trs:tier';
/** On an event: how many tokens of its segment's text stand before it. */
export const AFTER = 'trs:after';
export const keyOf = (attribute: string): string => `trs:${attribute}`;

export const TRANS_ATTRIBUTES = ['audio_filename', 'scribe', 'xml:lang', 'version', 'version_date'];
export const EPISODE_ATTRIBUTES = ['program', 'air_date'];

/** The values that the DTD allows; where none are listed, any. */
export type Legal = Readonly<Record<string, readonly string[]>>;

export const SPEAKER_ATTRIBUTES: Legal = {
  check: ['yes', 'no'],
  dialect: ['native', 'nonnative'],
  accent: [],
  scope: ['local', 'global'],
};
export const TURN_ATTRIBUTES: Legal = {
  mode: ['spontaneous', 'planned'],
  fidelity: ['high', 'medium', 'low'],
  channel: ['telephone', 'studio'],
};
export const SECTION_ATTRIBUTES: Legal = { type: ['report', 'nontrans', 'filler'] };
export const EVENT_ATTRIBUTES: Legal = {
  type: ['noise', 'lexical', 'pronounce', 'language', 'entities'],
  extent: ['begin', 'end', 'previous', 'next', 'instantaneous'],
};

/** Transcriber's `channel` is the kind of line, not a channel of the audio. */
export const nameInGraph = (attribute: string): string => (attribute === 'channel' ? 'bandwidth' : attribute);

export const SPEAKER_TYPES = new Map([
  ['male', 'adult_male'],
  ['female', 'adult_female'],
  ['child', 'child'],
  ['unknown', 'unknown'],
]);

export const tokensOf = (text: string): string[] => text.match(/\S+/g) ?? [];
/** Punctuation that stands alone is no word. */
export const isWord = (token: string): boolean => /[\p{L}\p{N}]/u.test(token);
