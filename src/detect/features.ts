/** The features of the maximum-entropy models and CRFs. Any change here needs a new version of the model file. */
import { at, binned, COUNTS, cuesOf, POSTERIORS, ROUGH } from './cues.ts';
import type { Evidence, Measured } from './evidence.ts';
import { binOf } from './learning/numbers.ts';
import { Rows } from './learning/rows.ts';
import { FRAGMENT, HESITATION, RARE } from './lexicon.ts';
import { mendingOf } from './mending.ts';
import { COLUMN, WIDTH } from './prosody.ts';
import type { Run } from './voice.ts';

const GAINS = [-1, 0, 0.7, 1.4, 2.2, 3, 4, 5.5];

function addWords(rows: Rows, { coded: { ids, fine, coarse } }: Measured, i: number): void {
  const v = at(ids, i - 1);
  const w = at(ids, i);
  const x = at(ids, i + 1);
  const y = at(ids, i + 2);
  const b = at(fine, i - 1);
  const c = at(fine, i);
  const d = at(fine, i + 1);
  const e = at(fine, i + 2);
  rows.add(w);
  rows.add(x);
  rows.add(v);
  rows.add(y);
  rows.add(v, w);
  rows.add(w, x);
  rows.add(x, y);
  rows.add(v, w, x);
  rows.add(c);
  rows.add(d);
  rows.add(b, c);
  rows.add(c, d);
  rows.add(d, e);
  rows.add(w, d);
  rows.add(c, x);
  rows.add(at(coarse, i - 2), at(coarse, i - 1), at(coarse, i));
  rows.add(at(coarse, i - 1), at(coarse, i), at(coarse, i + 1));
  rows.add(at(coarse, i), at(coarse, i + 1), at(coarse, i + 2));
  rows.add(at(coarse, i + 1), at(coarse, i + 2), at(coarse, i + 3));
}

export function unitRows(evidence: Evidence): Rows {
  const { ids, fine, coarse } = evidence.coded;
  const { repeats, timing, pause, gap, slack, since, until, others, busy, answered } = cuesOf(evidence);
  const language = binned(evidence.su.language, POSTERIORS);
  const prosody = binned(evidence.su.prosody, POSTERIORS);
  const likely = binned(evidence.su.language, ROUGH);
  const sounds = binned(evidence.su.prosody, ROUGH);
  const { finePause, fineSlack, opener, opened } = cuesOf(evidence);
  const rows = new Rows(ids.length * 76);
  for (let i = 0; i < ids.length; i++) {
    const w = at(ids, i);
    const x = at(ids, i + 1);
    const next = at(repeats.resume, i);
    addWords(rows, evidence, i);
    rows.add(at(ids, i - 2), at(ids, i - 1), w);
    rows.add(w, x, at(ids, i + 2));
    rows.add(x, at(ids, i + 2), at(ids, i + 3));
    rows.add(at(fine, i - 2), at(fine, i - 1), at(fine, i));
    rows.add(at(fine, i - 1), at(fine, i), at(fine, i + 1));
    rows.add(at(fine, i), at(fine, i + 1), at(fine, i + 2));
    rows.add(at(ids, next), next - i);
    rows.add(at(fine, i), at(fine, next), next - i);
    rows.add(at(repeats.retrace, i), at(repeats.retraced, i), at(gap, i));
    rows.add(at(repeats.span, i), at(repeats.spanMatched, i), at(repeats.spanPlace, i));
    rows.cumulative(at(language, i), timing);
    rows.cumulative(at(prosody, i), timing);
    rows.add(at(likely, i), at(sounds, i), timing);
    rows.add(at(likely, i - 1), at(likely, i), at(likely, i + 1), at(gap, i));
    rows.add(at(pause, i), at(others, i), timing);
    rows.add(at(pause, i), at(likely, i), timing);
    rows.add(w, at(gap, i), timing > 3 ? 1 : 0);
    rows.add(x, at(gap, i), timing > 3 ? 1 : 0);
    if (timing > 0) {
      rows.add(w, at(slack, i));
      rows.add(at(fine, i), at(pause, i));
      rows.add(at(fine, i + 1), at(slack, i));
      rows.add(at(fine, i + 1), at(slack, i + 1), at(gap, i));
      rows.add(w, at(gap, i - 1), at(gap, i));
      rows.add(x, at(gap, i), at(gap, i + 1));
      rows.add(w, x, at(gap, i - 1), at(gap, i + 1));
      rows.add(at(fine, i), at(since, i), at(gap, i));
      rows.add(at(fine, i + 1), at(until, i), at(gap, i));
      rows.add(at(coarse, i), at(coarse, i + 1), at(gap, i));
      rows.add(at(fine, i), at(busy, i), at(answered, i), at(gap, i));
      rows.add(at(slack, i - 1), at(slack, i), at(slack, i + 1), timing);
      rows.add(at(finePause, i), timing);
      rows.add(at(fineSlack, i), at(gap, i), timing);
      rows.add(at(fineSlack, i), at(coarse, i), at(gap, i));
      rows.add(w, at(pause, i));
      rows.add(at(opener, i), at(opened, i), at(gap, i));
    }
    rows.endRow();
  }
  return rows;
}

