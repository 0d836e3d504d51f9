/** Divides a recording into the units that are aligned one by one. */
import type { Span } from '../../graph/model.ts';
import { regionsOf, type Spoken, STM_LABELS, UTTERANCE_ID } from '../../graph/roles.ts';
import type { Pair, Unscored } from '../scorer.ts';
import { itemsIn, type Passage, type Side } from './sides.ts';
import { foldCase } from './terms.ts';
import { type Item, longestCount, middleOf } from './words.ts';

export interface Unit {
  readonly channel: string;
  readonly reference: readonly Item[];
  readonly system: readonly Item[];
  /** Where the unit is one segment or utterance: its name, and the reference's arc if it has one. */
  readonly name?: string;
  readonly segment?: Spoken;
  /** Every word on both sides has its own times. */
  readonly timed?: boolean;
  /** Further groups that it counts towards. */
  readonly groups?: readonly (readonly [by: string, name: string])[];
}

export interface Division {
  readonly units: Unit[];
  readonly unscored: Unscored[];
  readonly notes: string[];
}

const LISTED_IDS = 5;

export function divide(pair: Pair, reference: Side, system: Side): Division {
  const division: Division = { units: [], unscored: [], notes: [...reference.notes, ...system.notes] };
  const isUntimed = ({ kind, channels }: Side): boolean => kind === 'untimed' && channels.size > 0;
  if (isUntimed(reference) || isUntimed(system)) {
    if (pair.regions) division.notes.push('The UEM was not used, since text without times is scored.');
    divideText(division, reference, system);
    return division;
  }
  const regions = pair.regions && regionsOf(pair.regions);
  let leftOut = 0;
  for (const { channel, said, heard } of pairChannels(reference, system)) {
    if (heard.length === 0 && pair.system)
      division.notes.push(`Channel ${channel} has no system output, so its words count as deletions.`);
    if (said.length === 0 && pair.reference)
      division.notes.push(`Channel ${channel} has no reference, so its words count as insertions.`);
    const scored = regions?.filter((region) => foldCase(region.channel) === foldCase(channel));
    const isOutside = (time: number): boolean => scored !== undefined && !covers(scored, time);
    const ignored = said.filter((passage) => passage.ignored).map(({ source }) => source);
    for (const { start, end } of ignored) division.unscored.push({ channel, start, end, reason: 'ignored' });
    const passages = said.map((passage) => {
      const { start, end } = passage.source;
      if (passage.ignored || !isOutside((start + end) / 2)) return passage;
      division.unscored.push({ channel, start, end, reason: 'outside the UEM' });
      return { ...passage, items: [], ignored: true };
    });
    const all = itemsIn(heard);
    const before = division.units.length;
    if (reference.kind === 'transcripts' && said.length > 0 && system.kind !== 'transcripts') {
      bySegment(division, passages, scored ? all.filter((item) => !isOutside(middleOf(item))) : all);
    } else if (reference.kind !== 'transcripts' || !bySameSegments(division, passages, heard)) {
      const isScored = (item: Item): boolean =>
        !isOutside(middleOf(item)) && !covers(ignored, middleOf(item));
      const timed = reference.kind === 'words' && system.kind === 'words';
      const spoken = reference.kind === 'words' ? itemsIn(passages).filter(isScored) : itemsIn(passages);
      division.units.push({ channel, reference: spoken, system: all.filter(isScored), timed });
    }
    if (!scored && ignored.length === 0) continue;
    leftOut += longestCount(all);
    for (const unit of division.units.slice(before)) leftOut -= longestCount(unit.system);
  }
  if (leftOut > 0)
    division.notes.push(`System words left out with the regions that are not scored: ${leftOut}.`);
  return division;
}

/** Each channel's passages on both sides. As in sclite, `a` is `A`. */
export function pairChannels(
  reference: Side,
  system: Side,
): { channel: string; said: readonly Passage[]; heard: readonly Passage[] }[] {
  const names = [...reference.channels.keys()];
  const named = (channel: string): string =>
    names.find((name) => !system.channels.has(name) && foldCase(name) === foldCase(channel)) ?? channel;
  const heard = new Map(
    [...system.channels].map(([channel, passages]) => [
      names.includes(channel) ? channel : named(channel),
      passages,
    ]),
  );
  return [...new Set([...names, ...heard.keys()])].map((channel) => ({
    channel,
    said: reference.channels.get(channel) ?? [],
    heard: heard.get(channel) ?? [],
  }));
}

function covers(spans: readonly Span[], time: number): boolean {
  return spans.some(({ start, end }) => start <= time && time < end);
}

