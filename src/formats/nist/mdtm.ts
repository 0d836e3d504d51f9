import { tidyTime } from '../../graph/model.ts';
import { byStart, itemsOf, proposeUses, type Spoken, subtypeOf, withSpeakers } from '../../graph/roles.ts';
import type { Role } from '../../graph/template.ts';
import { AttributePool } from '../attribute-pool.ts';
import { Damage, quote } from '../diagnostics.ts';
import { FIT, type Format, type NamedGraph, type WriteJob } from '../format.ts';
import type { Losses } from '../losses.ts';
import type { Source } from '../source.ts';
import { fitOfLines, readRecords } from '../text/fields.ts';
import { isNumber } from '../text/numbers.ts';
import { reportUnwritten } from '../unwritten.ts';
import { fileText, HEADER_SETTINGS, isAsRead, isFrom, LineWriter } from './line-writer.ts';
import { CTM_TYPES, objectType, SPEAKER } from './objects.ts';
import { confidenceAt, endAfter, isMissing, Recordings } from './recordings.ts';
import { bareTurns } from './turns.ts';

/** The types besides `speaker`, with their subtypes. The first stands in for any other. */
export const SUBTYPES = new Map<Role, readonly [string, ...string[]]>([
  ['su', ['statement', 'question', 'backchannel', 'incomplete']],
  ['edit', ['none', 'repetition', 'revision', 'restart', 'complex']],
  ['filler', ['filled_pause', 'discourse_marker', 'explicit_editing_term']],
]);

export const mdtm: Format = {
  id: 'mdtm',
  title: 'MDTM',
  extensions: ['.mdtm'],
  keeps: 'Speaker turns and types, SUs, edits and fillers; no words, other tiers or links.',
  manyRecordings: true,
  roles: ['speaker', 'transcript', 'word', ...SUBTYPES.keys()],
  settings: HEADER_SETTINGS,
  sniff: (source) =>
    fitOfLines(source, FIT.certain, ([, , start, duration, type = '', , subtype]) => {
      if (subtype === undefined || CTM_TYPES.includes(subtype.toLowerCase())) return false;
      return isNumber(start) && isNumber(duration) && objectType(type) !== undefined;
    }),
  read,
  write(graphs, job) {
    const lines = graphs.flatMap((named) => recordingLines(named, job));
    // pyannote's files have no header, and its reader takes none.
    return fileText('mdtm', graphs, job, lines, !graphs.every(({ graph }) => isFrom('mdtm', graph)));
  },
};

function read(source: Source): NamedGraph[] {
  const recordings = new Recordings();
  const pool = new AttributePool();
  const comments = readRecords(source, (fields) => {
    fields.expect(7, 8, 'file, channel, start, duration, type, confidence, subtype, speaker');
    const type = objectType(fields.repeated(4));
    if (!type || (type !== SPEAKER && !SUBTYPES.has(type.role)))
      throw new Damage(`${quote(fields.text(4))} is not an MDTM type (speaker, su, edit or filler)`);
    if (type === SPEAKER && fields.count < 8) throw new Damage("the speaker's name is missing");
    const duration = fields.time(3, 'duration');
    const start = fields.time(2, 'start time');
    const times = { start: tidyTime(start), end: endAfter(start, duration) };
    const [channel, confidence] = [fields.repeated(1), confidenceAt(fields, 5)];
    const subtype = isMissing(fields.repeated(6)) ? '' : fields.repeated(6);
    const speaker = fields.repeated(7);
    if (start < 0) source.warn('a start time is negative', fields.line);

    const recording = recordings.get(fields.repeated(0));
    recording.decimals = Math.min(recording.decimals, fields.decimals);
    if (type !== SPEAKER)
      return recording.add(type, times, subtype, pool.get(channel, speaker, '', confidence));
    const known = recording.speakers.get(speaker) ?? { name: speaker, ...(subtype && { type: subtype }) };
    recording.speakers.set(speaker, known);
    recording.add(
      type,
      times,
      speaker,
      pool.get(channel, '', subtype === known.type ? '' : subtype, confidence),
    );
  });
  return recordings.finish('mdtm', comments);
}

function recordingLines(named: NamedGraph, { tiers, losses }: WriteJob): string[] {
  const { graph } = named;
  const out = new LineWriter('mdtm', named, losses);
  const uses = { ...proposeUses(graph), ...tiers };
  const turns = bareTurns(graph, uses, losses, false);
  const holders = isAsRead('mdtm', graph) ? [] : turns;
  const records = [
    ...turns.map((item): [Role, Spoken] => ['speaker', item]),
    ...[...SUBTYPES.keys()].flatMap((role) =>
      withSpeakers(itemsOf(graph, role, uses), holders).map((item): [Role, Spoken] => [role, item]),
    ),
  ].sort(([, a], [, b]) => byStart(a, b));
  const attributes = ['speaker', 'channel', 'subtype', 'confidence'];
  reportUnwritten(graph, { arcs: records.map(([, item]) => item), attributes, speakerTypes: true }, losses);

  return records.map(([role, item]) => {
    const isTurn = role === 'speaker';
    if (isTurn && !item.speaker) losses.add('Turns that have no speaker are given the name "unknown"');
    const speaker = out.speaker(item.speaker) ?? (isTurn ? 'unknown' : '');
    const ownTurn = graph.level(item.arc.level).role === 'speaker';
    const subtype = isTurn ? speakerType(item, ownTurn, out) : legalSubtype(role, item, out, losses);
    const place = `${out.recording} ${out.numberedChannel(item)} ${out.start(item)} ${out.duration(item)}`;
    return `${place} ${role} ${out.confidence(item.arc) ?? 'NA'} ${subtype} ${speaker}`.trimEnd();
  });
}

/** A turn may differ from its speaker's type, but a turn made from a word has the word's subtype. */
function speakerType({ arc, speaker }: Spoken, ownTurn: boolean, out: LineWriter): string {
  const stated = (ownTurn && arc.attributes.subtype) || out.statedType(speaker);
  return out.isOwn && stated ? out.field(stated, 'subtypes') : out.legalType(stated);
}

function legalSubtype(role: Role, { arc }: Spoken, out: LineWriter, losses: Losses): string {
  const legal = SUBTYPES.get(role) ?? ['NA'];
  const stated = subtypeOf(arc, role) ?? '';
  const given = stated.toLowerCase().replaceAll(' ', '_');
  if (legal.includes(given)) return given;
  if (out.isOwn) return out.field(stated, 'subtypes') || 'NA';
  losses.add(`Subtypes that MDTM's ${role} does not have become "${legal[0]}"`, stated);
  return legal[0];
}
