/** Reads Hub-4 transcripts of 1996 and 1997, and UTF, which grew out of them. */
import type { ArcId, Seconds } from '../../graph/model.ts';
import { Damage, quote } from '../diagnostics.ts';
import type { NamedGraph } from '../format.ts';
import { stemOf } from '../names.ts';
import { checkOrder } from '../nist/recordings.ts';
import type { Source } from '../source.ts';
import { SpeechBuilder } from '../speech/speech-builder.ts';
import { type Dialect, isInOrder, oneLine } from '../speech/tokens.ts';
import { parseTime } from '../text/numbers.ts';
import { attributesIn, TAG } from './inline.ts';

export const SPEAKER_KINDS = new Map(
  Object.entries({ male: 'adult_male', female: 'adult_female', child: 'child' }),
);

const WRAPPERS = ['utf', 'episode', 'bn_episode_trans', 'conversation_trans'];
const STRUCTURE = new Set([...WRAPPERS, 'section', 'segment', 'turn', 'background', 'comment']);
const OWN_FIELDS = new Set([
  's_time',
  'e_time',
  'starttime',
  'endtime',
  'speaker',
  'spkrtype',
  'channel',
  'type',
]);
const TIME_MARK = /<(?:sync|time)\s+\w+\s*=\s*["']?([^"'<>\s]*)/gi;

interface Tag {
  readonly name: string;
  readonly line: number;
  readonly values: ReadonlyMap<string, string>;
}

export function readSgml(source: Source, dialect: Dialect): NamedGraph[] {
  return [new SgmlReader(source, dialect).read()];
}

class SgmlReader {
  private readonly source: Source;
  private readonly dialect: Dialect;
  private readonly speech: SpeechBuilder;
  private readonly extras: Record<string, string> = {};
  private readonly backgrounds: { time: Seconds; type: string; level: string }[] = [];
  private readonly open: Tag[] = [];
  private section?: ArcId | undefined;
  private text = '';
  private end = 0;

  constructor(source: Source, dialect: Dialect) {
    this.source = source;
    this.dialect = dialect;
    this.speech = new SpeechBuilder('turn', /<section\s/i.test(source.text) ? ['section'] : []);
  }

  read(): NamedGraph {
    const { source, open } = this;
    const text = source.text.replace(/<!--[^<>]*-->|<[!?][^<>]*>/g, (remark) => remark.replace(/[^\n]/g, ''));
    let [line, reached, lineEnd] = [1, 0, text.indexOf('\n')];
    for (const match of text.matchAll(TAG)) {
      const name = (match[2] ?? '').toLowerCase();
      if (!STRUCTURE.has(name)) continue;
      this.addText(text.slice(reached, match.index), line);
      for (; lineEnd >= 0 && lineEnd < match.index; lineEnd = text.indexOf('\n', lineEnd + 1)) line++;
      reached = match.index + match[0].length;
      if (match[1]) this.close(name, line);
      else this.start({ name, line, values: attributesIn(match[3] ?? '') });
    }
    this.addText(text.slice(reached), line);
    const cut = open.findLast(({ name }) => name !== 'section');
    if (cut) throw new Damage(`the file is cut short: <${cut.name}> of line ${cut.line} never ends`, line);
    if (open[0]) source.warn('this section never ends, so the file may be cut short', open[0].line);
    if (reached === 0) throw new Damage('the file has no turns or sections');
    this.addBackgrounds();
    const audio = this.extras['sgml:audio_filename'] ?? this.extras['sgml:filename'] ?? '';
    const recording = /\.(sph|wav)$/i.test(audio) ? stemOf(audio) : audio;
    return { recording: recording || source.stem, graph: this.speech.build(this.extras) };
  }

  private addText(text: string, line: number): void {
    const inside = this.open.at(-1)?.name;
    if (inside === 'turn' || inside === 'segment') this.text += text;
    else if (inside === 'comment') this.source.warn('comments are not read', line);
    else if (text !== '\n') {
      const stray = oneLine(text.replace(TAG, ' '));
      if (!stray) return;
      if (line === 1 && !inside && !stray.includes('<'))
        this.source.warn(`${quote(stray)} was taken for a heading`, 1);
      else this.source.error(`the text ${quote(stray)} after this line belongs to no turn`, line);
    }
  }

  private start(tag: Tag): void {
    const { name, values, line } = tag;
    if (name === 'background') {
      return this.guarded(line, () => {
        const [type = 'other', level = 'high'] = [values.get('type'), values.get('level')].map((v) =>
          v?.toLowerCase(),
        );
        this.backgrounds.push({ time: timeOf(tag, 'time', 'starttime'), type, level });
      });
    }
    const outer = this.open.at(-1);
    if (
      outer &&
      (this.open.some((one) => one.name === name) || (name !== 'comment' && /turn|segment/.test(outer.name)))
    )
      throw new Damage(`<${name}> starts before <${outer.name}> of line ${outer.line} has ended`, line);
    this.open.push(tag);
    if (WRAPPERS.includes(name)) for (const [key, value] of values) this.extras[`sgml:${key}`] = value;
    if (name !== 'section') return;
    this.guarded(line, () => {
      const { builder, tier } = this.speech;
      this.section = builder.segment(
        tier('section'),
        ...this.span(tag),
        values.get('type') ?? '',
        furtherFields(tag),
      );
    });
  }

  private close(name: string, line: number): void {
    const tag = this.open.pop();
    if (tag?.name !== name)
      throw new Damage(
        `</${name}> does not match ${tag ? `<${tag.name}> of line ${tag.line}` : 'any tag'}`,
        line,
      );
    if (name === 'section') this.section = undefined;
    if (name !== 'turn' && name !== 'segment') return;
    this.guarded(tag.line, () => this.addTurn(tag, oneLine(this.text)));
    this.text = '';
  }

  private addTurn(tag: Tag, text: string): void {
    const { speech, source, dialect } = this;
    const [start, end] = this.span(tag);
    const parsed = dialect.parse(text);
    if (text.includes('<'))
      for (const [, value = ''] of text.matchAll(TIME_MARK)) parseTime(value, 'time mark');
    if (!isInOrder(parsed.tokens, start, end))
      source.warn('the times within a turn run backwards or leave it', tag.line);
    const speaker = tag.values.get('speaker') ?? '';
    const type = SPEAKER_KINDS.get(tag.values.get('spkrtype')?.toLowerCase() ?? '');
    if (speaker && type) speech.speakers.set(speaker, { name: speaker, type });
    const { builder } = speech;
    const voice = speech.voice(speaker, tag.values.get('channel'));
    const attributes = furtherFields(tag);
    attributes[dialect.attribute] = text;
    const turn = speech.add([builder.node(start), builder.node(end)], parsed, voice, attributes);
    if (this.section !== undefined) builder.dominate(this.section, turn);
  }

  /** Each kind of background lasts until its next change, whatever the turns do. */
  private addBackgrounds(): void {
    const { builder, tier } = this.speech;
    const sounding = new Map<string, { node: number; level: string }>();
    const stop = (type: string, node: number): void => {
      const sound = sounding.get(type);
      if (sound)
        builder.arc(tier('background', { role: 'other' }), sound.node, node, type, { loudness: sound.level });
      sounding.delete(type);
    };
    for (const { time, type, level } of this.backgrounds.sort((a, b) => a.time - b.time)) {
      if (level === 'off' && !sounding.has(type)) continue;
      const node = builder.node(time);
      stop(type, node);
      if (level !== 'off') sounding.set(type, { node, level });
      this.end = Math.max(this.end, time);
    }
    for (const type of sounding.keys()) stop(type, builder.node(this.end));
  }

  private span(tag: Tag): [Seconds, Seconds] {
    const start = timeOf(tag, 's_time', 'starttime');
    const end = timeOf(tag, 'e_time', 'endtime');
    checkOrder(start, end);
    this.end = Math.max(this.end, end);
    return [start, end];
  }

  private guarded(line: number, step: () => void): void {
    try {
      step();
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      this.source.error(error.message, line);
    }
  }
}

function timeOf({ name, values }: Tag, early: string, late: string): Seconds {
  const value = values.get(early) ?? values.get(late);
  if (value === undefined) throw new Damage(`<${name}> has no ${early} or ${late}`);
  return parseTime(value, values.has(early) ? early : late);
}

function furtherFields({ values }: Tag): Record<string, string> {
  const further: [string, string][] = [];
  values.forEach((value, key) => OWN_FIELDS.has(key) || further.push([key, value]));
  return further.length === 0 ? {} : Object.fromEntries(further);
}
