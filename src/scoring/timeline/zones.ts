/** The no-score zones that reference objects cast round themselves. */
import type { Seconds, Span } from '../../graph/model.ts';
import { byMiddle, type Timed } from './channels.ts';
import { countBefore, HAIR } from './spans.ts';

/** What stops a zone from spreading. */
export interface Fences {
  readonly words: readonly Timed[];
  readonly turns: readonly Timed[];
}

interface Edge {
  readonly time: Seconds;
  readonly step: 1 | -1;
  readonly of: 'source' | 'word' | 'turn';
  readonly item: Timed;
}

/**
 * Each source, widened by up to `reach` on each side, but not into a word or across a turn's boundary. As in
 * md-eval, a zone that no word or boundary follows never ends.
 */
export function zonesRound(sources: readonly Timed[], fences: Fences, reach: Seconds = HAIR): Span[] {
  if (sources.length === 0) return [];
  const zones: { start: Seconds; end: Seconds }[] = [];
  const depth = { source: 0, word: 0, turn: 0 };
  let lastFence = 0;
  let spreading: (typeof zones)[number] | undefined;
  for (const { time, step, of } of edgesOf(sources, fences)) {
    depth[of] += step;
    if (
      of === 'source' &&
      step === 1 &&
      depth.source === 1 &&
      !(spreading && time <= spreading.end + reach)
    ) {
      spreading = { start: depth.word > 0 ? time : Math.max(lastFence, time - reach), end: Infinity };
      zones.push(spreading);
    }
    if (of === 'source' && depth.source === 0 && spreading) spreading.end = time + reach;
    if (of === 'turn' || (of === 'word' && depth.word === 0)) lastFence = time;
    if (spreading && depth.source === 0 && (of === 'turn' || depth.word > 0)) {
      spreading.end = Math.min(spreading.end, time);
      spreading = undefined;
    }
  }
  if (spreading) spreading.end = Infinity;
  return zones;
}

/** Where two or more turns are under way. A zone ends with a turn even if another starts at that instant. */
export function overlapZones(turns: readonly Span[]): Span[] {
  const spoken = turns.filter(({ start, end }) => end > start);
  const ends = Float64Array.from(spoken, ({ end }) => end).sort();
  const zones: Span[] = [];
  let [begun, since] = [0, 0];
  ends.forEach((end, ended) => {
    for (let turn = spoken[begun]; turn && turn.start < end; turn = spoken[++begun])
      if (begun - ended === 1) since = turn.start;
    if (begun - ended === 2) zones.push({ start: since, end });
  });
  return zones;
}

/**
 * The stretches that md-eval scores although it should not, because it misses one of two edges that coincide.
 * Where a zone starts just as scoring does, and outlasts the region, the rest of the region is scored. Where a
 * zone ends just as the region does, scoring runs on to the next zone, unless a region comes first.
 */
export function slips(regions: readonly Span[], zones: readonly Span[]): Span[] {
  return regions.flatMap(({ start, end }, place) => {
    const at = countBefore(zones, (zone) => zone.end >= end);
    const [before, zone, after] = [zones[at - 1], zones[at], zones[at + 1]];
    if (!zone || zone.start >= end) return [];
    if (zone.end === end)
      return after && after.start < (regions[place + 1]?.start ?? Infinity)
        ? [{ start: end, end: after.start }]
        : [];
    const coincides = zone.start === start || (zone.start > start && zone.start === before?.end);
    return coincides ? [{ start: zone.start, end }] : [];
  });
}

/** At one time, ends come before starts, and of two objects the longer comes first. */
function edgesOf(sources: readonly Timed[], { words, turns }: Fences): Edge[] {
  const edges: Edge[] = [];
  const add = (of: Edge['of'], items: readonly Timed[]): void => {
    for (const item of items) {
      if (item.end > item.start)
        edges.push({ time: item.start, step: 1, of, item }, { time: item.end, step: -1, of, item });
    }
  };
  add('source', sources);
  add('word', words);
  add('turn', turns);
  return edges.sort((a, b) => a.time - b.time || a.step - b.step || a.step * byMiddle(b.item, a.item));
}
