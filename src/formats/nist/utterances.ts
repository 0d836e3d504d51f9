/** Transcripts that have no times: one utterance a line, with its id last, first or nowhere. */
import { GraphBuilder } from '../../graph/builder.ts';
import { type Arc, attributeOf, NO_ATTRIBUTES } from '../../graph/model.ts';
import { byStart, isIgnored, UTTERANCE_ID, utterancesOf } from '../../graph/roles.ts';
import { quote } from '../diagnostics.ts';
import { FIT, type Format, type NamedGraph, type WriteJob } from '../format.ts';
import { baseName } from '../names.ts';
import type { Source } from '../source.ts';
import { reportUnwritten } from '../unwritten.ts';
import { fileText, LineWriter } from './line-writer.ts';
import { SOURCE } from './recordings.ts';
import { segmentsOf } from './stm.ts';

interface Utterance {
  readonly text: string;
  readonly id?: string;
}

const COMMON = { manyRecordings: true, roles: ['transcript', 'word', 'speaker'] } as const;

export const trn: Format = {
  ...COMMON,
  id: 'trn',
  title: 'sclite transcript',
  extensions: ['.trn'],
  keeps: "Each utterance's text and id; no times, other tiers or links.",
  sniff({ firstLines }) {
    const fitting = firstLines.filter((line) => parseTrn(line)).length;
    if (fitting === 0 || fitting < firstLines.length * 0.9) return FIT.none;
    // An STM line may end in a word in parentheses too, so a timed format that fits must win.
    return FIT.possible;
  },
  read: (source) => readLines('trn', source, parseTrn),
  write(graphs, job) {
    const lines = utterances('trn', graphs, job).map(({ text, id }) => {
      const plainId = id.replace(/[()]/g, '_');
      if (plainId !== id) job.losses.add('Parentheses in ids become "_"', id);
      if (text.startsWith(';;')) job.losses.add('Texts lose the ";;" that would make them comments', text);
      return `${text.replace(/^;;[;\s]*/, '')} (${plainId})`;
    });
    return fileText('trn', graphs, job, lines);
  },
};

// Any text fits these two, so neither is chosen by content: a damaged file would pass for a transcript.
export const kaldiText: Format = {
  ...COMMON,
  id: 'kaldi-text',
  title: 'Text with ids',
  extensions: ['.kaldi'],
  keeps: "Each utterance's id, then its text; no times, other tiers or links.",
  sniff: ({ name }) => (baseName(name) === 'text' ? FIT.possible : FIT.none),
  read: (source) =>
    readLines('kaldi-text', source, (line) => {
      const [id = ''] = line.split(/\s/, 1);
      return { id, text: line.slice(id.length).trim() };
    }),
  write: (graphs, job) =>
    utterances('kaldi-text', graphs, job)
      .map(({ text, id }) => `${`${id} ${text}`.trimEnd()}\n`)
      .join(''),
};

export const plainText: Format = {
  ...COMMON,
  id: 'text',
  title: 'Plain text',
  extensions: ['.text', '.txt'],
  keeps: "Each utterance's text; no ids, times, other tiers or links.",
  sniff: () => FIT.none,
  read: (source) => readLines('text', source, (text) => ({ text })),
  write: (graphs, job) =>
    utterances('text', graphs, job)
      .map(({ text }) => `${text}\n`)
      .join(''),
};

function parseTrn(line: string): Utterance | undefined {
  const open = line.lastIndexOf('(');
  const id = line.slice(open + 1, -1).trim();
  return open >= 0 && line.endsWith(')') && /^[^\s)]+$/.test(id)
    ? { text: line.slice(0, open).trim(), id }
    : undefined;
}

function readLines(
  format: string,
  source: Source,
  parse: (line: string) => Utterance | undefined,
): NamedGraph[] {
  const builder = new GraphBuilder();
  const level = builder.level({ name: 'transcript', kind: 'timeless', role: 'transcript' });
  const comments: string[] = [];
  const lineOfId = new Map<string, number>();
  const lines = source.text.split('\n');
  if (lines.at(-1) === '') lines.pop();
  for (const [at, untrimmed] of lines.entries()) {
    const line = untrimmed.trim();
    // Where nothing but their place pairs utterances, an empty line is an utterance too.
    if (line === '' && format !== 'text') continue;
    if (format === 'trn' && line.startsWith(';;')) {
      comments.push(line);
      continue;
    }
    const utterance = parse(line);
    const id = utterance?.id;
    const earlier = id === undefined ? undefined : lineOfId.get(id);
    if (!utterance) source.error('the line does not end in an utterance id in parentheses', at + 1);
    else builder.item(level, utterance.text, id === undefined ? NO_ATTRIBUTES : { [UTTERANCE_ID]: id });
    if (earlier) source.warn(`the id ${quote(id ?? '')} was already used on line ${earlier}`, at + 1);
    else if (id !== undefined) lineOfId.set(id, at + 1);
  }
  if (lines.length === 0) source.warn('the file holds no records');
  const kept = comments.length > 0 && { [`${format}:comments`]: comments.join('\n') };
  builder.header = { speakers: [], extras: { [SOURCE]: format, ...kept } };
  return [{ recording: source.stem, graph: builder.build() }];
}

/** An utterance that has no id gets one that starts with its speaker, as sclite's `-i rm` expects. */
function utterances(format: string, graphs: readonly NamedGraph[], job: WriteJob): Required<Utterance>[] {
  const { losses } = job;
  return graphs.flatMap((named) => {
    const out = new LineWriter(format, named, losses);
    return spokenArcs(named, job).map(({ arc, speaker }, at) => {
      const text = arc.label.trim().replace(/[\r\n]+/g, ' ');
      if (text !== arc.label.trim()) losses.add('Line breaks become spaces', arc.label);
      const given = attributeOf(arc.attributes, UTTERANCE_ID);
      if (format === 'text' && (given ?? speaker)) losses.add('Ids and speakers are left out');
      const number = String(at + 1).padStart(4, '0');
      const made = `${out.speaker(speaker) ?? 'unknown'}-${out.recording}-${number}`;
      return { text, id: given ? out.field(given, 'ids') : made };
    });
  });
}

function spokenArcs({ graph }: NamedGraph, job: WriteJob): { arc: Arc; speaker: string | undefined }[] {
  const all = utterancesOf(graph, job.tiers);
  if (all.every((arc) => graph.extentOf(arc.id))) {
    const segments = segmentsOf(graph, job, ['speaker', UTTERANCE_ID]).sort(byStart);
    const spoken = segments.filter(({ arc }) => !isIgnored(arc));
    job.losses.add('Times are left out', undefined, spoken.length);
    job.losses.add(
      'Stretches that are not to be scored are left out',
      undefined,
      segments.length - spoken.length,
    );
    return spoken;
  }
  const arcs = all.map((arc) => ({ arc, speaker: arc.attributes.speaker }));
  reportUnwritten(graph, { arcs, attributes: ['speaker', UTTERANCE_ID], untimed: true }, job.losses);
  return arcs;
}
