/** The no-score zones that reference objects cast round themselves. */
import type { Seconds, Span } from '../../graph/model.ts';
import { byMiddle, type Timed } from './channels.ts';
import { HAIR, union } from './spans.ts';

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
    if (of === 'source' && step === 1 && depth.source === 1) {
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
  return union(zones);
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
