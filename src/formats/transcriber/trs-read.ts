import { GraphBuilder } from '../../graph/builder.ts';
import type { Graph } from '../../graph/graph.ts';
import {
  type ArcId,
  type Attributes,
  NO_ATTRIBUTES,
  type NodeId,
  type Seconds,
  type Speaker,
} from '../../graph/model.ts';
import { GAP } from '../../graph/roles.ts';
import type { Level, LevelId } from '../../graph/template.ts';
import { AttributePool } from '../attribute-pool.ts';
import { Damage, quote } from '../diagnostics.ts';
import type { Source } from '../source.ts';
import { parseTime } from '../text/numbers.ts';
import { childOf, childrenOf, parseXml, required, type XmlElement } from '../text/xml.ts';
import * as keys from './keys.ts';

const LEVELS = {
  section: { kind: 'segment', role: 'other' },
  turn: { kind: 'segment', role: 'speaker' },
  transcript: { kind: 'segment', role: 'transcript' },
  word: { kind: 'segment', role: 'word' },
  event: { kind: 'event', role: 'other' },
  background: { kind: 'event', role: 'other' },
} as const satisfies Record<string, Pick<Level, 'kind' | 'role'>>;
type TierName = keyof typeof LEVELS;

/** What one speaker says between two synchronisation points. */
interface Speech {
  readonly tokens: string[];
  readonly marks: { readonly element: XmlElement; readonly after: number }[];
}

export class TrsReader {
  private readonly source: Source;
  private readonly builder = new GraphBuilder();
  private readonly pool = new AttributePool();
  private readonly levels = new Map<string, LevelId>();
  private readonly speakers = new Map<string, Speaker>();
  private readonly topics = new Map<string | undefined, string>();
  private readonly nodes = new Map<Seconds, NodeId>();
  private turns: ArcId[] = [];

  constructor(source: Source) {
    this.source = source;
  }

  read(): Graph {
    const { builder } = this;
    const root = parseXml(this.source, (element) => this.take(element));
    if (root.name !== 'Trans') throw new Damage('expected <Trans>', root.line);
    const extras = {
      ...picked(root, keys.TRANS_ATTRIBUTES, keys.keyOf),
      ...picked(childOf(root, 'Episode') ?? root, keys.EPISODE_ATTRIBUTES, keys.keyOf),
    };
    builder.header = { speakers: [...this.speakers.values()], extras };
    const order = Object.keys(LEVELS);
    const levels = builder.template.levels.toSorted((a, b) => order.indexOf(a.name) - order.indexOf(b.name));
    builder.template = { ...builder.template, levels };
    return builder.build();
  }

  private take(element: XmlElement): boolean {
    try {
      if (element.name === 'Speaker') this.addSpeaker(element);
      else if (element.name === 'Topic')
        this.topics.set(required(element, 'id'), element.attributes.desc ?? '');
      else if (element.name === 'Turn') this.addTurn(element);
      else if (element.name === 'Section') this.addSection(element);
      else return false;
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      this.source.error(error.message, error.line ?? element.line);
    }
    return true;
  }

  private addSpeaker(element: XmlElement): void {
    const id = required(element, 'id');
    const stated = element.attributes.name?.replaceAll('\n', ' ') || id;
    const name = [...this.speakers.values()].some((other) => other.name === stated)
      ? `${stated} (${id})`
      : stated;
    const type = keys.SPEAKER_TYPES.get(element.attributes.type?.toLowerCase() ?? '');
    const attributes = picked(element, Object.keys(keys.SPEAKER_ATTRIBUTES), keys.keyOf);
    this.speakers.set(id, { name, ...(type && { type }), attributes });
  }

  private addSection(element: XmlElement): void {
    const turns = this.turns;
    this.turns = [];
    const [from, to] = this.span(...timesOf(element));
    const label = this.topics.get(element.attributes.topic) ?? '';
    const section = this.builder.arc(this.level('section'), from, to, label, picked(element, ['type']));
    for (const turn of turns) this.builder.dominate(section, turn);
  }

  private addTurn(element: XmlElement): void {
    const { builder } = this;
    const [start, end] = timesOf(element);
    const names = keys.tokensOf(element.attributes.speaker ?? '').map((id) => {
      if (!this.speakers.has(id)) this.source.warn(`the speaker ${quote(id)} is not declared`, element.line);
      return this.speakers.get(id)?.name ?? id;
    });
    const pieces = piecesOf(element, start, end, names.length);
    const backgrounds = childrenOf(element, 'Background').map((mark) => ({
      mark,
      time: timeOf(mark, 'time'),
    }));
    const [from, to] = this.span(start, end);
    const attributes = picked(element, Object.keys(keys.TURN_ATTRIBUTES), keys.nameInGraph);
    const turns = names.map((name) => builder.arc(this.level('turn'), from, to, name, attributes));
    this.turns.push(...turns);
    pieces.forEach(({ time, voices }, at) => {
      for (const [who, speech] of voices) {
        if (speech.tokens.length + speech.marks.length === 0) continue;
        const segment = this.addSpeech(
          this.span(time, pieces[at + 1]?.time ?? end),
          speech,
          names[who] ?? '',
        );
        const turn = turns[who];
        if (turn !== undefined) builder.dominate(turn, segment);
      }
    });
    for (const { mark, time } of backgrounds)
      builder.event(this.level('background'), time, mark.attributes.type ?? '', picked(mark, ['level']));
  }

