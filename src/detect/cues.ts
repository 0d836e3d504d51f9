/** The evidence on a voice, cut into bins for the models that read indicators. */
import type { Evidence } from './evidence.ts';
import { binOf, remembered } from './learning/numbers.ts';
import { COLUMN, WIDTH } from './prosody.ts';
import { repeatsOf } from './repeats.ts';

export const POSTERIORS = [0.01, 0.03, 0.1, 0.2, 0.3, 0.5, 0.7, 0.8, 0.9, 0.97];
export const ROUGH = [0.03, 0.15, 0.5, 0.85];
const PAUSES = [-0.05, 0.08, 0.3, 0.6, 1, 2.5, 6];
const FINE_PAUSES = [-0.05, 0.004, 0.08, 0.2, 0.4, 0.7, 1, 1.4, 2, 3, 6];
const FINE_SLACKS = [-0.1, -0.05, -0.02, 0.02, 0.06, 0.11, 0.17, 0.25, 0.35, 0.5, 0.7, 1, 1.5];
const SLACKS = [-0.06, 0.02, 0.12, 0.25, 0.5, 1];
export const COUNTS = [0, 1, 2, 4, 8, 16];

/** A value at a place, or -1 beyond the ends. */
export const at = (values: Int32Array, place: number): number =>
  place >= 0 && place < values.length ? (values[place] ?? 0) : -1;
export const binned = (values: Float32Array | undefined, edges: readonly number[]): Int32Array => {
  const bins = new Int32Array(values?.length ?? 0);
  for (let place = 0; place < bins.length; place++) bins[place] = binOf(values?.[place] ?? NaN, edges);
  return bins;
};

export const cuesOf = remembered(({ voice, coded, prosody, su }: Evidence) => {
  const column = (index: number, edges: readonly number[]): Int32Array => {
    const bins = new Int32Array(coded.ids.length);
    for (let place = 0; place < bins.length; place++)
      bins[place] = binOf(prosody[place * WIDTH + index] ?? NaN, edges);
    return bins;
  };
  const closes = column(COLUMN.closes, [0]);
  const opener = new Int32Array(closes.length);
  const opened = new Int32Array(closes.length);
  for (let place = 0, first = 0; place < closes.length; place++) {
    opener[place] = at(coded.fine, first);
    opened[place] = binOf(place - first, COUNTS);
    const language = su.language[place] ?? 0;
    const sound = su.prosody[place] ?? 0;
    if (language * sound > (1 - language) * (1 - sound)) first = place + 1;
  }
  return {
    column,
    /** The class of the first word of what seems to be this SU, and how long it is so far. */
    opener,
    opened,
    finePause: column(COLUMN.pause, FINE_PAUSES).map((bin, place) => (closes[place] === 1 ? bin + 13 : bin)),
    fineSlack: column(COLUMN.slack, FINE_SLACKS),
    repeats: repeatsOf(voice.words, coded),
    timing: (prosody[COLUMN.timing] ?? 0) | 0,
    pause: column(COLUMN.pause, PAUSES).map((bin, place) => (closes[place] === 1 ? bin + 20 : bin)),
    /** Whether there is a long pause or a turn's end: 1 if so, 0 if not, -1 if that is not known. */
    gap: column(COLUMN.pause, [0.3]).map((bin, place) => Math.max(bin, closes[place] ?? 0)),
    slack: column(COLUMN.slack, SLACKS),
    since: column(COLUMN.wordsSincePause, COUNTS),
    until: column(COLUMN.wordsToPause, COUNTS),
    others: column(COLUMN.othersInPause, [0, 2, 8]),
    busy: column(COLUMN.othersBefore, [0, 2]),
    answered: column(COLUMN.othersAfter, [0, 2]),
  };
});
