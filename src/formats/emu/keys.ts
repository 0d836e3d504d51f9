/** Where a graph keeps what only Emu needs. */

/** Of an arc: its item id, unique within the bundle. */
export const ITEM_ID = 'emu:id';
/** Of a segment: its last sample is also the next segment's first. */
export const SHARES_SAMPLE = 'emu:shares-sample';
/** Of a segment: the file itself had a gap before it. */
export const AFTER_GAP = 'emu:after-gap';

/** In the header's extras. */
export const SESSION = 'emu:session';
export const BUNDLE = 'emu:bundle';
export const ANNOTATES = 'emu:annotates';
/** The DBconfig, as JSON. */
export const CONFIG = 'emu:config';
/** Keys of the `_annot.json` that have no use here, as JSON. */
export const OTHER_KEYS = 'emu:other';

export const ANNOT_ENDING = '_annot.json';
export const CONFIG_ENDING = '_DBconfig.json';
export const CONFIG_NAME = /_DBconfig\.json$/i;
