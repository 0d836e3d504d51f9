/** What the filler trees read of a word. Any change here needs a new version of the model file. */
import { at, cuesOf, POSTERIORS } from './cues.ts';
import type { Evidence } from './evidence.ts';
import { fitsOf } from './fluent.ts';
import { VALUES } from './learning/boosting.ts';
import { EVENT } from './learning/hidden-event.ts';
import { binOf } from './learning/numbers.ts';
import { type Lexicon, RARE } from './lexicon.ts';
import type { Suspects } from './model.ts';
import { COLUMN } from './prosody.ts';

/** The column that tells how freely the labeller marks. */
const LEANING = 0;
/** So many columns after it hold words and classes. */
const NAMES = 13;
/** Other words than the commonest are told by their classes alone. */
const COMMONEST = 60;
/** A speaker's use of a word is taken for usual until this many uses say otherwise. */
const PRIOR_USES = 2;
const STRETCHES = [-0.8, -0.6, -0.4, -0.2, 0, 0.2, 0.4, 0.6, 0.8, 1.1, 1.5];

export const isNominal = (column: number): boolean => column > LEANING && column <= NAMES;

/** Sets the labeller's leaning in a row, and gives that row. */
export const leant = (row: Uint8Array, leaning: number): Uint8Array =>
  row.fill(leaning + 1, LEANING, LEANING + 1);

const stepped = (nats: number, steps: number): number =>
  Math.max(0, Math.min(VALUES - 2, Math.round(nats * steps) + VALUES / 2));

/** Gives the row of the word at a place, or nothing if that word is no suspect. */
export function fillerInputs(
  lexicon: Lexicon,
  suspects: Suspects,
  evidence: Evidence,
): (place: number) => Uint8Array | undefined {
  const { coded, su } = evidence;
  const { ids, fine, coarse, habits } = coded;
  const { timing, pause, fineSlack, since, until, column } = cuesOf(evidence);
  const stretch = column(COLUMN.stretch, STRETCHES);
  const fit = fitsOf(lexicon, su);
  const pairAt = (place: number): number => at(ids, place) * lexicon.words.length + at(ids, place + 1);
  const [uses, pairs] = [new Int32Array(lexicon.words.length), new Map<number, number>()];
  ids.forEach((id, place) => {
    uses[id] = at(uses, id) + 1;
    pairs.set(pairAt(place), (pairs.get(pairAt(place)) ?? 0) + 1);
  });
  const pairRate = (place: number): number =>
    Math.log((1000 * (pairs.get(pairAt(place)) ?? 1)) / (ids.length + 1000));

  return (place) => {
    const suspect = suspects.ids.indexOf(ids[place] ?? RARE);
    if (suspect < 0) return undefined;
    const id = (shift: number): number => ids[place + shift] ?? EVENT;
    /** How well a word follows two others, each given by its distance from here. */
    const follows = (last: number, next: number): number => fit(id(last - 1), id(last), id(next));
    const [before, into, out, after] = [follows(-2, -1), follows(-1, 0), follows(0, 1), follows(1, 2)];
    // A filler of one word or two can be cut out, and leaves the rest more fluent.
    const [cut, cutWithNext, cutWithLast] = [follows(-1, 1), follows(-1, 2), follows(-2, 1)];
    const fits = [before, into, out, after, cut, cutWithNext, cutWithLast];
    const gains = [cut - out, cutWithNext - after, cutWithLast - out, cut - into - out];
    // One who says "like" far more than others do mostly says it as a filler.
    const expected = (suspects.rates[suspect] ?? 0) * ids.length;
    const habit = Math.log((at(uses, id(0)) - 1 + PRIOR_USES) / (expected + PRIOR_USES));
    const around = (values: Int32Array, ...shifts: number[]): number[] =>
      shifts.map((shift) => at(values, place + shift));
    const likely = (values: Float32Array): number[] =>
      [-1, 0, 1].map((shift) => binOf(values[place + shift] ?? NaN, POSTERIORS));
    const cells = [
      0,
      suspect,
      ...around(ids, -1, 1).map((near) => Math.min(COMMONEST, near)),
      ...around(fine, -1, 1),
      ...around(coarse, -2, -1, 1, 2),
      ...around(habits, -2, -1, 1, 2),
      timing,
      ...around(pause, -1, 0, 1),
      ...around(fineSlack, -1, 0, 1),
      ...around(stretch, -1, 0, 1),
      ...around(since, 0),
      ...around(until, 0),
      ...likely(su.language),
      ...likely(su.prosody),
      ...[...fits, ...gains].map((nats) => stepped(nats, 2)),
      ...[habit, pairRate(place - 1), pairRate(place)].map((nats) => stepped(nats, 4)),
    ];
    return new Uint8Array(cells.map((cell) => cell + 1));
  };
}
