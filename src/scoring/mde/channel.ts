/** Scores the SUs, edits, fillers and interruption points of one channel. */
import type { Span } from '../../graph/model.ts';
import { addCounts, type Counts, type Mark, type Trial } from '../scorer.ts';
import type { MdeSettings } from '../settings.ts';
import { type Channel, objectsOf, type Side } from '../timeline/channels.ts';
import type { ChannelScore } from '../timeline/results.ts';
import { Scope } from '../timeline/scope.ts';
import { HAIR, holds } from '../timeline/spans.ts';
import { spokenWords, type Word, wordsWithin } from '../timeline/words.ts';
import { zonesRound } from '../timeline/zones.ts';
import { confusionOf, markOf, trialsOf } from './detail.ts';
import { EVENT_TYPES, eventsOf, isUnannotated, type Located, type MetadataEvent } from './events.ts';
import { matchEvents } from './matching.ts';
import { tally } from './tally.ts';
import { type Clock, wordClock } from './word-clock.ts';

export function scoreChannel(
  channel: Channel,
  hasUem: boolean,
  settings: MdeSettings,
  detail: boolean,
): ChannelScore {
  const { name, reference, system } = channel;
  const words = spokenWords(reference);
  const align = words.length > 0 ? settings.align : 'time';
  const heard = align === 'word' ? spokenWords(system) : [];
  const clock =
    heard.length > 0 ? wordClock({ side: reference, words }, { side: system, words: heard }) : undefined;

  const scope = new Scope(channel, detail);
  const outside = EVENT_TYPES.flatMap(({ role }) => objectsOf(system, role)).filter(
    ({ start, end }) => !holds(scope.spans, start, end, HAIR),
  ).length;
  const notes = scope.describe(hasUem, counted(outside, 'system event'));
  const evaluated = narrow(scope, reference, words);
  notes.push(...scope.describeSlips());
  const ground = { words, scored: words.map(({ middle }) => holds(scope.spans, middle)) };
  if (reference.size === 0)
    notes.push(`The reference lacks channel ${name}, so every system event is an insertion.`);
  else if (words.length === 0)
    notes.push(
      `The reference has no words on channel ${name}, so events were paired by time and count as one word each.`,
    );
  if (system.size === 0)
    notes.push(`The system output lacks channel ${name}, so every reference event is a deletion.`);
  else if (align === 'word' && !clock)
    notes.push(`The system output has no words on channel ${name}, so its times were taken as they stand.`);

  const speakers = new Map<string, Counts>();
  let marks: Mark[] = [];
  let trials: Trial[] = [];
  for (const type of EVENT_TYPES) {
    const references = eventsOf(reference, type)
      .filter(({ start, end }) => holds(evaluated, start, end, HAIR))
      .map((event) => locate(event, words));
    const systems = eventsOf(system, type).map((event) => locate(event, words, clock));
    if (references.length === 0 && reference.size > 0) {
      const left = counted(systems.length, `system ${type.name}`);
      if (systems.length > 0)
        notes.push(
          `The reference has no ${type.name} to score on channel ${name}, so ${left} went unscored.`,
        );
      continue;
    }
    const outcomes = matchEvents(type, references, systems, evaluated, align);
    for (const [speaker, counts] of tally(type, outcomes, ground))
      speakers.set(speaker, { ...speakers.get(speaker), ...counts });
    if (!detail) continue;
    const own = outcomes.map((outcome) => markOf(type, outcome, ground, name));
    marks = marks.concat(own);
    trials = trials.concat(own.flatMap((mark) => trialsOf(type, mark)));
  }
  return {
    channel: name,
    counts: addCounts([...speakers.values(), { systemEventsOutside: outside }]),
    speakers,
    mapping: [],
    notes,
    marks: marks.sort((a, b) => (a.span?.start ?? 0) - (b.span?.start ?? 0)),
    unscored: scope.unscored,
    confusions: marks.map(confusionOf),
    trials,
  };
}

/** Leaves in `scope` the time in which words are scored, and gives the wider time in which events are. */
function narrow(scope: Scope, reference: Side, words: readonly Word[]): readonly Span[] {
  // A turn that was only pieced together from words has no boundaries of its own.
  const wordArcs = new Set(objectsOf(reference, 'word').map(({ arc }) => arc));
  const turns = objectsOf(reference, 'turn').filter(({ arc }) => !wordArcs.has(arc));
  const noScore = objectsOf(reference, 'no-score');
  const closed = zonesRound([...noScore, ...objectsOf(reference, 'no-metadata')], { words, turns });
  scope.exclude(objectsOf(reference, 'ignored'), 'no-score region');
  scope.excludeAsNist(closed, 'no-score region');
  const evaluated = scope.spans;
  const units = EVENT_TYPES.flatMap((type) => (type.name === 'SU' ? eventsOf(reference, type) : []));
  const doubtful = [...words.filter(({ type }) => type === 'un-lex'), ...units.filter(isUnannotated)];
  const certain = words.filter(({ type }) => type !== 'un-lex');
  const zones = zonesRound([...noScore, ...doubtful], { words: certain, turns });
  scope.excludeAsNist(zones, 'unannotated or uncertain words');
  return evaluated;
}

function locate(event: MetadataEvent, words: readonly Word[], clock?: Clock): Located {
  const start = clock ? clock(event.start) : event.start;
  const end = clock ? clock(event.end) : event.end;
  const { first, last } = wordsWithin(words, start, end);
  return {
    event,
    arc: event.arc,
    speaker: event.speaker,
    start,
    end,
    middle: start + (end - start) / 2,
    first,
    last,
  };
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
