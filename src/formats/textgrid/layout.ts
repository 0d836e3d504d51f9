/** Spreads a graph over tiers that Praat accepts: one speaker a tier, no overlaps, no gaps. */
import type { Graph } from '../../graph/graph.ts';
import type { Span } from '../../graph/model.ts';
import { ALTERNATIVE, byStart, GAP } from '../../graph/roles.ts';
import { labelsAreSpeakers, speakerOf } from '../../graph/speakers.ts';
import type { Level } from '../../graph/template.ts';
import type { Placed } from '../../graph/time-index.ts';
import type { WriteJob } from '../format.ts';
import type { Losses } from '../losses.ts';
import { parseNumber } from '../text/numbers.ts';
import { reportUnwritten } from '../unwritten.ts';
import { type Entry, type Grid, TIER_END, TIER_START } from './grid.ts';

interface Lane {
  readonly level: Level;
  readonly name: string;
  readonly points: boolean;
  readonly entries: Entry[];
}

export function layOut(graph: Graph, { losses }: WriteJob): Grid {
  const placed = new Map(
    graph.levels.map((level) => [
      level,
      [...graph.membersOf(level.id)].flatMap((arc) => graph.extentOf(arc.id) ?? []).sort(byStart),
    ]),
  );
  reportUnwritten(graph, { arcs: [...placed.values()].flat(), attributes: ['speaker'] }, losses);
  const lanes = [...placed].flatMap(([level, items]) =>
    [...byVoice(level, items, losses)].flatMap(([name, own]) => lanesOf(level, name, own, losses)),
  );
  // Praat expects at least one tier.
  if (lanes.length === 0) {
    lanes.push({ level: { id: '', name: '', kind: 'segment' }, name: 'tier', points: false, entries: [] });
  }

  const stated = { start: graph.header.start ?? 0, end: graph.header.end ?? 0 };
  const domain = lanes
    .filter(({ level }) => !ownDomain(level))
    .reduce((span, lane) => widened(span, lane.entries), stated);
  const grid = domain.end > domain.start ? domain : { start: domain.start, end: domain.start + 1 };
  const tiers = lanes.map(({ level, name, points, entries }) => {
    const span = widened(ownDomain(level) ?? grid, entries);
    return { name, points, ...span, entries: points ? entries : filled(entries, span) };
  });
  return { ...grid, tiers };
}

/** A level's arcs under the names of their tiers, which follow the Montreal Forced Aligner: `Alice - words`. */
function byVoice(level: Level, items: readonly Placed[], losses: Losses): Map<string, Placed[]> {
  const channels = new Set(items.map(({ arc }) => arc.attributes.channel ?? '1'));
  const voices = new Map<string, Placed[]>();
  for (const item of items) {
    const speaker = speakerOf(item.arc, level);
    const voice =
      speaker ?? (channels.size > 1 ? `channel ${item.arc.attributes.channel ?? '1'}` : undefined);
    const named = voice === undefined || (voice === level.speaker && level.name.includes(voice));
    const name = named
      ? level.name
      : speaker && labelsAreSpeakers(level)
        ? speaker
        : `${voice} - ${level.name}`;
    const own = voices.get(name) ?? [];
    own.push(item);
    voices.set(name, own);
  }
  if (voices.size > 1)
    losses.add('Tiers with several speakers or channels are split into one for each', level.name);
  return voices.size > 0 ? voices : voices.set(level.name, []);
}

function lanesOf(level: Level, name: string, items: readonly Placed[], losses: Losses): Lane[] {
  const isEvent = level.kind === 'event';
  const lanes: Lane[] = [{ level, name, points: isEvent, entries: [] }];
  for (const { arc, start, end } of items) {
    const points = isEvent || start === end;
    // A turn needs no label of its own, but an empty interval would read as silence.
    const isTurn = level.role === 'speaker' && !(GAP in arc.attributes);
    const label = arc.label || (isTurn && speakerOf(arc, level)) || '';
    const text = label.replace(/\r\n?/g, '\n').replaceAll('\0', '');
    if (label.includes('\r')) losses.add('Carriage returns become line breaks', label);
    if (label.includes('\0')) losses.add('Null characters are left out', label);
    if (points && !isEvent) losses.add('Segments of no length become points on an extra tier', text);
    if (!points && text === '' && !(GAP in arc.attributes))
      losses.add('Segments with no label look like gaps');
    if (ALTERNATIVE in arc.attributes) losses.add('Alternatives become plain words', text);

    let lane = lanes.find((candidate) => {
      const last = candidate.entries.at(-1)?.end ?? -Infinity;
      return candidate.points === points && (points ? last < start : last <= start);
    });
    if (!lane) lanes.push((lane = { level, name: `${name} (${lanes.length + 1})`, points, entries: [] }));
    if (lane !== lanes[0] && points === isEvent) losses.add('Labels that overlap go on extra tiers', text);
    lane.entries.push({ start, end, text });
  }
  return lanes;
}

function ownDomain({ extras }: Level): Span | undefined {
  const [start, end] = [parseNumber(extras?.[TIER_START] ?? ''), parseNumber(extras?.[TIER_END] ?? '')];
  return start < end ? { start, end } : undefined;
}

function widened({ start, end }: Span, entries: readonly Entry[]): Span {
  return {
    start: Math.min(start, entries[0]?.start ?? start),
    end: Math.max(end, entries.at(-1)?.end ?? end),
  };
}

function filled(entries: readonly Entry[], span: Span): Entry[] {
  const all: Entry[] = [];
  let reached = span.start;
  for (const entry of entries) {
    if (entry.start > reached) all.push({ start: reached, end: entry.start, text: '' });
    all.push(entry);
    reached = entry.end;
  }
  if (span.end > reached) all.push({ start: reached, end: span.end, text: '' });
  return all;
}
