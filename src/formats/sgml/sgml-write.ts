import type { Graph } from '../../graph/graph.ts';
import type { Arc, Seconds } from '../../graph/model.ts';
import type { NamedGraph, WriteJob } from '../format.ts';
import { stemOf } from '../names.ts';
import { hasTimes, SpeechView, type Stretch } from '../speech/speech-view.ts';
import { type Dialect, oneLine, type Token } from '../speech/tokens.ts';
import { formatNumber } from '../text/numbers.ts';
import { escape } from './inline.ts';
import { SPEAKER_KINDS } from './sgml-read.ts';

type Fields = Readonly<Record<string, string | undefined>>;

interface Block {
  readonly start: Seconds;
  readonly lines: readonly string[];
}

const time = (seconds: Seconds | null | undefined): string => formatNumber(seconds ?? 0, 3);
const capital = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
const inOrder = (blocks: Block[]): string[] =>
  blocks.sort((a, b) => a.start - b.start).flatMap(({ lines }) => lines);

function tag(name: string, fields: Fields): string {
  const pairs = Object.entries(fields).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${escape(value)}"`,
  );
  return `<${name}${pairs.join('')}>`;
}

/** Writes UTF or, unless `utf`, Hub-4's markup of 1996. */
export class SgmlWriter {
  private readonly graph: Graph;
  private readonly recording: string;
  private readonly job: WriteJob;
  private readonly dialect: Dialect;
  private readonly utf: boolean;
  private readonly view: SpeechView;
  private readonly types: Map<string | undefined, string | undefined>;

  constructor({ graph, recording }: NamedGraph, job: WriteJob, dialect: Dialect, utf: boolean) {
    [this.graph, this.recording, this.job, this.dialect, this.utf] = [graph, recording, job, dialect, utf];
    this.view = new SpeechView(graph, job, false);
    const kinds = new Map([...SPEAKER_KINDS].map(([kind, type]) => [type, kind]));
    this.types = new Map(graph.header.speakers.map(({ name, type = '' }) => [name, kinds.get(type)]));
  }

  write(): string {
    const { graph, view, utf } = this;
    const sections = new Map(this.arcsOn('section').map((arc): [Arc, Block[]] => [arc, []]));
    const loose: Block[] = [];
    for (const stretch of view.stretches) {
      const section = graph.parentsOf(stretch.arc.id).find((parent) => sections.has(parent));
      if (section) view.kept.child(section, graph.arc(stretch.arc.id));
      ((section && sections.get(section)) ?? loose).push(this.turn(stretch));
    }
    const blocks = this.backgrounds();
    for (const [arc, turns] of sections) {
      const { start = 0, end = 0 } = graph.extentOf(arc.id) ?? {};
      blocks.push(this.section(start, end, arc, turns));
    }
    const broadcast = !utf || sections.size > 0;
    if (broadcast && loose.length > 0)
      blocks.push(this.section(loose[0]?.start ?? 0, graph.end, undefined, loose));
    const body = inOrder(broadcast ? blocks : blocks.concat(loose));
    const attributes = ['speaker', 'mode', 'fidelity', 'topic', 'id', 'loudness', this.dialect.attribute];
    view.kept.report({
      attributes: utf ? [...attributes, 'channel', 'dialect'] : attributes,
      speakerTypes: utf,
    });
    return `${this.wrapped(body, broadcast).join('\n')}\n`;
  }

  private wrapped(body: string[], broadcast: boolean): string[] {
    const known = (key: string): string | undefined => this.graph.header.extras[`sgml:${key}`];
    const stated = known('audio_filename') ?? known('filename');
    const audio = stated && stemOf(stated) === this.recording ? stated : this.recording;
    const [scribe, program, version] = [known('scribe'), known('program'), known('version')];
    if (!this.utf) {
      const fields = {
        Filename: audio,
        Program: program,
        Scribe: scribe,
        Date: known('date'),
        Version: version,
      };
      return [tag('Episode', { ...fields, Version_Date: known('version_date') }), ...body, '</Episode>'];
    }
    const language = known('language') ?? 'unknown';
    const kind = broadcast ? 'bn_episode_trans' : 'conversation_trans';
    return [
      tag('utf', {
        dtd_version: 'utf-1.0',
        audio_filename: audio,
        language,
        scribe,
        version,
        version_date: known('version_date'),
      }),
      tag(
        kind,
        broadcast
          ? { program: program ?? audio, air_date: known('air_date') }
          : { recording_date: known('recording_date') },
      ),
      ...body,
      `</${kind}>`,
      '</utf>',
    ];
  }

