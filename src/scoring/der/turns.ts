import type { Graph } from '../../graph/graph.ts';
import { type Seconds, tidyTime } from '../../graph/model.ts';
import { confidenceOf, type Timed } from '../timeline/channels.ts';
import { HAIR } from '../timeline/spans.ts';

export interface Voice {
  readonly name: string;
  /** Place among its side's speakers, in order of name. */
  index: number;
  readonly type: string;
}

/** A stretch of one voice, which overlaps no other of that voice. */
export interface Turn {
  readonly voice: Voice;
  readonly item: Timed;
  readonly type: string;
  readonly confidence: number | undefined;
  readonly start: Seconds;
  end: Seconds;
}

export interface Speech {
  readonly voices: readonly Voice[];
  /** In order of start. */
  readonly turns: readonly Turn[];
  /** The turns as they are after joining: their edges are the boundaries that collars go round. */
  readonly joined: readonly Timed[];
  /** How many turns overlapped an earlier one of the same speaker. */
  readonly doubled: number;
}

/** One side's speech. A speaker's overlapping turns count once, and pauses shorter than `bridge` as speech. */
export function speechOf(items: readonly Timed[], graph: Graph | undefined, bridge: Seconds): Speech {
  const types = new Map(graph?.header.speakers.map(({ name, type }) => [name, type]));
  const states = new Map<string, { voice: Voice; last: Turn | undefined; run: number }>();
  const turns: Turn[] = [];
  const joined: Timed[] = [];
  let doubled = 0;
  items.forEach((item) => {
    const name = item.speaker ?? 'unknown';
    const { subtype } = item.arc.attributes;
    // A turn made from a word has the word's subtype, which says nothing of the speaker.
    const ownType = subtype && graph?.level(item.arc.level).role === 'speaker' ? subtype : undefined;
    let state = states.get(name);
    if (!state) {
      const type = (types.get(name) ?? ownType ?? 'unknown').toLowerCase();
      states.set(name, (state = { voice: { name, index: 0, type }, last: undefined, run: -1 }));
    }
    if (item.end <= item.start) {
      joined.push(item);
      return;
    }
    const { voice, last } = state;
    const pause = last ? item.start - last.end : Infinity;
    const run = pause < -HAIR || (bridge > 0 && tidyTime(pause) < bridge) ? joined[state.run] : undefined;
    if (pause < -HAIR) doubled++;
    if (last && run) {
      const end = Math.max(run.end, item.end);
      joined[state.run] = { ...run, end, middle: (run.start + end) / 2 };
      last.end = Math.max(last.end, item.start);
    } else state.run = joined.push(item) - 1;
    const start = Math.max(item.start, last?.end ?? -Infinity);
    if (item.end <= start) return;
    const type = ownType?.toLowerCase() ?? voice.type;
    state.last = { voice, item, type, confidence: confidenceOf(item), start, end: item.end };
    turns.push(state.last);
  });
  const voices = [...states.values()].map(({ voice }) => voice).sort((a, b) => (a.name < b.name ? -1 : 1));
  voices.forEach((voice, index) => (voice.index = index));
  return { voices, turns: turns.sort((a, b) => a.start - b.start), joined, doubled };
}
