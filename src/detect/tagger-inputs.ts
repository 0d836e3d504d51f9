/** What the tagger reads at each word. Any change here needs a new version of the model file. */
import type { Evidence } from './evidence.ts';
import { at, binned, cuesOf, POSTERIORS } from './cues.ts';
import { type Inputs, type PackedTagger, taggerPosteriors } from './learning/tagger.ts';
import { MOST_CLASSES } from './lexicon.ts';
import { COLUMN } from './prosody.ts';

/** The tagger's outputs. From `subtype` on, they are the `SUBTYPES` subtypes of SU that follow the commonest. */
export const OUTPUT = { su: 0, edit: 1, ip: 2, filler: 3, onset: 4, subtype: 5 } as const;
export const SUBTYPES = 3;

/**
 * The weight of a labeller who marks fillers freely, against one who marks them sparingly. It is low because a word
 * that only the first would mark gains nothing on the whole, and costs much against the second.
 */
export const FREE_SHARE = 0.2;

const STRETCHES = [-0.7, -0.4, -0.15, 0.1, 0.3, 0.5, 0.75, 1, 1.4];

/** Some values, how many there can be, and the places around a word at which they are read. */
type Source = readonly [Int32Array, number, ...number[]];
type Sized = Inputs & { readonly size: number };

/** The tagger's posteriors, by `OUTPUT`. */
export function tagged(tagger: PackedTagger, evidence: Evidence): Float32Array[] {
  return taggerPosteriors(tagger, taggerInputs(evidence), { [OUTPUT.filler]: FREE_SHARE });
}

/** The tagger carries context itself, so it reads little beyond the word and the boundary after it. */
export function taggerInputs(evidence: Evidence): Sized {
  const { ids, fine, coarse, habits } = evidence.coded;
  const cues = cuesOf(evidence);
  const { repeats, timing } = cues;
  const derived = (value: (place: number) => number): Int32Array => ids.map((_, place) => value(place));
  return indicatorsOf(ids.length, [
    [ids, 1500, 0],
    [ids, 200, 1],
    [fine, MOST_CLASSES, 0, 1],
    [coarse, MOST_CLASSES / 4, 0],
    [derived((place) => at(habits, place) * 6 + timing), 30, 0],
    [binned(evidence.su.language, POSTERIORS), 11, 0],
    [binned(evidence.su.prosody, POSTERIORS), 11, 0],
    [derived((place) => at(cues.finePause, place) * 2 + (timing % 2)), 50, 0],
    [cues.fineSlack, 14, 0],
    [cues.column(COLUMN.stretch, STRETCHES), 10, 0],
    [cues.others, 4, 0],
    [derived((place) => at(cues.busy, place) * 3 + at(cues.answered, place)), 9, 0],
    [derived((place) => at(repeats.copyAt, place) * 5 + at(repeats.copyAhead, place)), 50, 0],
    [repeats.copyBehind, 5, 0],
    [derived((place) => at(repeats.retrace, place) * 5 + at(repeats.retraced, place)), 50, 0],
    [derived((place) => at(repeats.span, place) * 5 + at(repeats.spanMatched, place)), 50, 0],
    [repeats.retraceSecond, 10, 0],
    [repeats.retraceClass, 10, 0],
    [repeats.overlap, 6, 0],
  ]);
}

function indicatorsOf(count: number, inputs: readonly Source[]): Sized {
  const width = inputs.reduce((sum, { length }) => sum + length - 2, 0);
  const active = new Uint16Array(count * width);
  let size = 0;
  let column = 0;
  for (const [values, most, ...shifts] of inputs) {
    for (const shift of shifts) {
      for (let place = 0; place < count; place++)
        active[place * width + column] = size + 1 + Math.max(-1, Math.min(most, at(values, place + shift)));
      size += most + 2;
      column++;
    }
  }
  return { active, width, size };
}
