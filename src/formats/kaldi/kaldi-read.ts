import { GraphBuilder } from '../../graph/builder.ts';
import type { Seconds } from '../../graph/model.ts';
import { UTTERANCE_ID } from '../../graph/roles.ts';
import type { LevelId } from '../../graph/template.ts';
import { Damage, quote } from '../diagnostics.ts';
import type { NamedGraph } from '../format.ts';
import { KeyList } from '../key-list.ts';
import { checkOrder } from '../nist/recordings.ts';
import type { Source } from '../source.ts';
import { Fields, readRecords } from '../text/fields.ts';
import { parseNumber } from '../text/numbers.ts';

/** A recording's entry in wav.scp. It may be a command, so it is only ever kept as text. */
export const AUDIO_ENTRY = 'kaldi:wav.scp';
export const GENDERS = new Map([
  ['m', 'adult_male'],
  ['f', 'adult_female'],
]);

/** A file that gives a value for each key, one a line. */
class Table {
  readonly source: Source | undefined;
  private readonly list = new KeyList();
  private readonly values: (string | undefined)[] = [];

  constructor(source: Source | undefined) {
    this.source = source;
    for (const fields = new Fields(source?.text ?? ''); fields.next();) {
      const key = fields.text(0).normalize();
      const value = fields.count === 2 ? fields.repeated(1) : fields.rest(1);
      if (this.list.add(key)) this.values.push(value);
      else {
        this.values[this.list.placeOf(key)] = value;
        source?.error(`${quote(key)} is listed twice`, fields.line);
      }
    }
  }

  get keys(): readonly string[] {
    return this.list.keys;
  }

  get(key: string): string | undefined {
    return this.values[this.list.placeOf(key)];
  }

  /** Gives an utterance's value and crosses it off. */
  take(id: string): string | undefined {
    const place = this.list.placeOf(id);
    const value = this.values[place];
    if (value === undefined)
      this.source?.error(`the utterance ${quote(id)} is missing; is the file cut short?`);
    else this.values[place] = undefined;
    return value;
  }

  reportRest(): void {
    if (this.values.every((value) => value === undefined)) return;
    for (const fields = new Fields(this.source?.text ?? ''); fields.next();)
      if (this.get(fields.text(0).normalize()) !== undefined)
        this.source?.error(`the utterance ${quote(fields.text(0))} has no segment`, fields.line);
  }
}

interface Recording {
  readonly builder: GraphBuilder;
  readonly level: LevelId;
  readonly speakers: Set<string>;
}

/** `open` gives the folder's file of a name. */
export function readFolder(open: (name: string) => Source | undefined): NamedGraph[] {
  const table = (name: string): Table => new Table(open(name));
  const [texts, speakers, genders, audio] = [
    table('text'),
    table('utt2spk'),
    table('spk2gender'),
    table('wav.scp'),
  ];
  const durations = [table('utt2dur'), table('reco2dur')];
  // It repeats utt2spk, and is opened only to mark it as a part of the folder.
  open('spk2utt');
  const recordings = new Map<string, Recording>();
  const add = (id: string, name: string, start: Seconds | null, end: Seconds | null, channel = ''): void => {
    let recording = recordings.get(name);
    if (!recording) {
      const builder = new GraphBuilder();
      const level = builder.level({
        name: 'transcript',
        kind: start === null ? 'timeless' : 'segment',
        role: 'transcript',
      });
      recordings.set(name, (recording = { builder, level, speakers: new Set() }));
    }
    const { builder, level } = recording;
    const speaker = speakers.take(id);
    if (speaker) recording.speakers.add(speaker);
    const attributes: Record<string, string> = {};
    attributes[UTTERANCE_ID] = id;
    if (speaker) attributes.speaker = speaker;
    if (channel) attributes.channel = channel;
    builder.arc(level, builder.node(start), builder.node(end), texts.take(id) ?? '', attributes);
  };
  const durationOf = (name: string): Seconds | null =>
    durations
      .map((lengths) => parseNumber(lengths.get(name) ?? ''))
      .find((time) => time >= 0 && time < 1e9) ?? null;

  const segments = open('segments');
  if (segments) {
    if (!texts.source) segments.warn('there is no file "text" beside it, so the segments have no words');
    const seen = new KeyList();
    readRecords(segments, (fields) => {
      fields.expect(4, 5, 'utterance, recording, start, end');
      const id = fields.text(0).normalize();
      const name = fields.repeated(1).normalize();
      const start = fields.time(2, 'start time');
      const stated = fields.time(3, 'end time');
      // An end of -1 is the end of the recording.
      const end = stated === -1 ? durationOf(name) : stated;
      if (end !== null) checkOrder(start, end);
      if (!seen.add(id)) throw new Damage(`${quote(id)} is listed twice`);
      const channel = fields.text(4);
      add(id, name, start, end, /^\d$/.test(channel) ? String(Number(channel) + 1) : channel);
    });
  } else {
    if (!texts.source && !speakers.source)
      throw new Damage('a Kaldi data folder needs "segments", "text" or "utt2spk"');
    // Each utterance is then a whole recording.
    for (const id of new Set([...texts.keys, ...speakers.keys]))
      add(id, id, durationOf(id) === null ? null : 0, durationOf(id));
  }
  texts.reportRest();
  speakers.reportRest();
  return [...recordings].map(([recording, { builder, speakers: names }]) => {
    const entry = audio.get(recording);
    const typed = [...names].flatMap((name) => {
      const type = GENDERS.get(genders.get(name)?.toLowerCase() ?? '');
      return type ? [{ name, type }] : [];
    });
    builder.header = { speakers: typed, extras: entry ? { [AUDIO_ENTRY]: entry } : {} };
    return { recording, graph: builder.build() };
  });
}
