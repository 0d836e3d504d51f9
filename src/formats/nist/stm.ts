import type { Graph } from '../../graph/graph.ts';
import { type Attributes, NO_ATTRIBUTES } from '../../graph/model.ts';
import {
  byStart,
  joinTouching,
  proposeUses,
  speakerTurns,
  type Spoken,
  STM_LABELS,
  transcriptsOf,
  withSpeakers,
  wordsOf,
} from '../../graph/roles.ts';
import { AttributePool } from '../attribute-pool.ts';
import { FIT, type Format, type NamedGraph, type WriteJob } from '../format.ts';
import type { Source } from '../source.ts';
import { fitOfLines, readRecords } from '../text/fields.ts';
import { isNumber, parseNumber } from '../text/numbers.ts';
import { reportUnwritten } from '../unwritten.ts';
import { byRecording, compareText, fileText, firstAlternatives, LineWriter } from './line-writer.ts';
import { checkOrder, Recordings } from './recordings.ts';
import { holderAmong, voiceOf } from './rttm-complete.ts';

/** Words outside any turn make one segment until a pause of this many seconds, the RT-03 limit. */
const PAUSE = 0.3;

export const stm: Format = {
  id: 'stm',
  title: 'STM',
  extensions: ['.stm'],
  keeps: "Each segment's speaker, channel, categories and text; no word times, other tiers or links.",
  manyRecordings: true,
  roles: ['transcript', 'word', 'speaker'],
  sniff: (source) =>
    fitOfLines(source, FIT.likely, ([, , , start = '', end = '', first]) => {
      return parseNumber(start) <= parseNumber(end) && !(isNumber(first) && first?.includes('.'));
    }),
  read,
  write: (graphs, job) =>
    fileText(
      'stm',
      graphs,
      job,
      byRecording(graphs).flatMap((named) => recordingLines(named, job)),
    ),
};

function read(source: Source): NamedGraph[] {
  const recordings = new Recordings();
  const pool = new AttributePool();
  const labelled = new Map<string, Attributes>();
  const comments = readRecords(source, (fields) => {
    fields.expect(5, Infinity, 'file, channel, speaker, start, end, text');
    const end = fields.time(4, 'end time');
    const start = fields.time(3, 'start time');
    checkOrder(start, end);
    const [channel, speaker] = [fields.repeated(1), fields.repeated(2)];
    const hasLabels = fields.endsWith(5, '>') && fields.repeated(5).startsWith('<');
    const labels = hasLabels ? fields.repeated(5).slice(1, -1) : '';
    let attributes = pool.get(channel, speaker);
    if (labels) {
      const key = `${channel} ${speaker} ${labels}`;
      attributes = labelled.get(key) ?? { ...attributes, [STM_LABELS]: labels };
      labelled.set(key, attributes);
    }
    const recording = recordings.get(fields.repeated(0));
    recording.decimals = Math.min(recording.decimals, fields.decimals);
    recording.builder.segment(
      recording.level('transcript'),
      start,
      end,
      fields.rest(hasLabels ? 6 : 5),
      attributes,
    );
  });
  return recordings.finish('stm', comments);
}

function recordingLines(named: NamedGraph, job: WriteJob): string[] {
  const { losses } = job;
  const out = new LineWriter('stm', named, losses);
  const segments = segmentsOf(named.graph, job, ['speaker', 'channel', STM_LABELS]).sort(
    (a, b) => compareText(a.channel, b.channel) || byStart(a, b),
  );
  return segments.map((segment) => {
    const { arc, start, end, speaker } = segment;
    const text = arc.label.trim().replace(/[\r\n]+/g, ' ');
    if (text !== arc.label)
      losses.add('Line breaks become spaces, and spaces around a text are dropped', arc.label);
    if (!speaker) losses.add('Segments that have no speaker are given the name "unknown"');
    const labels = out.field(arc.attributes[STM_LABELS] ?? '', 'categories');
    // Without a label field, a first word in angle brackets would be taken for one.
    const marked = labels || text.startsWith('<') ? `<${labels}> ${text}` : text;
    const voice = `${out.recording} ${out.channel(segment)} ${out.speaker(speaker) ?? 'unknown'}`;
    return `${voice} ${out.time(start)} ${out.time(end)} ${marked}`.trimEnd();
  });
}

/** The transcripts and, for speakers who have none, their turns with the words that lie in them. */
export function segmentsOf(
  graph: Graph,
  { tiers, losses }: WriteJob,
  attributes: readonly string[],
  speakerTypes = false,
): Spoken[] {
  const uses = { ...proposeUses(graph), ...tiers };
  const allTurns = speakerTurns(graph, uses);
  // That another's transcript overlaps a segment says nothing of who speaks it.
  const wordlessTurns = allTurns.filter(({ arc }) => uses[arc.level]?.role !== 'transcript');
  const transcripts = withSpeakers(transcriptsOf(graph, uses), wordlessTurns);
  const heard = new Set(transcripts.map(({ speaker }) => speaker));
  const untold = ({ speaker }: Spoken): boolean =>
    heard.size === 0 || (speaker !== undefined && !heard.has(speaker) && !heard.has(undefined));
  const words = withSpeakers(firstAlternatives(wordsOf(graph, uses)), allTurns).filter(untold);
  const wordArcs = new Set(words.map(({ arc }) => arc));
  const turns = allTurns.filter((turn) => untold(turn) && !wordArcs.has(turn.arc));
  const arcs = transcripts.concat(words, turns);
  reportUnwritten(graph, { arcs, attributes, speakerTypes }, losses);
  losses.add('Words are joined into segments, and lose their own times', undefined, words.length);

  const texts = new Map<Spoken, string[]>(turns.map((turn) => [turn, []]));
  const turnOf = holderAmong(turns);
  const loose = words.filter((word) => {
    const middle = (word.start + word.end) / 2;
    const turn = turnOf({ ...word, start: middle, end: middle });
    return !(turn && texts.get(turn)?.push(word.arc.label));
  });
  const runs = joinTouching(loose, PAUSE);
  const byFirstWord = new Map(runs.map((run) => [run.arc, run]));
  const current = new Map<string, string[]>();
  for (const word of loose) {
    const run = byFirstWord.get(word.arc);
    const labels = run ? [] : (current.get(voiceOf(word)) ?? []);
    if (run) texts.set(run, labels);
    labels.push(word.arc.label);
    current.set(voiceOf(word), labels);
  }
  const joined = [...texts].map(([span, labels]) => ({
    ...span,
    arc: { ...span.arc, label: labels.filter(Boolean).join(' '), attributes: NO_ATTRIBUTES },
  }));
  return transcripts.concat(joined);
}
