import type { Graph } from '../../graph/graph.ts';
import { type NodeId, type Seconds, tidyTime } from '../../graph/model.ts';
import { byStart, itemsOf, proposeUses, type Spoken, subtypeOf, withSpeakers } from '../../graph/roles.ts';
import type { NamedGraph, WriteJob } from '../format.ts';
import type { Losses } from '../losses.ts';
import { reportUnwritten } from '../unwritten.ts';
import { fileText, firstAlternatives, isAsRead, LineWriter } from './line-writer.ts';
import { EDIT, FILLER, IP, LEXEME, OBJECT_TYPES, type ObjectType, SPEAKER, SU } from './objects.ts';
import { missingPoints, missingUnits, turnsAround, voiceOf, withoutOverlaps } from './rttm-complete.ts';
import { bareTurns } from './turns.ts';

/** What the reader notes, in the header, on speakers and on arcs, so that a file is written back as it was. */
export const NINE_FIELDS = 'rttm:nine-fields';
export const INFO_CHANNEL = 'rttm:channel';
export const INFO_CONFIDENCE = 'rttm:confidence';
export const LOOKAHEAD = 'rttm:lookahead';

const NA = '<NA>';

/** The format's description and its validator spell two subtypes differently. */
const VALIDATOR_SPELLINGS = new Map([
  ['lip-smack', 'lipsmack'],
  ['propername', 'propernoun'],
]);

interface RttmObject {
  readonly type: ObjectType;
  readonly item: Spoken;
}

export function writeRttm(graphs: readonly NamedGraph[], job: WriteJob): string {
  const lines = graphs.flatMap((named) => recordingLines(named, job));
  return fileText('rttm', graphs, job, lines);
}

function recordingLines(named: NamedGraph, job: WriteJob): string[] {
  const { graph } = named;
  const out = new LineWriter('rttm', named, job.losses);
  const layout = job.setting('layout');
  const nine =
    layout === '9' || layout === 'events' || (layout === 'auto' && NINE_FIELDS in graph.header.extras);
  const objects = objectsOf(graph, job);
  const channels = objects.map(({ item }) => out.numberedChannel(item));

  const info = speakerInfo(graph, objects, channels, out, job).map((line) => (nine ? line : `${line} ${NA}`));
  const records = objects.map(({ type, item }, at) => {
    const { arc } = item;
    const worded = type === LEXEME || type.role === 'non-lex';
    const lookahead = arc.attributes[LOOKAHEAD];
    return [
      type.name,
      out.recording,
      channels[at],
      out.start(item) + star(graph, arc.from),
      type.instant ? NA : out.duration(item) + star(graph, arc.to),
      (worded && out.field(arc.label, 'words')) || NA,
      legalSubtype({ type, item }, out, job.losses) ?? NA,
      out.speaker(item.speaker) ?? NA,
      out.confidence(arc) ?? NA,
      ...(lookahead && layout === 'auto' ? [out.field(lookahead, 'times')] : nine ? [] : [NA]),
    ].join(' ');
  });
  if (layout !== 'events') return info.concat(records);

  const events = objects.flatMap(({ type, item: { arc, start, end } }, at) => {
    const event = (kind: string, time: Seconds, node: NodeId): { time: Seconds; line: string } => ({
      time,
      line: `${kind} ${at + 1} ${out.time(tidyTime(time))}${star(graph, node)} ${records[at]}`,
    });
    return type.instant
      ? event('obj', start, arc.from)
      : [event('beg', start, arc.from), event('end', end, arc.to)];
  });
  events.sort((a, b) => a.time - b.time);
  return info.map((line) => `${NA} ${NA} ${NA} ${line}`).concat(events.map(({ line }) => line));
}

function star(graph: Graph, node: NodeId): string {
  const { time, fake } = graph.node(node);
  return fake || time === null ? '*' : '';
}

