import { GraphBuilder } from '../../graph/builder.ts';
import { type Arc, type Attributes, isBookkeeping } from '../../graph/model.ts';
import { byStart, utterancesOf } from '../../graph/roles.ts';
import type { LevelId } from '../../graph/template.ts';
import { Damage } from '../diagnostics.ts';
import { FIT, type Format, type NamedGraph, type WriteJob } from '../format.ts';
import { checkOrder } from '../nist/recordings.ts';
import { segmentsOf } from '../nist/stm.ts';
import type { Source } from '../source.ts';
import { eachRecord, type JsonRecord, scalarOf, timeOf } from '../text/json-records.ts';
import { parseJson } from '../text/json.ts';
import { reportUnwritten } from '../unwritten.ts';

const FIXED = new Set(['session_id', 'start_time', 'end_time', 'words']);

export const seglst: Format = {
  id: 'seglst',
  title: 'SegLST',
  extensions: ['.seglst.json', '.json'],
  keeps: "Each segment's speaker, text and attributes; no word times, other tiers or links.",
  manyRecordings: true,
  roles: ['transcript', 'word', 'speaker'],
  sniff: ({ head }) =>
    /^\s*\[\s*\{/.test(head) && /"(session_id|start_time)"\s*:/.test(head) ? FIT.certain : FIT.none,
  read,
  write(graphs, job) {
    const lines = graphs
      .flatMap((named) => recordsOf(named, job))
      .map((record) => `\n  ${JSON.stringify(record)}`);
    return `[${lines.join(',')}\n]\n`;
  },
};

function read(source: Source): NamedGraph[] {
  const sessions = new Map<string, { builder: GraphBuilder; segment?: LevelId; timeless?: LevelId }>();
  eachRecord(source, parseJson(source.text), [], (record) => {
    const [start, end] = [timeOf(record.start_time, 'start_time'), timeOf(record.end_time, 'end_time')];
    const text = scalarOf(record.words);
    if (text === undefined && (record.words !== undefined || record.speaker === undefined))
      throw new Damage('"words" is missing or is not text');
    if ((start === null) !== (end === null)) throw new Damage('only one of start_time and end_time is given');
    if (start !== null && end !== null) checkOrder(start, end);
    const name = (scalarOf(record.session_id) ?? source.stem).normalize();
    const session = sessions.get(name) ?? { builder: new GraphBuilder() };
    sessions.set(name, session);
    const { builder } = session;
    const kind = start === null ? 'timeless' : 'segment';
    const level = (session[kind] ??= builder.level({ name: 'transcript', kind, role: 'transcript' }));
    builder.arc(level, builder.node(start), builder.node(end), text ?? '', attributesOf(record));
  });
  return [...sessions].map(([recording, { builder }]) => ({ recording, graph: builder.build() }));
}

function attributesOf(record: JsonRecord): Attributes {
  const entries: [string, string][] = [];
  for (const key in record) {
    const value = record[key];
    if (!FIXED.has(key) && value !== null && value !== '')
      entries.push([key, scalarOf(value) ?? JSON.stringify(value)]);
  }
  return Object.fromEntries(entries);
}

function recordsOf({ recording, graph }: NamedGraph, job: WriteJob): JsonRecord[] {
  const names = new Set(graph.arcs().flatMap((arc) => Object.keys(arc.attributes)));
  const attributes = [...names].filter((name) => !FIXED.has(name) && !isBookkeeping(name));
  const recordOf = (arc: Arc, speaker: string | undefined, times: JsonRecord): JsonRecord => {
    if (speaker === undefined) job.losses.add('Segments that have no speaker are given the name "unknown"');
    const own = Object.entries(arc.attributes).filter(([name]) => attributes.includes(name));
    return {
      session_id: recording,
      speaker: speaker ?? 'unknown',
      ...times,
      words: arc.label,
      ...Object.fromEntries(own),
    };
  };
  const utterances = utterancesOf(graph, job.tiers);
  if (utterances.length > 0 && !utterances.some((arc) => graph.extentOf(arc.id))) {
    reportUnwritten(
      graph,
      { arcs: utterances.map((arc) => ({ arc })), attributes, untimed: true },
      job.losses,
    );
    return utterances.map((arc) => recordOf(arc, arc.attributes.speaker, {}));
  }
  return segmentsOf(graph, job, attributes)
    .sort(byStart)
    .map(({ arc, speaker, start, end }) => recordOf(arc, speaker, { start_time: start, end_time: end }));
}
