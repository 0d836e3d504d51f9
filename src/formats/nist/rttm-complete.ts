/** NIST's validator wants every word inside a turn and an SU of its speaker, which few labellers mark. */
import { NO_ATTRIBUTES } from '../../graph/model.ts';
import { byStart, joinTouching, type Spoken } from '../../graph/roles.ts';
import type { Losses } from '../losses.ts';

export function voiceOf({ channel, speaker }: Spoken): string {
  return `${channel} ${speaker ?? ''}`;
}

/** The turns, joined for each speaker who overlaps themselves. */
export function withoutOverlaps(turns: readonly Spoken[], losses: Losses): Spoken[] {
  // The gap is below zero so that turns that only touch stay apart.
  const joined = joinTouching(turns, -1e-9);
  losses.add("One speaker's turns that overlap are joined", undefined, turns.length - joined.length);
  return joined;
}

/** The interruption points that RTTM wants at the end of each edit and the start of each filler. */
export function missingPoints(
  edits: readonly Spoken[],
  fillers: readonly Spoken[],
  points: readonly Spoken[],
  losses: Losses,
): Spoken[] {
  const keyOf = (item: Spoken): string => `${voiceOf(item)} ${item.start}`;
  const added = new Map<string, Spoken>();
  for (const edit of edits) {
    const point = { ...standIn(edit, 'edit'), start: edit.end };
    added.set(keyOf(point), point);
  }
  for (const filler of fillers) {
    const label = added.has(keyOf(filler)) ? 'edit&filler' : 'filler';
    added.set(keyOf(filler), { ...standIn(filler, label), end: filler.start });
  }
  for (const point of points) added.delete(keyOf(point));
  losses.add('IPs are added, since RTTM wants one for each edit and filler', undefined, added.size);
  return [...added.values()];
}

/** The turns, widened or added to where a word lies outside its speaker's. */
export function turnsAround(words: readonly Spoken[], turns: readonly Spoken[], losses: Losses): Spoken[] {
  const outside = words.filter(notWithin(turns));
  losses.add(
    "Turns are widened or added, since RTTM wants each word inside one of its speaker's",
    outside[0]?.arc.label,
    outside.length,
  );
  const voices = new Set(outside.map(voiceOf));
  const touched = turns.filter((turn) => voices.has(voiceOf(turn)));
  const joined = joinTouching(touched.concat(outside.map((word) => standIn(word, ''))).sort(byStart));
  return turns
    .filter((turn) => !voices.has(voiceOf(turn)))
    .concat(joined)
    .sort(byStart);
}

/** An SU of the subtype `unannotated` for each run of words that lies in one turn and in no SU. */
export function missingUnits(
  words: readonly Spoken[],
  units: readonly Spoken[],
  turns: readonly Spoken[],
  losses: Losses,
): Spoken[] {
  const [unitOf, turnOf] = [holderAmong(units), holderAmong(turns)];
  const added: Spoken[] = [];
  const runs = new Map<string, { at: number; turn: Spoken | undefined }>();
  for (const word of words) {
    const [voice, turn] = [voiceOf(word), turnOf(word)];
    const run = runs.get(voice);
    const unit = run && run.turn === turn ? added[run.at] : undefined;
    if (unitOf(word)) runs.delete(voice);
    else if (run && unit) added[run.at] = { ...unit, end: Math.max(unit.end, word.end) };
    else runs.set(voice, { at: added.push(standIn(word, 'unannotated')) - 1, turn });
  }
  losses.add(
    'SUs of the subtype "unannotated" are added, since RTTM wants each word inside one',
    undefined,
    added.length,
  );
  return added;
}

/** Finds the span of an item's own speaker that holds it. Spans and items both come in order of start. */
export function holderAmong(spans: readonly Spoken[]): (item: Spoken) => Spoken | undefined {
  const longest = new Map<string, Spoken>();
  let next = 0;
  return (item) => {
    for (let span = spans[next]; span && span.start <= item.start; span = spans[++next]) {
      if (span.end >= (longest.get(voiceOf(span))?.end ?? -Infinity)) longest.set(voiceOf(span), span);
    }
    const span = longest.get(voiceOf(item));
    return span && item.end <= span.end ? span : undefined;
  };
}

function notWithin(spans: readonly Spoken[]): (item: Spoken) => boolean {
  const holderOf = holderAmong(spans);
  return (item) => !holderOf(item);
}

function standIn(word: Spoken, label: string): Spoken {
  return { ...word, arc: { ...word.arc, label, attributes: NO_ATTRIBUTES } };
}
