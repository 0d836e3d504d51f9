/** The ids of exports that are a layout of files, and so not formats of the registry. */
export const EMU_DATABASE = 'emudb';
export const TIMIT_SET = 'timit-set';