export function editRows(evidence: Evidence): Rows {
  const { ids, fine, coarse, habits, spellings } = evidence.coded;
  const { repeats, timing, pause, gap, slack, since } = cuesOf(evidence);
  const { resume, copyAt, copyAhead, copyBehind, retrace, retraced, span, spanMatched, spanPlace, overlap } =
    repeats;
  const [language, prosody] = [
    binned(evidence.ip?.language, POSTERIORS),
    binned(evidence.ip?.prosody, POSTERIORS),
  ];
  const [broken, ends] = [binned(evidence.ip?.language, ROUGH), binned(evidence.su.language, ROUGH)];
  const sounds = binned(evidence.su.prosody, ROUGH);
  const mending = mendingOf(evidence);
  const [gain, within] = [binned(mending.gain, GAINS), binned(mending.within, GAINS)];
  const marksFragments = evidence.voice.words.some(({ fragment }) => fragment) ? 1 : 0;
  const rows = new Rows(ids.length * 85);
  for (let i = 0; i < ids.length; i++) {
    const [w, c, next, habit] = [at(ids, i), at(fine, i), at(resume, i), at(habits, i)];
    const [copy, back, matched] = [at(copyAt, i), at(retrace, i), at(retraced, i)];
    let cut = 0;
    while (cut < 5 && at(habits, i + cut) !== FRAGMENT) cut++;
    let stumble = 0;
    while (stumble < 5 && at(broken, i + stumble) < 3) stumble++;
    addWords(rows, evidence, i);
    rows.add(at(spellings, i), habit);
    rows.add(c, at(fine, next), next - i);
    rows.add(at(coarse, i), at(coarse, next));
    rows.add(at(habits, i - 1), habit, at(habits, i + 1), at(habits, i + 2));
    rows.add(copy, at(copyAhead, i), at(copyBehind, i));
    rows.add(w, Math.min(copy, 4));
    rows.add(at(coarse, i), copy);
    rows.add(at(copyAt, i - 1), copy, at(copyAt, i + 1));
    rows.add(copy, cut);
    rows.add(copy, stumble);
    rows.add(copy, at(habits, i + copy - 1), at(ends, i + copy - 1));
    rows.add(copy, at(ends, i - 1), at(gap, i + copy - 1));
    rows.add(back, matched, next - i);
    rows.add(back, matched, at(ends, i));
    rows.add(back, at(coarse, i));
    rows.add(Math.min(back, 4), at(fine, next));
    rows.add(Math.min(back, 4), at(slack, i), at(gap, i));
    rows.add(back, at(broken, i));
    rows.add(back, at(repeats.retraceSecond, i));
    rows.add(back > 0 ? 1 : 0, at(repeats.retraceClass, i), next - i > 1 ? 1 : 0);
    rows.add(at(repeats.retraceClass, i), at(coarse, next));
    rows.add(at(span, i), at(spanMatched, i), at(spanPlace, i));
    rows.add(at(span, i + 1), at(spanMatched, i + 1), at(spanPlace, i + 1));
    rows.add(at(span, i - 1), at(spanMatched, i - 1), at(spanPlace, i - 1));
    rows.add(at(overlap, i), habit, w === RARE ? 1 : 0);
    rows.add(at(overlap, i), at(coarse, i));
    rows.add(cut, at(overlap, i + cut), at(retrace, i + cut));
    rows.add(cut, at(coarse, i), at(ends, i - 1));
    rows.add(stumble, at(ends, i - 1), at(habits, i - 1) === HESITATION ? 1 : 0);
    rows.add(at(broken, i), at(broken, i + 1), at(broken, i + 2));
    rows.add(at(broken, i - 1), at(broken, i), at(ends, i));
    rows.add(at(ends, i), at(sounds, i), timing);
    rows.add(at(ends, i - 1), at(sounds, i - 1));
    rows.add(at(ends, i), at(ends, i + 1), habit);
    rows.add(at(pause, i), habit);
    rows.add(at(gap, i + 1), at(gap, i + 2), at(since, i));
    rows.add(at(coarse, i), at(slack, i));
    rows.add(at(slack, i), at(slack, i + 1), timing);
    rows.cumulative(at(language, i));
    rows.cumulative(at(prosody, i), timing);
    rows.cumulative(at(gain, i));
    rows.cumulative(at(within, i), at(mending.place, i));
    rows.add(at(gain, i), Math.min(at(mending.length, i), 3), next - i);
    rows.add(at(gain, i), at(ends, i));
    rows.add(at(gain, i), at(broken, i));
    rows.add(at(within, i), at(within, i) - at(gain, i), cut < 5 ? 1 : 0);
    rows.add(at(within, i) >> 1, at(coarse, i));
    rows.add(habit, marksFragments, w === RARE ? 1 : 0, at(ends, i));
    rows.add(habit, marksFragments, at(gap, i), at(habits, i + 1));
    rows.endRow();
  }
  return rows;
}

