import type { Graph } from '../../graph/graph.ts';
import { type Arc, type Attributes, NO_ATTRIBUTES } from '../../graph/model.ts';
import { FIT, type Format, type NamedGraph, type WriteJob } from '../format.ts';
import { formatNumber } from '../text/numbers.ts';
import { type XmlAttributes, XmlWriter } from '../text/xml-writer.ts';
import { rootName } from '../text/xml.ts';
import * as keys from './keys.ts';
import { type Piece, timelineOf } from './timeline.ts';
import { TrsReader } from './trs-read.ts';

type Ids = ReadonlyMap<string | undefined, string>;

export const transcriber: Format = {
  id: 'trs',
  title: 'Transcriber',
  extensions: ['.trs'],
  keeps: "Turns, speakers and text, and Transcriber's own sections and events; no word times or other tiers.",
  manyRecordings: false,
  roles: ['transcript', 'word', 'speaker'],
  sniff: (source) => (rootName(source) === 'Trans' ? FIT.certain : FIT.none),
  read: (source) => [{ recording: source.stem, graph: new TrsReader(source).read() }],
  write: (graphs, job) => graphs.map((named) => write(named, job)).join(''),
};

function write({ recording, graph }: NamedGraph, job: WriteJob): string {
  const pieces = timelineOf(graph, job);
  const xml = new XmlWriter(job.losses, 'Trans SYSTEM "trans-14.dtd"');
  const kept = (names: readonly string[]): XmlAttributes =>
    Object.fromEntries(names.map((name) => [name, graph.header.extras[keys.keyOf(name)]]));
  const head = kept(keys.TRANS_ATTRIBUTES);
  xml.open('Trans', { ...head, audio_filename: head.audio_filename ?? recording });
  const topics = numbered(
    'to',
    pieces.flatMap(({ section }) => section?.arc.label || []),
  );
  if (topics.size > 0) {
    xml.open('Topics');
    for (const [desc, id] of topics) xml.leaf('Topic', { id, desc });
    xml.close();
  }
  const speakers = writeSpeakers(xml, graph, pieces, job);
  xml.open('Episode', kept(keys.EPISODE_ATTRIBUTES));
  for (const run of runsOf(pieces, (a, b) => a.section === b.section)) {
    const arc = run[0]?.section?.arc;
    const { type = 'report' } = legal(keys.SECTION_ATTRIBUTES, arc?.attributes);
    xml.open('Section', { type, topic: topics.get(arc?.label), ...timesOf(run) });
    for (const turn of runsOf(run, isSameTurn)) writeTurn(xml, turn, speakers);
    xml.close();
  }
  return xml.finish();
}

function writeSpeakers(xml: XmlWriter, graph: Graph, pieces: readonly Piece[], { losses }: WriteJob): Ids {
  const known = new Map(graph.header.speakers.map((speaker) => [speaker.name, speaker]));
  // Alone, speech needs no speaker; beside others it does.
  const heard = pieces.flatMap(({ voices }) =>
    [...voices.keys()].filter((name) => name !== undefined || voices.size > 1),
  );
  const ids = numbered('spk', [...known.keys(), ...heard]);
  if (ids.has(undefined)) losses.add('Segments that have no speaker are given the name "unknown"');
  xml.open('Speakers');
  for (const [name = 'unknown', id] of ids) {
    const { type: stated, attributes } = known.get(name) ?? {};
    const type = [...keys.SPEAKER_TYPES].find((names) => names.includes(stated ?? ''))?.[0];
    if (stated && !type) losses.add('Speaker types that Transcriber does not define are left out', stated);
    xml.leaf('Speaker', { id, name, type, ...legal(keys.SPEAKER_ATTRIBUTES, attributes, keys.keyOf) });
  }
  xml.close();
  return ids;
}

function isSameTurn(a: Piece, b: Piece): boolean {
  const [before, after] = [[...a.voices.keys()], [...b.voices.keys()]];
  const same = before.length === after.length && before.every((name, at) => name === after[at]);
  return same && !b.turns.some(({ start }) => start === b.start);
}

function writeTurn(xml: XmlWriter, pieces: readonly Piece[], speakers: Ids): void {
  const names = [...(pieces[0]?.voices.keys() ?? [])];
  const speaker = names.some((name) => name !== undefined)
    ? names.map((name) => speakers.get(name)).join(' ')
    : undefined;
  const style = legal(keys.TURN_ATTRIBUTES, pieces[0]?.turns[0]?.arc.attributes, keys.nameInGraph);
  xml.open('Turn', { speaker, ...style, ...timesOf(pieces) });
  for (const { start, voices, backgrounds } of pieces) {
    xml.leaf('Sync', { time: formatNumber(start, 3) });
    [...voices.values()].forEach((parts, at) => {
      if (voices.size > 1) xml.leaf('Who', { nb: at + 1 });
      for (const run of runsOf(parts, (a, b) => typeof a === 'string' && typeof b === 'string')) {
        if (typeof run[0] === 'object') writeEvent(xml, run[0]);
        else xml.markup(xml.escape(run.filter((part) => typeof part === 'string').join(' ')));
      }
    });
    for (const { arc, start: time } of backgrounds) {
      const [type, level] = [arc.label || 'other', arc.attributes.level].map((text) =>
        text?.replace(/[^\w .-]/g, '_'),
      );
      xml.leaf('Background', { time: formatNumber(time, 3), type, level });
    }
  }
  xml.close();
}

function writeEvent(xml: XmlWriter, { label: desc, attributes }: Arc): void {
  if (attributes.type === 'comment') xml.leaf('Comment', { desc });
  else if (attributes.type === 'vocal') xml.leaf('Vocal', { desc });
  else xml.leaf('Event', { desc, ...legal(keys.EVENT_ATTRIBUTES, attributes) });
}

function legal(
  allowed: keys.Legal,
  attributes: Attributes = NO_ATTRIBUTES,
  rename = (name: string) => name,
): XmlAttributes {
  return Object.fromEntries(
    Object.entries(allowed).map(([name, values]) => {
      const value = attributes[rename(name)];
      return [name, values.length === 0 || values.includes(value ?? '') ? value : undefined];
    }),
  );
}

function numbered(prefix: string, names: readonly (string | undefined)[]): Ids {
  return new Map([...new Set(names)].map((name, at) => [name, `${prefix}${at + 1}`]));
}

function timesOf(pieces: readonly Piece[]): XmlAttributes {
  return {
    startTime: formatNumber(pieces[0]?.start ?? 0, 3),
    endTime: formatNumber(pieces.at(-1)?.end ?? 0, 3),
  };
}

function runsOf<T>(items: readonly T[], belong: (earlier: T, later: T) => boolean): T[][] {
  const runs: T[][] = [];
  for (const item of items) {
    const last = runs.at(-1)?.at(-1);
    if (last !== undefined && belong(last, item)) runs.at(-1)?.push(item);
    else runs.push([item]);
  }
  return runs;
}
