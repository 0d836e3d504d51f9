/** What the network sees around each word. Any change here needs a new version of the model file. */
import type { Evidence } from './evidence.ts';
import { at, binned, cuesOf, POSTERIORS } from './cues.ts';
import type { Inputs } from './learning/network.ts';
import { COLUMN } from './prosody.ts';

/** The network's outputs. Fillers are only learnt, so that the hidden layer knows them. */
export const OUTPUT = { su: 0, edit: 1, ip: 2, filler: 3 } as const;

const STRETCHES = [-0.7, -0.4, -0.15, 0.1, 0.3, 0.5, 0.75, 1, 1.4];
const CLASSES = 100;

export function networkInputs(evidence: Evidence): Inputs & { readonly size: number } {
  const { ids, fine, habits } = evidence.coded;
  const cues = cuesOf(evidence);
  const { repeats, timing } = cues;
  const language = binned(evidence.su.language, POSTERIORS);
  const stretch = cues.column(COLUMN.stretch, STRETCHES);
  const derived = (value: (place: number) => number): Int32Array => ids.map((_, place) => value(place));
  // An input is some values, how many there can be, and the places at which they are read.
  const inputs: (readonly [Int32Array, number, ...number[]])[] = [
    [ids, 1000, 0, 1],
    [ids, 400, -1, 2],
    [ids, 120, -2, 3],
    [fine, CLASSES, -4, -3, -2, -1, 0, 1, 2, 3, 4],
    [habits, 5, 0, 1],
    [derived(() => timing), 6, 0],
    [language, 11, -1, 0, 1, 2],
    [binned(evidence.su.prosody, POSTERIORS), 11, 0],
    [derived((place) => at(cues.finePause, place) * 2 + (timing % 2)), 50, 0],
    [cues.pause, 30, -2, -1, 1, 2],
    [cues.fineSlack, 14, -1, 0, 1],
    [stretch, 10, 0, 1],
    [cues.since, 7, 0],
    [cues.until, 7, 0],
    [cues.others, 4, 0],
    [derived((place) => at(cues.busy, place) * 3 + at(cues.answered, place)), 9, 0],
    [cues.opener, CLASSES, 0],
    [cues.opened, 7, 0],
    [derived((place) => at(repeats.copyAt, place) * 5 + at(repeats.copyAhead, place)), 50, -1, 0, 1],
    [repeats.copyBehind, 5, 0],
    [derived((place) => at(repeats.retrace, place) * 5 + at(repeats.retraced, place)), 50, -1, 0, 1, 2],
    [derived((place) => at(repeats.span, place) * 5 + at(repeats.spanMatched, place)), 50, 0],
    [repeats.retraceSecond, 10, 0],
    [repeats.retraceClass, 10, 0],
    [repeats.overlap, 6, 0, 1],
    [derived((place) => at(fine, at(repeats.resume, place))), CLASSES, 0],
  ];
  const width = inputs.reduce((sum, { length }) => sum + length - 2, 0);
  const active = new Uint16Array(ids.length * width);
  let [size, column] = [0, 0];
  for (const [values, most, ...shifts] of inputs) {
    for (const shift of shifts) {
      for (let place = 0; place < ids.length; place++)
        active[place * width + column] = size + 1 + Math.max(-1, Math.min(most, at(values, place + shift)));
      size += most + 2;
      column++;
    }
  }
  return { active, width, size };
}
