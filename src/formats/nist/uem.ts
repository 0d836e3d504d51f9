import type { Graph } from '../../graph/graph.ts';
import { regionsOf, type Spoken } from '../../graph/roles.ts';
import { AttributePool } from '../attribute-pool.ts';
import { FIT, type Format, type NamedGraph, type WriteJob } from '../format.ts';
import { stemOf } from '../names.ts';
import type { Source } from '../source.ts';
import { fitOfLines, readRecords } from '../text/fields.ts';
import { isNumber } from '../text/numbers.ts';
import { reportUnwritten } from '../unwritten.ts';
import { fileText, LineWriter } from './line-writer.ts';
import { checkOrder, Recordings } from './recordings.ts';

/** The audio file's path, where an RT-03 index gives that in place of the recording's name. */
const PATH = 'uem:path';
const AUDIO_PATH = /(\.sph|\/[^/]+\.(wav|flac))$/i;

export const uem: Format = {
  id: 'uem',
  title: 'UEM',
  extensions: ['.uem'],
  keeps: 'The regions to be scored, by channel; no labels.',
  manyRecordings: true,
  roles: ['region'],
  sniff: (source) =>
    fitOfLines(
      source,
      FIT.likely,
      (fields) => fields.length === 4 && isNumber(fields[2]) && isNumber(fields[3]),
    ),
  read,
  write: (graphs, job) =>
    fileText(
      'uem',
      graphs,
      job,
      graphs.flatMap((named) => recordingLines(named, job)),
    ),
};

function read(source: Source): NamedGraph[] {
  const recordings = new Recordings();
  const pool = new AttributePool();
  const comments = readRecords(source, (fields) => {
    fields.expect(4, 4, 'file, channel, start, end');
    const end = fields.time(3, 'end time');
    const start = fields.time(2, 'start time');
    checkOrder(start, end);
    const name = fields.text(0);
    const recording = recordings.get(AUDIO_PATH.test(name) ? stemOf(name) : name);
    if (AUDIO_PATH.test(name)) recording.extras[PATH] = name;
    recording.decimals = Math.min(recording.decimals, fields.decimals);
    recording.builder.segment(recording.level('region'), start, end, '', pool.get(fields.repeated(1)));
  });
  return recordings.finish('uem', comments);
}

function recordingLines(named: NamedGraph, { tiers, losses }: WriteJob): string[] {
  const { graph } = named;
  const out = new LineWriter('uem', named, losses);
  const regions = regionsOf(graph, tiers);
  reportUnwritten(graph, { arcs: regions, attributes: ['channel'] }, losses);
  for (const { arc } of regions) if (arc.label) losses.add('The labels of regions are left out', arc.label);
  const path = graph.header.extras[PATH] ?? '';
  const name = stemOf(path) === named.recording ? out.field(path, 'paths') : out.recording;
  const spans = regions.length > 0 ? regions : wholeRecording(graph);
  if (regions.length === 0) losses.add('No tier marks regions, so the whole annotation is written as one');
  return spans.map((span) => `${name} ${out.channel(span)} ${out.time(span.start)} ${out.time(span.end)}`);
}

function wholeRecording(graph: Graph): Pick<Spoken, 'start' | 'end' | 'channel'>[] {
  const channels = new Set(graph.arcs().map((arc) => arc.attributes.channel ?? '1'));
  const [start, end] = [graph.header.start ?? 0, graph.end];
  return [...(channels.size > 0 ? channels : ['1'])].map((channel) => ({ start, end, channel }));
}
