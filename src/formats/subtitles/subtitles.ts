import { GraphBuilder } from '../../graph/builder.ts';
import { type ArcId, NO_ATTRIBUTES } from '../../graph/model.ts';
import { byStart, isIgnored, type Spoken } from '../../graph/roles.ts';
import type { LevelId } from '../../graph/template.ts';
import { AttributePool } from '../attribute-pool.ts';
import { FIT, type Format, type NamedGraph, type WriteJob } from '../format.ts';
import { segmentsOf } from '../nist/stm.ts';
import type { Source } from '../source.ts';
import { formatClock, parseClock, toTicks } from '../text/clock.ts';
import { cuesOf, type Dialect, isTiming } from './cues.ts';
import { escapeVtt, type Passage, passagesOf } from './markup.ts';

const HEAD = 'vtt:head';

const COMMON = {
  manyRecordings: false,
  roles: ['transcript', 'word', 'speaker'],
  settings: [
    {
      id: 'speakers',
      title: "Speakers' names",
      choices: [
        { value: 'named', title: 'In each cue' },
        { value: 'none', title: 'Left out' },
      ],
    },
  ],
} as const;

export const srt: Format = {
  ...COMMON,
  id: 'srt',
  title: 'SRT subtitles',
  extensions: ['.srt'],
  keeps: "Each segment's text and speaker, to the millisecond; no word times, other tiers or links.",
  sniff: ({ head }) =>
    /^\s*\d+:\d\d:\d\d(,\d+)?[^\S\n]*-->/m.test(head.slice(0, 4000)) ? FIT.likely : FIT.none,
  read: (source) => read(source, 'srt'),
  write: (graphs, job) => graphs.map((named) => write(named, job, 'srt')).join(''),
};

export const vtt: Format = {
  ...COMMON,
  id: 'vtt',
  title: 'WebVTT',
  extensions: ['.vtt'],
  keeps: "Each segment's text and voice, to the millisecond; no other tiers or links.",
  sniff({ head }) {
    if (/^\s*WEBVTT/i.test(head)) return FIT.certain;
    return /^[^\S\n]*[\d:]+:\d\d\.\d+[^\S\n]*-->/m.test(head.slice(0, 4000)) ? FIT.possible : FIT.none;
  },
  read: (source) => read(source, 'vtt'),
  write: (graphs, job) => graphs.map((named) => write(named, job, 'vtt')).join(''),
};

function read(source: Source, dialect: Dialect): NamedGraph[] {
  const { head, cues } = cuesOf(source, dialect);
  const builder = new GraphBuilder();
  const level = builder.level({ name: 'transcript', kind: 'segment', role: 'transcript' });
  const stamped = /<(\d+:)?\d\d:\d\d[.,]\d+>/.test(source.text);
  const words = stamped ? builder.level({ name: 'word', kind: 'segment', role: 'word' }) : undefined;
  const pool = new AttributePool();
  for (const { start, end, id, settings, lines, line } of cues) {
    const markup = lines.join('\n');
    const passages = passagesOf(markup, dialect);
    for (const passage of passages) {
      let attributes = passage.speaker ? pool.get('', passage.speaker.replaceAll('\n', ' ')) : NO_ATTRIBUTES;
      if (passages.length === 1 && markup !== markupOf(passage.text, passage.speaker, dialect))
        attributes = { ...attributes, [`${dialect}:markup`]: markup };
      if (settings) attributes = { ...attributes, [`${dialect}:settings`]: settings };
      if (id && dialect === 'vtt') attributes = { ...attributes, 'vtt:id': id };
      const cue = builder.segment(level, start, end, passage.text, attributes);
      if (words !== undefined && !addWords(builder, words, cue, passage))
        source.warn('a time stamp lies outside its cue or out of order, and was not used', line);
    }
  }
  if (dialect === 'vtt' && head) builder.header = { speakers: [], extras: { [HEAD]: head } };
  return [{ recording: source.stem, graph: builder.build() }];
}

