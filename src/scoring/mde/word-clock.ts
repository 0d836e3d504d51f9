/** Aligns the two sides' words, so that a system's times can be read on the reference's clock. */
import type { Seconds } from '../../graph/model.ts';
import type { Side } from '../timeline/channels.ts';
import { countBefore } from '../timeline/spans.ts';
import { isCompound, type Word, wordsWithin } from '../timeline/words.ts';
import { bestChain } from './chain.ts';
import { EVENT_TYPES, eventsOf } from './events.ts';

/** Words further apart than this, in seconds, are never aligned. */
const WORD_GAP = 1;
const BEAM = 10;
/** What aligned words earn for lying in events of one type, which settles ties among repeated words. */
const SAME_EVENT = { sameSubtype: 0.02, otherSubtype: 0.01 };
/** A fragment, filled pause or doubtful word costs this share of a lexical word's error. */
const LIGHT = { replaced: 0.1, single: 0.2 };
/** Sums of bonuses are rounded, and so ties are broken, in this order. */
const TYPES_BY_NAME = EVENT_TYPES.toSorted((a, b) => (a.name < b.name ? -1 : 1));

interface Tagged {
  readonly word: Word;
  /** Without the hyphens that mark a fragment. */
  readonly stem: string;
  readonly weight: number;
  /** For each type of event, the subtype of one that covers or ends on this word. */
  subtypes: (string | undefined)[] | undefined;
}

export interface Transcript {
  readonly side: Side;
  readonly words: readonly Word[];
}

export type Clock = (systemTime: Seconds) => Seconds;

/** Aligned words' edges coincide. Time stretches evenly between them, and only shifts beyond the outermost. */
export function wordClock(reference: Transcript, system: Transcript): Clock {
  const partners = bestChain(tagged(reference), tagged(system), {
    spanOf: ({ word }) => word,
    gap: WORD_GAP,
    beam: BEAM,
    paired,
    single: ({ word, weight }) => (word.type === 'lex' ? -weight : -LIGHT.single * weight),
  });
  let latest = -Infinity;
  const pairs = reference.words.flatMap((said, at) => {
    const heard = system.words[partners[at] ?? -1];
    return heard ? [{ said, heard, latestEnd: (latest = Math.max(latest, heard.end)) }] : [];
  });

  return (time) => {
    let at = countBefore(pairs, ({ latestEnd }) => latestEnd >= time);
    const next = pairs[at];
    while (at >= 0 && (pairs[at]?.heard.start ?? Infinity) > time) at--;
    const previous = pairs[at];
    const pin = ({ said, heard }: (typeof pairs)[number], edge: 'start' | 'end'): Pin => ({
      from: heard[edge],
      to: said[edge],
    });
    const left = previous && pin(previous, previous.heard.end > time ? 'start' : 'end');
    const right = next && pin(next, next.heard.start < time ? 'end' : 'start');
    if (left && right && time !== left.from)
      return left.to + ((time - left.from) * (right.to - left.to)) / (right.from - left.from);
    const nearest = left ?? right;
    return nearest ? nearest.to + (time - nearest.from) : time;
  };
}

/** A system time and the reference time that it stands for. */
interface Pin {
  readonly from: Seconds;
  readonly to: Seconds;
}

function tagged({ side, words }: Transcript): Tagged[] {
  const all = words.map((word): Tagged => {
    const stem = word.text.includes('-') ? word.text.replace(/^-+|(?<!-)-+$/g, '') : word.text;
    return { word, stem, weight: isCompound(stem) ? 2 : 1, subtypes: undefined };
  });
  TYPES_BY_NAME.forEach((type, slot) => {
    for (const { start, end, subtype } of eventsOf(side, type)) {
      const { first, last } = wordsWithin(words, start, end);
      for (let at = type.boundary ? last : first; at <= last; at++) {
        // An event before the first word tags the last, as it does in md-eval.
        const word = all.at(at);
        if (word) (word.subtypes ??= [])[slot] = subtype;
      }
    }
  });
  return all;
}

function paired(said: Tagged, heard: Tagged): number | undefined {
  const a = said.word;
  const b = heard.word;
  if (Math.min(a.end, b.end) - Math.max(a.start, b.start) + WORD_GAP <= 0) return undefined;
  let bonus = 0;
  for (let slot = 0; said.subtypes && heard.subtypes && slot < said.subtypes.length; slot++) {
    const subtype = said.subtypes[slot];
    const other = heard.subtypes[slot];
    if (subtype !== undefined && other !== undefined)
      bonus += subtype === other ? SAME_EVENT.sameSubtype : SAME_EVENT.otherSubtype;
  }
  if (a.type === b.type) {
    if (a.text === b.text || a.type === 'fp' || a.type === 'frag') return bonus;
    if (a.type !== 'lex') return bonus - LIGHT.replaced * said.weight;
  } else if (isPartOf(said, b) || isPartOf(heard, a)) return bonus;
  return bonus - Math.max(said.weight, heard.weight);
}

function isPartOf({ word, stem }: Tagged, whole: Word): boolean {
  return word.type === 'frag' && whole.type === 'lex' && stem !== '' && whole.text.includes(stem);
}