function unitOf({ source, items }: Passage, system: readonly Item[], name: string): Unit {
  return { channel: source.channel, reference: items, system, name, segment: source };
}

/** As sclite: each segment takes the next words whose middle is before its end, and the last takes the rest. */
function bySegment({ units }: Division, segments: readonly Passage[], words: readonly Item[]): void {
  let next = 0;
  for (const [at, segment] of segments.entries()) {
    const first = next;
    // sclite holds a segment's times in 32 bits, which decides for a word that is centred on the end.
    const end = at === segments.length - 1 ? Infinity : Math.fround(segment.source.end);
    for (let word = words[next]; word && middleOf(word) < end;) word = words[++next];
    if (!segment.ignored)
      units.push(unitOf(segment, words.slice(first, next), segmentName(segment.source, at)));
  }
}

/** Pairs transcripts by their times, if each of the system's has those of one in the reference. */
function bySameSegments({ units }: Division, said: readonly Passage[], heard: readonly Passage[]): boolean {
  const timesOf = ({ source }: Passage): string => `${source.start} ${source.end}`;
  const { partners, unpaired } = pairBy(said, heard, timesOf);
  if (unpaired.length > 0) return false;
  for (const [at, segment] of said.entries()) {
    if (!segment.ignored)
      units.push(unitOf(segment, partners[at]?.items ?? [], segmentName(segment.source, at)));
  }
  return true;
}

function segmentName({ channel }: Spoken, at: number): string {
  return `${channel}-${at + 1}`;
}

/** Passages that share a key are paired in order. */
function pairBy(
  said: readonly Passage[],
  heard: readonly Passage[],
  keyOf: (passage: Passage) => string,
): { partners: (Passage | undefined)[]; unpaired: Passage[] } {
  const waiting = new Map<string, Passage[]>();
  for (const passage of heard) {
    const key = keyOf(passage);
    if (!waiting.get(key)?.push(passage)) waiting.set(key, [passage]);
  }
  const partners = said.map((passage) => waiting.get(keyOf(passage))?.shift());
  return { partners, unpaired: [...waiting.values()].flat() };
}

/** Pairs utterances by id, else line by line, else takes each side as one text. */
function divideText({ units, notes }: Division, reference: Side, system: Side): void {
  const inOrder = ({ channels }: Side): Passage[] => {
    const passages = [...channels.values()].flat();
    return channels.size > 1 ? passages.sort((a, b) => a.source.start - b.source.start) : passages;
  };
  const [said, heard] = [inOrder(reference), inOrder(system)];
  const idOf = ({ source }: Passage): string => source.arc.attributes[UTTERANCE_ID] ?? '';
  if (said.every(idOf) && heard.every(idOf)) {
    const { partners, unpaired } = pairBy(said, heard, (passage) => foldCase(idOf(passage)));
    for (const [at, passage] of said.entries())
      if (!passage.ignored) units.push(unitOf(passage, partners[at]?.items ?? [], idOf(passage)));
    for (const passage of unpaired)
      units.push(unitOf({ ...passage, items: [] }, passage.items, idOf(passage)));
    const tell = (passages: Passage[], sentence: string): void => {
      const ids = passages.slice(0, LISTED_IDS).map(idOf).join(', ');
      const more = passages.length > LISTED_IDS ? ` and ${passages.length - LISTED_IDS} more` : '';
      if (passages.length > 0) notes.push(`${sentence}: ${ids}${more}.`);
    };
    const missed = said.filter((_, at) => !partners[at]);
    tell(missed, 'Utterances that only the reference has count as deletions');
    tell(unpaired, 'Utterances that only the system has count as insertions');
    return;
  }
  const hasLines = reference.kind !== 'words' && system.kind !== 'words';
  if (heard.length === 0 || (hasLines && said.length === heard.length)) {
    for (const [at, passage] of said.entries())
      if (!passage.ignored)
        units.push(unitOf(passage, heard[at]?.items ?? [], idOf(passage) || `line ${at + 1}`));
    return;
  }
  if (said.length > 0)
    notes.push('The sides share neither times, ids nor a number of lines, so each was aligned as one text.');
  units.push({
    channel: (said[0] ?? heard[0])?.source.channel ?? '1',
    reference: itemsIn(said),
    system: itemsIn(heard),
  });
}

/** An STM segment's categories. */
export function categoriesOf({ arc }: Spoken): string[] {
  return arc.attributes[STM_LABELS]?.split(',').filter(Boolean) ?? [];
}
