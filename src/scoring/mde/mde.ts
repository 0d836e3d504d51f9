/** Errors in structural metadata (SUs, edits, fillers and interruption points), as NIST's md-eval counts them. */
import { type Counts, errorsOf, type Figures, type Headline, type Scorer } from '../scorer.ts';
import type { MdeSettings } from '../settings.ts';
import { channelsOf } from '../timeline/channels.ts';
import { joinChannels, rate } from '../timeline/results.ts';
import { scoreChannel } from './channel.ts';
import { EVENT_TYPES, type EventType } from './events.ts';
import { COLUMNS, countName, TABLES } from './tally.ts';

export const mde: Scorer<MdeSettings> = {
  score(pair, settings, detail) {
    const channels = channelsOf(pair)
      .filter(({ reference, system }) =>
        EVENT_TYPES.some(({ role }) => reference.has(role) || system.has(role)),
      )
      .map((channel) => scoreChannel(channel, pair.regions !== undefined, settings, detail));
    const score = joinChannels(pair.recording, channels);
    return channels.length > 0
      ? score
      : { ...score, notes: ['Neither side has SUs, edits, fillers or IPs.'] };
  },
  figures: (counts) =>
    Object.fromEntries(typesIn(counts).map((type) => [type.name, figuresOf(type, counts)])),
  headlines(counts) {
    const types = typesIn(counts);
    return (types.length > 0 ? types : EVENT_TYPES.slice(0, 1)).map((type) => headlineOf(type, counts));
  },
  describe: ({ align }) => [
    align === 'word' ? 'events paired through aligned words' : 'events paired by time',
  ],
};

function typesIn(counts: Counts): EventType[] {
  return EVENT_TYPES.filter((type) => countName(type, 'events', 'reference') in counts);
}

function headlineOf(type: EventType, counts: Counts): Headline {
  const of = (column: (typeof COLUMNS)[number]): number => counts[countName(type, 'words', column)] ?? 0;
  return {
    name: type.name,
    unit: type.boundary ? 'events' : 'words',
    total: of('reference'),
    errors: {
      ...(type.subtypeCounts && { substitution: of('substitutions') }),
      deletion: of('deletions'),
      insertion: of('insertions'),
    },
  };
}

function figuresOf(type: EventType, counts: Counts): Figures {
  const headline = headlineOf(type, counts);
  const tables = TABLES.map((table): [string, Figures] => [
    table,
    Object.fromEntries(COLUMNS.map((column) => [column, counts[countName(type, table, column)] ?? 0])),
  ]);
  return { ...rate('errorRate', errorsOf(headline), headline.total), ...Object.fromEntries(tables) };
}
