/** Counts outcomes in terms of events and in terms of reference words, for each reference speaker. */
import type { Counts } from '../scorer.ts';
import type { Word } from '../timeline/words.ts';
import type { EventType, Located, Outcome } from './events.ts';

export const TABLES = ['words', 'events'] as const;
export const COLUMNS = ['reference', 'deletions', 'insertions', 'substitutions'] as const;

type Table = (typeof TABLES)[number];
type Row = Record<(typeof COLUMNS)[number], number>;

/** Such as `SU.words.deletions`. */
export function countName(type: EventType, table: Table, column: keyof Row): string {
  return `${type.name}.${table}.${column}`;
}

/** The reference's words, and which of them are scored. */
export interface Ground {
  readonly words: readonly Word[];
  readonly scored: readonly boolean[];
}

/** The places of the words on which an event is judged. */
export function judgedWords({ boundary }: EventType, { first, last }: Located, { scored }: Ground): number[] {
  if (boundary) return scored.length > 0 ? [Math.max(0, last)] : [];
  const places: number[] = [];
  for (let at = first; at <= last; at++) if (scored[at]) places.push(at);
  return places;
}

export function tally(type: EventType, outcomes: readonly Outcome[], ground: Ground): Map<string, Counts> {
  const speakers = new Map<string, Record<Table, Row>>();
  const rowsOf = (speaker = 'unknown'): Record<Table, Row> => {
    let rows = speakers.get(speaker);
    if (!rows) speakers.set(speaker, (rows = { words: emptyRow(), events: emptyRow() }));
    return rows;
  };
  const onWords = new Map<number, { said: string[]; heard: string[] }>();
  const on = (at: number): { said: string[]; heard: string[] } => {
    let subtypes = onWords.get(at);
    if (!subtypes) onWords.set(at, (subtypes = { said: [], heard: [] }));
    return subtypes;
  };

  for (const { reference, system } of outcomes) {
    const { events } = rowsOf(reference ? reference.speaker : system && speakerUnder(system, ground.words));
    if (reference) events.reference++;
    if (!reference) events.insertions++;
    else if (!system) events.deletions++;
    else if (reference.event.subtype !== system.event.subtype) events.substitutions++;

    // A boundary without a partner can never be right, even on a word where the other side has one.
    if (reference) {
      const subtype = type.boundary && !system ? '' : reference.event.subtype;
      for (const at of judgedWords(type, reference, ground)) on(at).said.push(subtype);
    }
    if (!system) continue;
    for (const at of judgedWords(type, system, ground)) {
      if (type.boundary && !reference) rowsOf(ground.words[at]?.speaker).words.insertions++;
      else on(at).heard.push(system.event.subtype);
    }
  }

  for (const [at, { said, heard }] of onWords) {
    const { words } = rowsOf(ground.words[at]?.speaker);
    words.reference += said.length;
    words.deletions += Math.max(0, said.length - heard.length);
    words.insertions += Math.max(0, heard.length - said.length);
    words.substitutions += Math.min(said.length, heard.length) - inCommon(said, heard);
  }

  const counts = new Map<string, Counts>();
  for (const [speaker, { words, events }] of speakers) {
    const rows = { words: ground.words.length > 0 ? words : events, events };
    const entries = TABLES.flatMap((table) =>
      COLUMNS.map((column): [string, number] => [countName(type, table, column), rows[table][column]]),
    );
    counts.set(speaker, Object.fromEntries(entries));
  }
  return counts;
}

function emptyRow(): Row {
  return { reference: 0, deletions: 0, insertions: 0, substitutions: 0 };
}

function inCommon(said: readonly string[], heard: readonly string[]): number {
  const spare = heard.slice();
  for (const subtype of said) if (spare.includes(subtype)) spare.splice(spare.indexOf(subtype), 1);
  return heard.length - spare.length;
}

/** The speaker of all the reference words at an event, if they have but one. */
function speakerUnder({ first, last }: Located, words: readonly Word[]): string | undefined {
  const [word, ...others] = words.slice(Math.max(0, Math.min(first, last)), Math.max(first, last) + 1);
  return others.every(({ speaker }) => speaker === word?.speaker) ? word?.speaker : undefined;
}
