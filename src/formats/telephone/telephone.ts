/** The transcripts of LDC's CALLHOME and Fisher telephone speech: `12.5 14.25 A: text`. */
import type { Arc, ArcId, NodeId, Seconds } from '../../graph/model.ts';
import { Damage, quote } from '../diagnostics.ts';
import { FIT, type Format, type NamedGraph, type WriteJob } from '../format.ts';
import { checkOrder } from '../nist/recordings.ts';
import { parseInline } from '../sgml/inline.ts';
import type { Source } from '../source.ts';
import { SpeechBuilder } from '../speech/speech-builder.ts';
import { SpeechView } from '../speech/speech-view.ts';
import { type Dialect, oneLine } from '../speech/tokens.ts';
import { formatNumber, parseTime } from '../text/numbers.ts';

const LINE = /^(?:[*+]\s+)?(-?[\d.,]\S*)\s+(-?[\d.,]\S*)\s+([^\s:]+):(?:\s+|$)/;
const SIGN = /[[{()/*#<&-]/;
const COMMENTS = 'telephone:comments';

const dialect: Dialect = { attribute: 'ldc-text', parse: (text) => parseInline(withoutSigns(text)) };

function withoutSigns(text: string): string {
  if (!SIGN.test(text)) return text;
  return (
    text
      .replace(/\[\[[^[\]]*\]\]|\{[^{}<]*\}|\[[^[\]<=]*\]|\(\(|\)\)|\/\/|\*\*|(?<!\S)(?:--|#+)(?!\S)/g, ' ')
      // `<German words>` is no tag.
      .replace(/<\p{Lu}[\p{L}_]*\s([^<>=]*)>/gu, '$1')
      .replace(/(?<!\S)&(?=\p{L})/gu, '')
  );
}

interface Line {
  readonly start: Seconds;
  readonly end: Seconds;
  readonly speaker: string;
  text: string;
}

export const telephone: Format = {
  id: 'ldc-telephone',
  title: 'LDC telephone transcript',
  extensions: ['.ldc', '.txt'],
  keeps: "Each stretch's speaker, times and text; no word times or other tiers.",
  manyRecordings: false,
  roles: ['transcript', 'word', 'speaker'],
  sniff({ firstLines }) {
    const fitting = firstLines.filter((line) => LINE.test(line));
    if (fitting.length === 0 || fitting.length < firstLines.length / 4) return FIT.none;
    // Audacity's labels, which are parted by tabs, may start with a name and a colon too.
    return fitting.some((line) => /^\S+\t\S+\t(?![AB]\d?:)/.test(line)) ? FIT.possible : FIT.certain;
  },
  read,
  write,
};

function readLines(source: Source): { lines: Line[]; comments: string[] } {
  const lines: Line[] = [];
  const comments: string[] = [];
  let current: { text: string } | undefined;
  source.text.split('\n').forEach((raw, index) => {
    const text = raw.trim();
    if (!text) return;
    if (/^(#|;;)/.test(raw)) return void comments.push(text);
    const [head, from = '', to = '', speaker = ''] = LINE.exec(text) ?? [];
    try {
      if (head) {
        const line = {
          start: parseTime(from, 'start time'),
          end: parseTime(to, 'end time'),
          speaker,
          text: text.slice(head.length),
        };
        checkOrder(line.start, line.end);
        lines.push((current = line));
      } else if (/^([*+]\s+)?\d+[.,]\d|^(\S+\s+){1,2}[AB]\d?:(\s|$)/.test(text)) {
        throw new Damage('expected a start time, an end time and a speaker with a colon');
      } else if (current) current.text += ` ${text}`;
      else if (index < 5) source.warn(`${quote(text)} was taken for a heading`, index + 1);
      else source.error('this text belongs to no turn', index + 1);
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      source.error(error.message, index + 1);
      current = { text: '' };
    }
  });
  return { lines, comments };
}

function read(source: Source): NamedGraph[] {
  const { lines, comments } = readLines(source);
  if (lines.length === 0) source.warn('the file holds no turns');
  const speech = new SpeechBuilder('utterance', ['turn']);
  const { builder } = speech;
  const turns: { speaker: string; from: NodeId; to: NodeId; end: Seconds; parts: ArcId[] }[] = [];
  const latest = new Map<string, (typeof turns)[number]>();
  let reached = -Infinity;
  for (const { start, end, speaker, text } of lines.sort((a, b) => a.start - b.start)) {
    // A long turn is cut into lines that touch, or between which nobody speaks.
    let turn = latest.get(speaker);
    const from = turn?.end === start ? turn.to : builder.node(start);
    const to = builder.node(end);
    if (!turn || !(turn.end === start || (turn.end === reached && reached < start))) {
      turns.push((turn = { speaker, from, to, end, parts: [] }));
      latest.set(speaker, turn);
    }
    const written = oneLine(text);
    const voice = speech.voice(speaker, channelOf(speaker));
    const attributes: Record<string, string> = {};
    attributes[dialect.attribute] = written;
    turn.parts.push(speech.add([from, to], dialect.parse(written), voice, attributes));
    turn.to = to;
    turn.end = end;
    reached = Math.max(reached, end);
  }
  for (const { speaker, from, to, parts } of turns) {
    const turn = builder.arc(
      speech.tier('turn'),
      from,
      to,
      speaker,
      speech.voice(speaker, channelOf(speaker)),
    );
    for (const part of parts) builder.dominate(turn, part);
  }
  return [
    {
      recording: source.stem,
      graph: speech.build(comments.length > 0 ? { [COMMENTS]: comments.join('\n') } : {}),
    },
  ];
}

/** `A1` is a second voice on side A of the call. */
function channelOf(speaker: string): string {
  return /^([AB])\d*$/.exec(speaker)?.[1] ?? '';
}

function write(graphs: readonly NamedGraph[], job: WriteJob): string {
  return graphs
    .flatMap(({ graph }) => {
      const view = new SpeechView(graph, job, false);
      const lines = view.stretches.map((stretch) => {
        const { arc, start, end, speaker = '', channel } = stretch;
        const name = speaker.replace(/[\s:]+/g, '_') || 'unknown';
        if (name !== speaker)
          job.losses.add('Speakers get names without spaces or colons, or "unknown"', speaker);
        if (channel !== (channelOf(name) || '1'))
          job.losses.add('Channels are known only by the speakers A and B');
        const isTurn = ({ label }: Arc): boolean => label === speaker;
        for (const turn of graph.parentsOf(arc.id).filter(isTurn)) {
          view.kept.arc(turn);
          view.kept.child(turn, graph.arc(arc.id));
        }
        const wording = view.wording(stretch, dialect);
        const text = oneLine(wording.original ?? wording.text);
        view.compare(stretch, wording, dialect.parse(text).tokens);
        return `${formatNumber(start ?? 0, 2)} ${formatNumber(end ?? 0, 2)} ${name}: ${text}`.trimEnd();
      });
      view.kept.report({ attributes: ['speaker', 'channel', dialect.attribute] });
      return [...(graph.header.extras[COMMENTS]?.split('\n') ?? []), ...lines];
    })
    .map((line) => `${line}\n`)
    .join('\n');
}
