export const LEADING = ['recording', 'level', 'label', 'start', 'end'];
export const COMMON = ['speaker', 'channel', 'subtype', 'confidence'];

/** These describe a row's level. `tier` numbers the levels, where two have the same name. */
export const TRAILING = ['kind', 'role', 'tier'];

/** Goes before the name of an attribute that would otherwise be taken for one of the fixed columns. */
export const ATTRIBUTE_PREFIX = 'attribute.';

export const FIXED = new Set([...LEADING, ...TRAILING]);
