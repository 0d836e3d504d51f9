/** Each side of a pair as timed objects, channel by channel, in the form that DER and MDE both score. */
import type { Graph } from '../../graph/graph.ts';
import { type Arc, placeOf, type Seconds, type Span, tidyTime } from '../../graph/model.ts';
import { isIgnored, itemsOf, proposeUses, speakerTurns, type Spoken } from '../../graph/roles.ts';
import type { Role } from '../../graph/template.ts';
import type { Pair } from '../scorer.ts';
import { union } from './spans.ts';

export interface Timed extends Span {
  readonly arc: Arc;
  readonly speaker: string | undefined;
  readonly middle: Seconds;
}

const KINDS = [
  'word',
  'transcript',
  'su',
  'edit',
  'filler',
  'ip',
  'cb',
  'aside',
  'non-lex',
  'segment',
  'no-score',
  'no-metadata',
] as const satisfies readonly Role[];

/** `turn` is who speaks when, from whichever tiers tell; `ignored` is STM's mark for unscored time. */
export type Kind = (typeof KINDS)[number] | 'turn' | 'ignored';

/** One side's objects on one channel, each kind in order of start. */
export type Side = ReadonlyMap<Kind, readonly Timed[]>;

export interface Channel {
  readonly name: string;
  readonly reference: Side;
  readonly system: Side;
  /** This channel's lines of the UEM, if it has any. */
  readonly regions: readonly Span[] | undefined;
}

export function objectsOf(side: Side, kind: Kind): readonly Timed[] {
  return side.get(kind) ?? [];
}

export function byMiddle(a: Timed, b: Timed): number {
  return a.middle - b.middle || placeOf(a.arc) - placeOf(b.arc);
}

export function confidenceOf({ arc }: Timed): number | undefined {
  const stated = arc.attributes.confidence;
  return stated?.trim() && Number.isFinite(Number(stated)) ? Number(stated) : undefined;
}

/** Every channel that either side uses, in order of name. */
export function channelsOf(pair: Pair): Channel[] {
  const [reference, system] = [sidesOf(pair.reference), sidesOf(pair.system)];
  const regions = pair.regions ? itemsOf(pair.regions, 'region') : [];
  return [...new Set([...reference.keys(), ...system.keys()])].sort().map((name) => {
    const own = regions.filter(({ channel }) => channel === name);
    return {
      name,
      reference: reference.get(name) ?? new Map(),
      system: system.get(name) ?? new Map(),
      regions: own.length > 0 ? union(own) : undefined,
    };
  });
}

function sidesOf(graph: Graph | undefined): Map<string, Side> {
  const sides = new Map<string, Map<Kind, Timed[]>>();
  if (!graph) return sides;
  const add = (kind: Kind, items: readonly Spoken[]): void => {
    let channel: string | undefined;
    let list: Timed[] = [];
    items.forEach((item) => {
      if (item.channel !== channel) {
        channel = item.channel;
        const side = sides.get(channel) ?? new Map<Kind, Timed[]>();
        list = side.get(kind) ?? [];
        sides.set(channel, side.set(kind, list));
      }
      list.push(timed(item, item.start, tidyTime(item.end - item.start)));
    });
  };
  const uses = proposeUses(graph);
  const roles = new Set(Object.values(uses).map(({ role }) => role));
  add('turn', speakerTurns(graph, uses));
  for (const kind of KINDS) {
    if (!roles.has(kind)) continue;
    const items = itemsOf(graph, kind, uses);
    add(kind, items);
    if (kind !== 'transcript') continue;
    const ignored = items.filter(({ arc }) => isIgnored(arc));
    add('ignored', ignored);
  }
  return sides;
}

/**
 * The end and middle are left as floating point gives them from a start and a duration, as in NIST's tools, so
 * that a word whose middle lies on a boundary falls on the same side of it.
 */
export function timed({ arc, speaker }: Omit<Timed, 'middle'>, start: Seconds, duration: Seconds): Timed {
  return { arc, speaker, start, end: start + duration, middle: start + duration / 2 };
}
