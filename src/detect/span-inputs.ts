/**
 * The stretches of words that may be edits, and what the span model reads of each: how like it is to the words
 * after it, and how well those follow on once it is cut out. Any change here needs a new version of the model file.
 */
import { at, cuesOf } from './cues.ts';
import type { Evidence } from './evidence.ts';
import { Fluent, type Knowledge, MARGIN } from './fluent.ts';
import { EVENT } from './learning/hidden-event.ts';
import type { Spans } from './learning/spans.ts';
import { COLUMN, TIMING, WIDTH } from './prosody.ts';
import { OUTPUT } from './tagger-inputs.ts';

export const SPAN_WIDTH = 80;
/** This column is for how freely the recording's labeller marks, which is 0 except in training. */
export const LEANING = SPAN_WIDTH - 1;
const LONGEST = 12;
/** By the tagger, a span ends in a possible interruption point, and holds possible edit words and no sure SU end. */
const POSSIBLE_POINT = 0.025;
const POSSIBLE_EDIT = 0.02;
const SURE_END = 0.9;
/** How much longer a repair may be than what it repairs. */
const ADDED = 5;

function logOdds(posterior = 0): number {
  const held = Math.max(0.001, Math.min(0.999, posterior));
  return Math.log(held / (1 - held));
}

/** What is known of a voice. `first` and `last` below are places in `fluent`. */
interface Scene {
  readonly evidence: Evidence;
  readonly fluent: Fluent;
  /** The tagger's posteriors. Those of edits are no measures, as it knows the edits of its training too well. */
  readonly ends: Float32Array;
  readonly fillers: Float32Array;
  readonly subtypes: readonly Float32Array[];
}

const posteriorAt = (values: Float32Array, place: number): number =>
  place >= 0 && place < values.length ? (values[place] ?? 0) : 1;

export function spansOf(knowledge: Knowledge, evidence: Evidence, tagger: readonly Float32Array[]): Spans {
  const output = (index: number): Float32Array => tagger[index] ?? new Float32Array();
  const fluent = new Fluent(knowledge, evidence);
  const scene = {
    evidence,
    fluent,
    ends: output(OUTPUT.su),
    fillers: output(OUTPUT.filler),
    subtypes: tagger.slice(OUTPUT.subtype),
  };
  const { places } = fluent;
  const points = output(OUTPUT.ip);
  const edits = output(OUTPUT.edit);
  const firsts = new Array<number>();
  const lasts = new Array<number>();
  for (let last = MARGIN; last < places.length - MARGIN - 1; last++) {
    if ((points[places[last] ?? 0] ?? 0) < POSSIBLE_POINT) continue;
    for (let first = last; first >= MARGIN && first > last - LONGEST; first--) {
      const place = places[first] ?? 0;
      if (first < last && ((scene.ends[place] ?? 0) > SURE_END || (edits[place] ?? 0) < POSSIBLE_EDIT)) break;
      firsts.push(first);
      lasts.push(last);
    }
  }
  const measures = new Float32Array(firsts.length * SPAN_WIDTH);
  const openings = new Map<number, Opening>();
  let closing: Closing | undefined;
  firsts.forEach((first, span) => {
    const last = lasts[span] ?? 0;
    const opening = openings.get(first) ?? openingOf(scene, first);
    openings.set(first, opening);
    if (!closing || first === last) closing = closingOf(scene, last);
    let to = span * SPAN_WIDTH;
    for (const part of [
      opening.measures,
      closing.measures,
      insideOf(scene, first, last),
      copyOf(fluent, first, last),
      mendOf(opening, closing, fluent),
    ]) {
      measures.set(part, to);
      to += part.length;
    }
  });
  const placeOf = (own: number): number => places[own] ?? 0;
  return {
    firsts: Int32Array.from(firsts.map(placeOf)),
    lasts: Int32Array.from(lasts.map(placeOf)),
    measures,
    width: SPAN_WIDTH,
  };
}

interface Opening {
  /** The two tokens before the span. */
  readonly second: number;
  readonly last: number;
  readonly measures: readonly number[];
}

function openingOf({ evidence, fluent, ends, fillers }: Scene, first: number): Opening {
  const { places, ids, stumbles } = fluent;
  const place = at(places, first);
  const before = at(places, first - 1);
  const cues = cuesOf(evidence);
  const ended = Math.max(posteriorAt(ends, before), posteriorAt(ends, place - 1));
  const second = at(ids, ended > 0.5 ? first - 1 : first - 2);
  const last = ended > 0.5 ? EVENT : at(ids, first - 1);
  let said = 0;
  while (said < 20 && posteriorAt(ends, place - 1 - said) < 0.5) said++;
  const measures = [
    logOdds(ended),
    logOdds(posteriorAt(evidence.su.language, place - 1)),
    logOdds(fillers[place]),
    Math.log(1 + said),
    Math.log(place - before),
    at(cues.gap, place - 1),
    at(cues.fineSlack, place - 1),
    fluent.rarities[first] ?? 0,
    Math.log(1 + at(ids, first)),
    at(fluent.fragments, first - 1),
    fluent.same(first - 1, first),
    at(stumbles, first - 1) - at(stumbles, first - 5),
    fluent.fit(second, last, at(ids, first)) + fluent.fit(last, at(ids, first), at(ids, first + 1)),
  ];
  return { second, last, measures };
}

interface Closing {
  /** The two words after the span, and how well they fit as they were said, and as the start of an SU. */
  readonly next: number;
  readonly then: number;
  readonly nextAsSaid: number;
  readonly asSaid: number;
  readonly anew: number;
  readonly ending: number;
  readonly measures: readonly number[];
}