  private addSpeech([from, to]: [NodeId, NodeId], { tokens, marks }: Speech, speaker: string): ArcId {
    const { builder } = this;
    const voice = speaker ? this.pool.get('', speaker) : NO_ATTRIBUTES;
    const segment = builder.arc(
      this.level('transcript'),
      from,
      to,
      tokens.join(' '),
      tokens.length > 0 ? voice : { ...voice, [GAP]: '' },
    );
    const labels = tokens.filter(keys.isWord);
    const words = labels.length > 0 ? builder.chain(this.level('word'), from, to, labels, voice) : [];
    for (const word of words) builder.dominate(segment, word);
    let counted = 0;
    let wordsBefore = 0;
    for (const { element, after } of marks) {
      for (; counted < after; counted++) if (keys.isWord(tokens[counted] ?? '')) wordsBefore++;
      const word = words[wordsBefore - 1];
      const node = word === undefined ? from : builder.arcById(word).to;
      const type = element.name === 'Event' ? undefined : { type: element.name.toLowerCase() };
      const attributes = {
        ...voice,
        ...picked(element, ['type', 'extent']),
        ...type,
        [keys.AFTER]: String(after),
      };
      builder.dominate(
        segment,
        builder.arc(this.level('event'), node, node, element.attributes.desc ?? '', attributes),
      );
    }
    return segment;
  }

  /** Transcriber has one time line, so what meets in time shares a node. */
  private span(start: Seconds, end: Seconds): [NodeId, NodeId] {
    const nodeAt = (time: Seconds): NodeId => {
      let node = this.nodes.get(time);
      if (node === undefined) this.nodes.set(time, (node = this.builder.node(time)));
      return node;
    };
    return [nodeAt(start), start === end ? this.builder.node(end) : nodeAt(end)];
  }

  private level(name: TierName): LevelId {
    let id = this.levels.get(name);
    if (id === undefined) {
      id = this.builder.level({ name, ...LEVELS[name], extras: { [keys.TIER]: name } });
      this.levels.set(name, id);
    }
    return id;
  }
}

function piecesOf(
  turn: XmlElement,
  start: Seconds,
  end: Seconds,
  speakers: number,
): { time: Seconds; voices: Map<number, Speech> }[] {
  let piece = { time: start, voices: new Map<number, Speech>() };
  const pieces = [piece];
  let who = 0;
  for (const child of turn.children) {
    const speech = piece.voices.get(who) ?? { tokens: [], marks: [] };
    piece.voices.set(who, speech);
    if (typeof child === 'string') for (const token of keys.tokensOf(child)) speech.tokens.push(token);
    else if (child.name === 'Sync') {
      const time = timeOf(child, 'time');
      if (time < piece.time || time > end)
        throw new Damage(
          `the time ${time} is outside its turn or out of order, so the turn is left out`,
          child.line,
        );
      if (time > piece.time) pieces.push((piece = { time, voices: new Map() }));
      who = 0;
    } else if (child.name === 'Who') {
      who = Number(required(child, 'nb')) - 1;
      if (!(Number.isInteger(who) && who >= 0 && who < Math.max(1, speakers)))
        throw new Damage(
          `the turn has no speaker number ${quote(required(child, 'nb'))}, so it is left out`,
          child.line,
        );
    } else if (child.name !== 'Background')
      speech.marks.push({ element: child, after: speech.tokens.length });
  }
  return pieces;
}

function timeOf(element: XmlElement, attribute: string): Seconds {
  return parseTime(required(element, attribute).trim(), attribute, element.line);
}

function timesOf(element: XmlElement): [Seconds, Seconds] {
  const start = timeOf(element, 'startTime');
  const end = timeOf(element, 'endTime');
  if (end < start) throw new Damage(`the end ${end} is before the start ${start}`, element.line);
  return [start, end];
}

function picked(
  { attributes }: XmlElement,
  names: readonly string[],
  rename = (name: string) => name,
): Attributes {
  let found = NO_ATTRIBUTES;
  for (const name of names) {
    const value = attributes[name];
    if (value) found = { ...found, [rename(name)]: value };
  }
  return found;
}