/** Words are untimed but where a stamp stands between them. Tells whether every stamp was in order. */
function addWords(builder: GraphBuilder, level: LevelId, cue: ArcId, { pieces, speaker }: Passage): boolean {
  const { from, to } = builder.arcById(cue);
  const attributes = speaker ? { speaker } : NO_ATTRIBUTES;
  let [reached, text, sound] = [from, '', true];
  const flush = (until: number): void => {
    const labels = text.match(/\S+/g) ?? [];
    for (const word of builder.chain(level, reached, until, labels, attributes)) builder.dominate(cue, word);
    [reached, text] = [until, ''];
  };
  for (const piece of pieces) {
    const time = piece.stamp ? parseClock(piece.stamp, 'time stamp') : undefined;
    if (time !== undefined) {
      if (time >= (builder.timeOf(reached) ?? 0) && time <= (builder.timeOf(to) ?? 0))
        flush(builder.node(time));
      else sound = false;
    }
    text += piece.text;
  }
  flush(to);
  return sound;
}

function markupOf(text: string, speaker: string, dialect: Dialect): string {
  if (dialect === 'srt') return speaker ? `[${speaker}]: ${text}`.trimEnd() : text;
  return (speaker ? `<v ${escapeVtt(speaker)}>` : '') + escapeVtt(text);
}

function write({ graph }: NamedGraph, job: WriteJob, dialect: Dialect): string {
  const { losses } = job;
  const all = segmentsOf(graph, job, ['speaker']).sort(byStart);
  const segments = all.filter(({ arc }) => !isIgnored(arc));
  losses.add('Stretches that are not to be scored are left out', undefined, all.length - segments.length);
  const clock = (time: number): string =>
    formatClock(toTicks(time, 'milliseconds', losses), dialect === 'srt' ? ',' : '.');
  const oneLine = (text = ''): string => text.replace(/\s+|-->/g, ' ').trim();
  const cues = segments.map((segment, at) => {
    const { attributes } = segment.arc;
    const id = dialect === 'srt' ? String(at + 1) : oneLine(attributes['vtt:id']);
    const timing = `${clock(segment.start)} --> ${clock(segment.end)} ${oneLine(attributes[`${dialect}:settings`])}`;
    return `${[id, timing.trimEnd(), cueText(segment, job, dialect)].filter(Boolean).join('\n')}\n`;
  });
  if (dialect === 'srt') return cues.join('\n');
  const kept = graph.header.extras[HEAD] ?? '';
  const head = kept.startsWith('WEBVTT') && !kept.includes('-->') ? kept : 'WEBVTT';
  return [`${head}\n`, ...cues].join('\n');
}

function cueText({ arc, speaker: given = '' }: Spoken, job: WriteJob, dialect: Dialect): string {
  const { losses } = job;
  const named = job.setting('speakers') === 'named';
  const speaker = named ? given.replace(dialect === 'srt' ? /[\s\]]+/g : /\s+/g, ' ').trim() : '';
  if (speaker !== given) losses.add(named ? "Speakers' names are altered" : 'Speakers are left out', given);
  const says = (markup: string, text: string): boolean => {
    const [first, second] = passagesOf(markup, dialect);
    return !second && first?.text === text && first.speaker === speaker;
  };
  const kept = arc.attributes[`${dialect}:markup`];
  if (kept !== undefined && says(kept, arc.label) && tidy(kept) === kept) return kept;
  const text = tidy(arc.label);
  if (text !== arc.label) losses.add('Blank lines and spaces around lines are dropped', arc.label);
  const markup = markupOf(text, speaker, dialect);
  if (!says(markup, text)) losses.add('Text that looks like formatting will be taken for it', text);
  const lines = markup.split('\n');
  if (!lines.some(isTiming)) return markup;
  losses.add('In text that looks like the times of a cue, colons become points', text);
  return lines.map((line) => (isTiming(line) ? line.replace(/(?<=\d):(?=\d)/g, '.') : line)).join('\n');
}

function tidy(text: string): string {
  return text
    .split(/[\r\n]/)
    .map((line) => line.trim())
    .filter(Boolean)
    .join('\n');
}
