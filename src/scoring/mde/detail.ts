/** The marks, confusions and trials of the outcomes that were counted. */
import type { Confusion, Mark, Token, Trial } from '../scorer.ts';
import { confidenceOf } from '../timeline/channels.ts';
import { tidySpan } from '../timeline/spans.ts';
import type { EventType, Located, Outcome } from './events.ts';
import { type Ground, judgedWords } from './tally.ts';

export function markOf(
  type: EventType,
  { reference, system }: Outcome,
  ground: Ground,
  channel: string,
): Mark {
  const placed = reference ?? system;
  const common = {
    span: placed ? tidySpan({ start: placed.start, end: Math.max(placed.start, placed.end) }) : null,
    channel,
    type: type.name,
    ...(reference && { reference: tokenOf(reference) }),
    ...(system && { system: tokenOf(system) }),
  };
  if (!reference || !system) return { kind: reference ? 'deletion' : 'insertion', ...common };
  if (judgedWords(type, reference, ground).join() !== judgedWords(type, system, ground).join())
    return { kind: 'substitution', displaced: true, ...common };
  return { kind: reference.event.subtype === system.event.subtype ? 'correct' : 'substitution', ...common };
}

function tokenOf({ event }: Located): Token {
  const confidence = confidenceOf(event);
  return {
    text: event.subtype,
    arc: event.arc.id,
    ...(event.speaker !== undefined && { speaker: event.speaker }),
    ...(confidence !== undefined && { confidence }),
  };
}

export function confusionOf({ type = '', reference, system }: Mark): Confusion {
  return {
    table: `${type} subtypes`,
    reference: reference?.text ?? '',
    system: system?.text ?? '',
    amount: 1,
  };
}

/** A detection is right if it has a partner, whatever its subtype; a boundary must also be on the right word. */
export function trialsOf(type: EventType, { reference, system, displaced }: Mark): Trial[] {
  if (system?.confidence === undefined) return [];
  const correct = reference !== undefined && !(type.boundary && displaced);
  return [{ type: type.name, confidence: system.confidence, correct, weight: 1 }];
}
