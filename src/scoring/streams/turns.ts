/** A side's words by speaker's turn, within the regions that are scored. */
import type { Graph } from '../../graph/graph.ts';
import type { Span } from '../../graph/model.ts';
import { itemsOf, joinTouching, regionsOf, transcriptsOf } from '../../graph/roles.ts';
import type { Pair } from '../scorer.ts';
import type { Passage, Side } from '../wer/sides.ts';
import type { Term } from '../wer/terms.ts';
import { isChoice, type Item } from '../wer/words.ts';

/** Where words lie in no marked turn, a longer pause than this, in seconds, ends one. */
const TURN_PAUSE = 0.5;

export interface Turn extends Passage {
  /** The name that its marks share. */
  readonly name: string;
}

/** Each channel's transcripts, or its timed words gathered into their speakers' turns. */
export function turnsOf(side: Side, graph: Graph | undefined): Map<string, Turn[]> {
  return new Map(
    [...side.channels].map(([channel, passages]) => {
      const turns = side.kind === 'words' && graph ? gather(passages, channel, graph) : passages;
      return [channel, turns.map((turn, at) => ({ ...turn, name: `${channel}-${at + 1}` }))];
    }),
  );
}

function gather(passages: readonly Passage[], channel: string, graph: Graph): Passage[] {
  const words = passages.filter(({ ignored }) => !ignored);
  const speakers = new Set(words.map(({ source }) => source.speaker));
  const marked = [...itemsOf(graph, 'speaker'), ...transcriptsOf(graph)].filter(
    (turn) => turn.channel === channel && turn.speaker !== undefined && speakers.has(turn.speaker),
  );
  const spans = [...marked, ...words.map(({ source }) => source)].sort((a, b) => a.start - b.start);
  const turns = joinTouching(spans, marked.length > 0 ? 0 : TURN_PAUSE).map((source) => ({
    source,
    items: new Array<Item>(),
    ignored: false,
  }));
  for (const speaker of speakers) {
    const own = turns.filter(({ source }) => source.speaker === speaker);
    const spansOwn = own.map(({ source }) => source);
    for (const { source, items } of words)
      if (source.speaker === speaker) own[lastStartedBy(spansOwn, source.start)]?.items.push(...items);
  }
  return [...turns, ...passages.filter(({ ignored }) => ignored)].sort(
    (a, b) => a.source.start - b.source.start,
  );
}

/** The index of the last of some sorted spans to start at or before a time, or -1. */
export function lastStartedBy(spans: readonly Span[], time: number): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((spans[middle]?.start ?? 0) <= time) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export function holds({ start, end }: Span, time: number): boolean {
  return start <= time && time < end;
}

/** Tells whether a time lies outside the UEM. Without a UEM or a time, nothing does. */
export function outsideOf(pair: Pair): (channel: string, time: number) => boolean {
  const regions = pair.regions && regionsOf(pair.regions);
  return (channel, time) =>
    regions !== undefined &&
    !Number.isNaN(time) &&
    !regions.some((region) => region.channel === channel && holds(region, time));
}

/** The same words with other terms. */
export function withTerms(items: readonly Item[], change: (term: Term) => Term): Item[] {
  return items.map((item) => {
    if (isChoice(item)) return { branches: item.branches.map((branch) => withTerms(branch, change)) };
    const term = change(item.term);
    return term === item.term ? item : { ...item, term };
  });
}