  /** The placed arcs of the tiers of one name, which are all written. */
  private arcsOn(name: string): Arc[] {
    const { graph, view } = this;
    const levels = graph.levels.filter(
      (level) => level.name.toLowerCase() === name && (level.role ?? 'other') === 'other',
    );
    const arcs = levels.flatMap(({ id }) => graph.arcsOf(id)).filter(({ id }) => graph.extentOf(id));
    for (const arc of arcs) {
      view.kept.arc(arc);
      view.kept.timed(arc);
    }
    return arcs;
  }

  /** UTF's DTD lists the values that some fields may have. */
  private choice(
    value: string | undefined,
    legal: readonly string[],
    otherwise?: string,
  ): string | undefined {
    if (value === undefined || !this.utf) return value ?? otherwise;
    if (legal.includes(value.toLowerCase())) return value.toLowerCase();
    this.job.losses.add(`Values other than ${legal.join(', ')} are left out`, value);
    return otherwise;
  }

  private section(start: Seconds, end: Seconds, arc: Arc | undefined, turns: Block[]): Block {
    const { topic, id } = arc?.attributes ?? {};
    const type = this.choice(arc?.label, ['report', 'filler', 'nontrans'], this.utf ? 'report' : 'Story');
    const opening = this.utf
      ? tag('section', { type, startTime: time(start), endTime: time(end), topic, id })
      : tag('Section', { S_time: time(start), E_time: time(end), Type: type, Topic: topic, ID: id });
    return { start, lines: [opening, ...inOrder(turns), this.utf ? '</section>' : '</Section>'] };
  }

  private backgrounds(): Block[] {
    const sounds = this.arcsOn('background').flatMap(({ id }) => this.graph.extentOf(id) ?? []);
    const starts = new Set(sounds.map(({ arc, start }) => `${start} ${arc.label}`));
    return sounds.flatMap(({ arc, start, end }) => {
      const type = this.choice(arc.label, ['music', 'speech', 'other'], 'other') ?? '';
      const change = (at: Seconds, level: string): Block => ({
        start: at,
        lines: [
          this.utf
            ? tag('background', { startTime: time(at), type, level })
            : tag('Background', { Type: capital(type), Time: time(at), Level: capital(level) }),
        ],
      });
      const on = change(start, this.choice(arc.attributes.loudness, ['low', 'high'], 'high') ?? '');
      return start < end && starts.has(`${end} ${arc.label}`) ? [on] : [on, change(end, 'off')];
    });
  }

  private turn(stretch: Stretch): Block {
    const { dialect, view, utf } = this;
    const { arc, speaker, channel } = stretch;
    const wording = view.wording(stretch, dialect);
    let text = wording.original;
    if (text !== undefined && !hasTimes(stretch, wording, dialect.parse(text).tokens)) {
      this.job.losses.add('Codes and punctuation are left out where words were given other times', text);
      text = undefined;
    }
    text = oneLine(
      text ?? (wording.tokens.length > 0 ? this.timedText(stretch, wording.tokens) : escape(wording.text)),
    );
    view.compare(stretch, wording, dialect.parse(text).tokens);
    if (!speaker) this.job.losses.add('Turns that have no speaker are given the name "unknown"');
    const [start, end, name] = [time(stretch.start), time(stretch.end), speaker ?? 'unknown'];
    const mode = this.choice(arc.attributes.mode, ['planned', 'spontaneous']);
    const fidelity = this.choice(arc.attributes.fidelity, ['low', 'medium', 'high']);
    const voice = {
      speaker: name,
      spkrtype: this.types.get(speaker) ?? 'unknown',
      dialect: arc.attributes.dialect,
    };
    const opening = utf
      ? tag('turn', { ...voice, startTime: start, endTime: end, mode, fidelity, channel })
      : tag('Segment', { S_time: start, E_time: end, Speaker: name, Mode: mode, Fidelity: fidelity });
    return {
      start: stretch.start ?? 0,
      lines: [opening, text || (utf ? '<separator>' : ''), utf ? '</turn>' : '</Segment>'],
    };
  }

  /** Words with a mark at each boundary that has a time. Only UTF can show a gap between two words. */
  private timedText(stretch: Stretch, tokens: readonly Token[]): string {
    const mark = (at: Seconds): string =>
      this.utf ? `<time sec="${time(at)}"> ` : `<Sync Time=${time(at)}> `;
    let reached = stretch.start;
    const parts = tokens.map(({ label, start, end }, index) => {
      const closed = end !== undefined && end !== (tokens[index + 1]?.start ?? stretch.end);
      const before = start === undefined || start === reached ? '' : mark(start);
      reached = closed ? end : null;
      if (this.utf && closed && start !== undefined)
        return `${before}<wtime startTime="${time(start)}" endTime="${time(end)}">${escape(label)} `;
      return `${before}${escape(label)} ${closed ? mark(end) : ''}`;
    });
    return parts.join('');
  }
}
