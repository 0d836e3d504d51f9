/** Pairs the reference's events of one type with the system's. */
import type { Span } from '../../graph/model.ts';
import type { MdeSettings } from '../settings.ts';
import { HAIR, holds, union } from '../timeline/spans.ts';
import { bestChain, type Rules } from './chain.ts';
import { type EventType, isUnannotated, type Located, type Outcome } from './events.ts';

/** In words or in seconds: how far apart a pair may lie, how much of an SU's end is compared, and the beam. */
const LIMITS = {
  word: { gap: 0.1, tail: 2, beam: 10 },
  time: { gap: 1, tail: 0.5, beam: 1 },
};
const SAME_SUBTYPE = 1.1;
const SAME_LAST_WORD = 1.001;

/** A pair earns its overlap, and a little more for the same subtype or last word. */
function rulesFor(type: EventType, align: MdeSettings['align']): Rules<Located> {
  const { gap, tail, beam } = LIMITS[align];
  const spanOf = (item: Located): Span => {
    const start = align === 'word' ? item.first : item.start;
    const end = align === 'word' ? item.last + 1 : item.end;
    return { start: type.name === 'SU' ? Math.max(start, end - tail) : start, end };
  };
  const paired = (reference: Located, system: Located): number | undefined => {
    const a = spanOf(reference);
    const b = spanOf(system);
    let gain = Math.min(a.end, b.end) - Math.max(a.start, b.start) + (type.name === 'IP' ? HAIR : 0) + gap;
    if (gain < 0) return undefined;
    if (reference.event.subtype === system.event.subtype) gain *= SAME_SUBTYPE;
    if (reference.last === system.last) gain *= SAME_LAST_WORD;
    // Scaled so that the allowance for a gap cannot earn more than the event is long.
    const length = a.end - a.start;
    return (gain * Math.max(length, HAIR)) / (length + gap);
  };
  return { spanOf, gap, beam, paired, single: () => 0 };
}

/**
 * The outcomes that are scored. A system event that finds no partner is excused if it reaches outside the
 * `evaluated` spans, or lies in an SU that the reference leaves unannotated.
 */
export function matchEvents(
  type: EventType,
  references: readonly Located[],
  systems: readonly Located[],
  evaluated: readonly Span[],
  align: MdeSettings['align'],
): Outcome[] {
  const partners = bestChain(references, systems, rulesFor(type, align));
  const taken = new Set(partners);
  const isBlind = ({ event }: Located): boolean => type.name === 'SU' && isUnannotated(event);
  const blind = union(references.filter(isBlind));
  const outcomes: Outcome[] = [];
  references.forEach((reference, at) => {
    if (!isBlind(reference)) outcomes.push({ reference, system: systems[partners[at] ?? -1] });
  });
  systems.forEach((system, at) => {
    if (taken.has(at) || holds(blind, system.middle)) return;
    if (holds(evaluated, system.event.start, system.event.end, HAIR))
      outcomes.push({ reference: undefined, system });
  });
  return outcomes;
}