function closingOf({ evidence, fluent, ends, fillers, subtypes }: Scene, last: number): Closing {
  const { places, ids, stumbles } = fluent;
  const place = at(places, last);
  const after = at(places, last + 1);
  const before = at(ids, last - 1);
  const own = at(ids, last);
  const next = at(ids, last + 1);
  const then = at(ids, last + 2);
  const cues = cuesOf(evidence);
  const nextAsSaid = fluent.fit(before, own, next);
  const asSaid = nextAsSaid + fluent.fit(own, next, then);
  const anew = fluent.fit(own, EVENT, next) + fluent.fit(EVENT, next, then);
  const ending = fluent.fit(before, own, EVENT);
  let left = 0;
  while (left < 20 && posteriorAt(ends, after + left) < 0.5) left++;
  const measures = [
    logOdds(ends[place]),
    logOdds(subtypes[0]?.[place]),
    logOdds(subtypes[1]?.[place]),
    logOdds(subtypes[2]?.[place]),
    logOdds(evidence.su.language[place]),
    logOdds(evidence.su.prosody[place]),
    logOdds(posteriorAt(ends, after)),
    logOdds(posteriorAt(ends, at(places, last + 2))),
    logOdds(fillers[place]),
    logOdds(fillers[after]),
    Math.log(1 + left),
    Math.log(after - place),
    cues.timing > TIMING.turns ? 1 : 0,
    cues.timing === TIMING.gapped || cues.timing === TIMING.gappedAlone ? 1 : 0,
    cues.timing >= TIMING.touchingAlone ? 1 : 0,
    at(cues.gap, place),
    Math.min(7, at(cues.pause, place)),
    at(cues.fineSlack, place),
    at(cues.fineSlack, after),
    (evidence.prosody[place * WIDTH + COLUMN.stretch] ?? 0) || 0,
    at(cues.busy, place),
    at(cues.repeats.overlap, place),
    at(fluent.fragments, last),
    at(fluent.fragments, last + 1),
    fluent.rarities[last] ?? 0,
    fluent.rarities[last + 1] ?? 0,
    Math.log(1 + own),
    Math.log(1 + next),
    fluent.alike(last, last + 1),
    at(stumbles, last + 1) - at(stumbles, last),
    at(stumbles, last + 4) - at(stumbles, last),
    asSaid,
    anew - asSaid,
    ending,
  ];
  return { next, then, nextAsSaid, asSaid, anew, ending, measures };
}

/** A span that has an SU's end or another stumble in it is less likely to be one edit. */
function insideOf({ evidence, fluent, ends }: Scene, first: number, last: number): number[] {
  const { places, stumbles } = fluent;
  const { gap } = cuesOf(evidence);
  const from = at(places, first);
  const to = at(places, last);
  let ended = 0;
  let worded = 0;
  let paused = 0;
  let fragments = 0;
  for (let place = from; place < to; place++) {
    ended = Math.max(ended, ends[place] ?? 0);
    worded = Math.max(worded, evidence.su.language[place] ?? 0);
    paused = Math.max(paused, gap[place] ?? 0);
  }
  for (let own = first; own < last; own++) fragments += at(fluent.fragments, own);
  return [
    Math.log(2 + last - first),
    first === last ? 1 : 0,
    Math.log(1 + to - from - (last - first)),
    logOdds(ended),
    logOdds(worded),
    paused,
    fragments,
    at(stumbles, last - 1) - at(stumbles, first - 1),
  ];
}

/** How nearly the words after a span are a copy of it. */
function copyOf(fluent: Fluent, first: number, last: number): number[] {
  const size = last + 1 - first;
  let exact = 0;
  let found = 0;
  let foundRarity = 0;
  let lostRarity = 0;
  let rival = 0;
  let along = 0;
  while (exact < size && fluent.same(first + exact, last + 1 + exact)) exact++;
  for (let early = first; early <= last; early++) {
    let late = last + size + ADDED;
    while (late > last && !fluent.same(early, late)) late--;
    if (late > last) {
      found++;
      foundRarity += fluent.rarities[early] ?? 0;
    } else lostRarity += fluent.rarities[early] ?? 0;
    if (early > first) rival = Math.max(rival, fluent.alike(early, last + 1));
    along += fluent.alike(early, early + size);
  }
  return [
    Math.min(4, exact),
    exact === size ? 1 : 0,
    found / size,
    foundRarity,
    lostRarity,
    rival,
    along / size,
    fluent.begins(first, last + 1),
    fluent.begins(last, last + size),
    fluent.alike(first, last + 1),
    fluent.alike(first, last + 2),
    fluent.alike(first, last + 3),
    fluent.alike(first + 1, last + 1),
    fluent.alike(first + 1, last + 2),
    fluent.alike(first + 1, last + 3),
    fluent.alike(last, last + size),
    fluent.alike(first - 1, last + 1),
    fluent.alike(first - 1, last),
  ];
}

/** How much better the words after a span fit once it is cut out. */
function mendOf({ second, last }: Opening, closing: Closing, fluent: Fluent): number[] {
  const { next, then, nextAsSaid, asSaid, anew, ending } = closing;
  const nextAsCut = fluent.fit(second, last, next);
  const asCut = nextAsCut + fluent.fit(last, next, then);
  // An SU's end is about a tenth of all tokens.
  const uncut = Math.log(Math.exp(asSaid) + 0.1 * Math.exp(anew + ending));
  return [asCut, asCut - asSaid, asCut - anew, asCut - uncut, nextAsCut - nextAsSaid];
}