/** For all words or some `places`. A labeller's `leaning`, 1 or -1, adds features for such labellers alone. */
export function fillerRows(evidence: Evidence, leaning = 0, places?: Int32Array): Rows {
  const { ids, habits } = evidence.coded;
  const { repeats, gap, slack } = cuesOf(evidence);
  const ends = binned(evidence.su.language, ROUGH);
  const count = (places ?? ids).length;
  const rows = new Rows(count * 33);
  for (let row = 0; row < count; row++) {
    const i = places?.[row] ?? row;
    const w = at(ids, i);
    addWords(rows, evidence, i);
    rows.add(at(habits, i));
    rows.add(at(habits, i - 1), at(habits, i), at(habits, i + 1));
    rows.add(w, at(ends, i - 1), at(ends, i));
    rows.add(w, at(gap, i - 1), at(gap, i));
    rows.add(w, at(slack, i));
    rows.add(w, at(slack, i - 1));
    rows.add(w, at(evidence.coded.fine, i - 1));
    rows.add(w, at(ids, i + 1), at(ids, i + 2));
    rows.add(at(ids, i - 2), at(ids, i - 1), w);
    rows.add(at(habits, i), at(repeats.retrace, i), at(repeats.retraced, i));
    if (leaning !== 0) {
      rows.add(leaning, at(habits, i));
      rows.add(leaning, w);
      rows.add(leaning, w, at(ids, i + 1));
      rows.add(leaning, at(ids, i - 1), w);
    }
    rows.endRow();
  }
  return rows;
}

/** A row for each SU or edit, to tell its subtype. */
export function runRows(evidence: Evidence, runs: readonly Run[]): Rows {
  const { ids, fine, habits } = evidence.coded;
  const { repeats, pause, gap, slack, others, busy, answered } = cuesOf(evidence);
  const ends = binned(evidence.su.language, POSTERIORS);
  const sounds = binned(evidence.su.prosody, ROUGH);
  const rows = new Rows(runs.length * 40);
  for (const { first, last } of runs) {
    const size = binOf(last - first, COUNTS);
    const own = (values: Int32Array, place: number): number =>
      place < first || place > last ? -1 : at(values, place);
    const head = at(habits, first) === HESITATION && first < last ? first + 1 : first;
    const short = size < 2 ? at(ids, last) : -1;
    rows.add(size);
    for (const values of [ids, fine]) {
      rows.add(own(values, head), size);
      rows.add(own(values, head));
      rows.add(own(values, head), own(values, head + 1));
      rows.add(own(values, head + 1), own(values, head + 2));
      rows.add(own(values, head), own(values, head + 1), own(values, head + 2));
      rows.add(own(values, last));
      rows.add(own(values, last), size);
      rows.add(own(values, last - 1), own(values, last));
      rows.add(own(values, last - 2), own(values, last - 1), own(values, last));
      rows.add(at(values, last + 1), Math.min(size, 2), at(gap, last));
      rows.add(at(values, first - 1), Math.min(size, 2), at(gap, first - 1));
    }
    rows.add(at(pause, last), at(pause, first - 1), Math.min(size, 2));
    rows.add(at(others, last), at(others, first - 1), Math.min(size, 2));
    rows.add(at(busy, last), at(answered, last), Math.min(size, 2));
    rows.add(short, at(busy, last), at(answered, last));
    rows.add(short, at(others, last), at(gap, last));
    rows.add(short, at(others, first - 1), at(gap, first - 1));
    rows.add(short, at(slack, last));
    rows.add(at(ends, last), Math.min(size, 2));
    rows.add(at(sounds, last), at(habits, last));
    rows.add(
      at(repeats.retrace, last) - (last - first),
      at(repeats.retraced, last),
      at(repeats.overlap, last),
    );
    for (const column of [1, 2])
      rows.add(binOf(evidence.prosody[last * WIDTH + COLUMN.sound + column] ?? NaN, [-3, -1, 1, 3, 6]));
    rows.add();
    for (let place = first; place <= Math.min(last, first + 30); place++) {
      rows.more(at(ids, place), -2);
      rows.more(at(ids, place), own(ids, place + 1));
    }
    rows.endRow();
  }
  return rows;
}
