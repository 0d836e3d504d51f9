/** A query's results: as hits, which can be asked further, and as rows. */
import type { Arc, ArcId, Seconds, Span } from '../graph/model.ts';
import type { CorpusIndex } from './corpus-index.ts';
import { evaluate } from './evaluate.ts';
import type { Field } from './names.ts';
import { spanOf } from './relations.ts';

export interface Hit extends Field {
  readonly first: number;
  readonly last: number;
}

/** A hit as emuR writes it: times in milliseconds, and an `end` of 0 for events. */
export interface Row {
  readonly labels: string;
  readonly start: number | null;
  readonly end: number | null;
  readonly session: string;
  readonly bundle: string;
  readonly level: string;
  readonly attribute: string;
  readonly start_item_id: number;
  readonly end_item_id: number;
}

/** What emuR calls the session of recordings that come in none. */
const ONLY_SESSION = '0000';

/** In order of recording, then of place. */
export function findHits(index: CorpusIndex, query: string): Hit[] {
  const { tier, attribute, matches } = evaluate(index, query);
  return matches.map(({ first, last }) => ({ tier, attribute, first, last }));
}

export function labelsOf(index: CorpusIndex, { tier, attribute, first, last }: Hit, glue = '->'): string {
  if (first === last) return index.valueOf(tier, first, attribute);
  return index
    .run(first, last)
    .map((item) => index.valueOf(tier, item, attribute))
    .join(glue);
}

export function arcsOf(index: CorpusIndex, { first, last }: Hit): ArcId[] {
  return index.run(first, last).map((item) => index.arc(item).id);
}

/** The stretch from which a hit's track values come. For events, it is the first one's instant. */
export function stretchOf(index: CorpusIndex, hit: Hit): Span | null {
  return spanOf(index, hit.tier.kind === 'event' ? { first: hit.first, last: hit.first } : hit);
}

export function rowOf(index: CorpusIndex, hit: Hit): Row {
  const { recording, graph } = index.recordingOf(hit.first);
  const span = stretchOf(index, hit);
  const idOf = (item: number): number => Number(index.arc(item).attributes['emu:id'] ?? index.arc(item).id);
  return {
    labels: labelsOf(index, hit),
    start: span && span.start * 1000,
    end: span && (hit.tier.kind === 'event' ? 0 : endOf(index, hit, span.end) * 1000),
    session: graph.header.extras['emu:session'] ?? ONLY_SESSION,
    bundle: graph.header.extras['emu:bundle'] ?? recording,
    level: hit.tier.name,
    attribute: hit.attribute,
    start_item_id: idOf(hit.first),
    end_item_id: idOf(hit.last),
  };
}

/** Where an Emu file lets two segments share a sample, the graph gives it to the second, and emuR to both. */
function endOf(index: CorpusIndex, { last }: Hit, end: Seconds): Seconds {
  const { graph } = index.recordingOf(last);
  const { sampleRate } = graph.header;
  let arc: Arc | undefined = index.arc(last);
  if (!sampleRate) return end;
  while (arc && graph.level(arc.level).kind === 'timeless')
    arc = graph.childrenOf(arc.id).find(({ id }) => graph.extentOf(id)?.end === end);
  return arc && 'emu:shares-sample' in arc.attributes
    ? (Math.round(end * sampleRate + 0.5) + 0.5) / sampleRate
    : end;
}