function objectsOf(graph: Graph, { tiers, losses, setting }: WriteJob): RttmObject[] {
  const uses = { ...proposeUses(graph), ...tiers };
  const turns = bareTurns(graph, uses, losses, true);
  const verbatim = isAsRead('rttm', graph);
  const items = new Map(
    OBJECT_TYPES.map((type) => {
      if (type === SPEAKER) return [type, turns];
      const all = firstAlternatives(itemsOf(graph, type.role, uses));
      return [type, type.onWords && !verbatim ? withSpeakers(all, turns) : all];
    }),
  );
  const attributes = ['speaker', 'channel', 'subtype', 'confidence'];
  const arcs = [...items.values()].flat();
  reportUnwritten(graph, { arcs, attributes, speakerTypes: true, untimed: true }, losses);

  if (setting('records') === 'complete' && !verbatim) {
    const of = (type: ObjectType): Spoken[] => items.get(type) ?? [];
    const widened = turnsAround(of(LEXEME), withoutOverlaps(turns, losses), losses);
    items.set(SPEAKER, widened);
    items.set(SU, of(SU).concat(missingUnits(of(LEXEME), of(SU), widened, losses)));
    items.set(IP, of(IP).concat(missingPoints(of(EDIT), of(FILLER), of(IP), losses)));
    for (const [type, list] of items) reportOverlaps(type, list, losses);
    const stray = arcs.find(({ channel }) => !/^[12AB]$/i.test(channel));
    if (stray) losses.add("Channels are kept, but NIST's validator wants only 1 and 2", stray.channel);
  }
  return [...items]
    .flatMap(([type, list]) => list.map((item) => ({ type, item })))
    .sort((a, b) => a.item.start - b.item.start);
}

function reportOverlaps(type: ObjectType, items: readonly Spoken[], losses: Losses): void {
  const ends = new Map<string, Seconds>();
  for (const item of items.toSorted(byStart)) {
    if (item.start < (ends.get(voiceOf(item)) ?? -Infinity) - 0.001)
      losses.add(
        `One speaker's ${type.name} objects overlap; they are written, but NIST's validator refuses that`,
        item.arc.label,
      );
    ends.set(voiceOf(item), item.end);
  }
}

function speakerInfo(
  graph: Graph,
  objects: readonly RttmObject[],
  channels: readonly string[],
  out: LineWriter,
  job: WriteJob,
): string[] {
  const heard = new Map<string, Set<string>>(graph.header.speakers.map(({ name }) => [name, new Set()]));
  const listed = new Map(graph.header.speakers.map((speaker) => [speaker.name, speaker.attributes]));
  objects.forEach(({ type, item: { speaker = '' } }, at) => {
    if (type.role === 'no-score' || (job.setting('records') === 'plain' && !listed.has(speaker))) return;
    heard.set(speaker, (heard.get(speaker) ?? new Set<string>()).add(channels[at] ?? '1'));
  });
  return [...heard].flatMap(([name, used]) => {
    const kept = (key: string): string => out.field(listed.get(name)?.[key] ?? '', 'fields');
    const facts = `${out.legalType(out.statedType(name))} ${out.speaker(name) ?? NA} ${kept(INFO_CONFIDENCE) || NA}`;
    return (used.size > 0 ? [...used] : [kept(INFO_CHANNEL) || '1']).map(
      (channel) => `SPKR-INFO ${out.recording} ${channel} ${NA} ${NA} ${NA} ${facts}`,
    );
  });
}

function legalSubtype({ type, item }: RttmObject, out: LineWriter, losses: Losses): string | undefined {
  const { arc } = item;
  if (type === SPEAKER) {
    const lost = arc.label === item.speaker ? arc.attributes.subtype : undefined;
    if (lost)
      losses.add("The subtypes of single turns are left out; only their speaker's type is kept", lost);
    return undefined;
  }
  if (type.instant && item.end > item.start)
    losses.add(`Each ${type.name} is written as the instant of its start`);
  const stated = subtypeOf(arc, type.role);
  if (stated !== undefined && stated !== arc.label && type !== LEXEME && type.role !== 'non-lex')
    losses.add(`The labels of ${type.name} objects give way to their subtypes`, arc.label, arc.label ? 1 : 0);
  const given = (stated ?? (type === LEXEME ? 'lex' : arc.label)).toLowerCase().replaceAll(' ', '_');
  const spelled = VALIDATOR_SPELLINGS.get(given) ?? given;
  if (type.subtypes.includes(spelled)) return out.isOwn ? given : spelled;
  if (type.role === 'segment' && given === 'eval') return given;
  const fallback = type.subtypes.length > 0 ? 'other' : undefined;
  if (stated !== undefined)
    losses.add(`Subtypes that ${type.name} does not have become "${fallback ?? NA}"`, stated);
  return fallback;
}
