export type Unit = 'S' | 'W' | 'M';

/** Each element's tier, the element of its parts, and what joins their labels where it has no form of its own. */
export const UNITS = {
  S: { name: 'sentence', role: 'transcript', part: 'W', joiner: ' ' },
  W: { name: 'word', role: 'word', part: 'M', joiner: '' },
  M: { name: 'morpheme', role: 'other', part: undefined, joiner: '' },
} as const;

/** Comes before the name of an XML attribute that is kept. */
export const PREFIX = 'lacito:@';

export const HEADER = 'lacito:header';
export const ELEMENT = 'lacito:element';
export const FORM_KIND = 'lacito:kind';

/** Marks a label that was joined from those of its parts. */
export const JOINED = 'lacito:joined';
