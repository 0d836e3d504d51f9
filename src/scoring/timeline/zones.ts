/** The no-score zones that reference objects cast round themselves. */
import type { Seconds, Span } from '../../graph/model.ts';
import { byMiddle, type Timed } from './channels.ts';
import { edgesInOrder } from './edge-order.ts';
import { HAIR } from './spans.ts';

/** What stops a zone from spreading. */
export interface Fences {
  readonly words: readonly Timed[];
  readonly turns: readonly Timed[];
}

interface Party extends Timed {
  readonly of: 'source' | 'word' | 'turn';
}

/**
 * Each source, widened by up to `reach` on each side, but not into a word or across a turn's boundary. As in
 * md-eval, a zone that no word or boundary follows never ends.
 */
export function zonesRound(sources: readonly Timed[], fences: Fences, reach: Seconds = HAIR): Span[] {
  if (sources.length === 0) return [];
  const zones: { start: Seconds; end: Seconds }[] = [];
  const depth = { source: 0, word: 0, turn: 0 };
  let [lastFence, lastSource] = [0, 0];
  let spreading: (typeof zones)[number] | undefined;
  for (const { time, step, item } of edgesInOrder(partiesOf(sources, fences))) {
    const { of } = item;
    depth[of] += step;
    if (
      of === 'source' &&
      step === 1 &&
      depth.source === 1 &&
      !(spreading && time <= lastSource + 2 * reach)
    ) {
      spreading = { start: depth.word > 0 ? time : Math.max(lastFence, time - reach), end: Infinity };
      zones.push(spreading);
    }
    if (of === 'source' && depth.source === 0 && spreading)
      [lastSource, spreading.end] = [time, time + reach];
    if (of === 'turn' || (of === 'word' && depth.word === 0)) lastFence = time;
    if (spreading && depth.source === 0 && (of === 'turn' || depth.word > 0)) {
      spreading.end = Math.min(spreading.end, time);
      spreading = undefined;
    }
  }
  if (spreading) spreading.end = Infinity;
  return zones;
}

/** Where two or more turns are under way. */
export function overlapZones(turns: readonly Timed[]): Span[] {
  const zones: Span[] = [];
  let [speaking, since] = [0, 0];
  for (const { time, step } of edgesInOrder(turns.filter(({ start, end }) => end > start).sort(byMiddle))) {
    speaking += step;
    if (step === 1 && speaking === 2) since = time;
    if (step === -1 && speaking === 1) zones.push({ start: since, end: time });
  }
  return zones;
}

/**
 * The regions without the zones, but with md-eval's slip: scoring cannot stop at the instant at which it began.
 * If the next edge does not begin it afresh, the time up to that edge is scored.
 */
export function withoutZones(regions: readonly Span[], zones: readonly Span[]): Span[] {
  const isZone = new Set(zones);
  const kept: Span[] = [];
  let [inRegion, inZone] = [0, 0];
  let since = Infinity;
  for (const { time, step, item } of edgesInOrder([...zones, ...regions])) {
    if (isZone.has(item)) inZone += step;
    else inRegion += step;
    if (inRegion > 0 && inZone === 0) since = time;
    else if (time > since && (inRegion === 0 || inZone > 0)) {
      kept.push({ start: since, end: time });
      since = Infinity;
    }
  }
  return kept;
}

function partiesOf(sources: readonly Timed[], { words, turns }: Fences): Party[] {
  const parties: Party[] = [];
  const add = (of: Party['of'], items: readonly Timed[]): void => {
    for (const { arc, speaker, start, end, middle } of items)
      if (end > start) parties.push({ arc, speaker, start, end, middle, of });
  };
  add('source', sources);
  add('word', words);
  add('turn', turns);
  return parties.sort(byMiddle);
}
