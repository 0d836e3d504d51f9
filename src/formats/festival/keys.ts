/** The utterance's features, as text; and with a relation's name after it, that relation's. */
export const FEATURES = 'festival:features';
export const RELATION = 'festival:relation:';

/** With a relation's name after it: an item's place in that relation, then its parent's. */
export const PLACE = 'festival:in:';

/** Marks a tier whose items stand in a tree, and in no list of their own. */
export const TREE = 'festival:tree';

/** The features that gave an item's times: `end`, `start end`, `pos`, or none where they come from its children. */
export const TIMING = 'festival:timing';

/** Comes before a feature that is not shown: `id`, or a time that was not used. */
export const HIDDEN = 'festival:=';
export const QUOTED = 'festival:quoted';
export const NAMELESS = 'festival:nameless';
