import { type Attributes, type NodeId, type Seconds, tidyTime } from '../../graph/model.ts';
import { ALTERNATIVE, BACK_STEPS, NEGATIVE_DURATION } from '../../graph/roles.ts';
import type { LevelId } from '../../graph/template.ts';
import { AttributePool } from '../attribute-pool.ts';
import { Damage, quote } from '../diagnostics.ts';
import { FIT, type Format, type NamedGraph } from '../format.ts';
import type { Source } from '../source.ts';
import { type Fields, fitOfLines, readRecords } from '../text/fields.ts';
import { isNumber } from '../text/numbers.ts';
import { TYPED, writeCtm } from './ctm-write.ts';
import { HEADER_SETTINGS } from './line-writer.ts';
import { confidenceAt, endAfter, isMissing, type Recording, Recordings } from './recordings.ts';

/** Recognisers that count in frames give a word a duration a frame or two below zero now and then. */
const ROUNDING_SLACK = 0.03;
const LESS_THAN = 60;

export const ctm: Format = {
  id: 'ctm',
  title: 'CTM',
  extensions: ['.ctm'],
  keeps:
    'Words with channel, confidence and alternatives; in 8 columns, also type and speaker. No other tiers.',
  manyRecordings: true,
  roles: ['word', 'non-lex', 'transcript', 'speaker'],
  settings: [
    {
      id: 'columns',
      title: 'Columns',
      choices: [
        { value: 'auto', title: "As many as NIST's validator accepts" },
        { value: '8', title: '8: RT-03, with type and speaker' },
        { value: '6', title: '6: with confidence' },
        { value: '5', title: '5: words and times' },
      ],
    },
    ...HEADER_SETTINGS,
  ],
  sniff: (source) =>
    fitOfLines(source, FIT.likely, ([, , start, duration, word, confidence = '', , , extra]) => {
      const timed = (isNumber(start) && isNumber(duration)) || (start === '*' && duration === '*');
      return (
        timed && word !== undefined && extra === undefined && (isMissing(confidence) || isNumber(confidence))
      );
    }),
  read: (source) => new CtmReader(source).read(),
  write: writeCtm,
};

interface Word {
  readonly start: Seconds;
  readonly end: Seconds;
  readonly label: string;
  readonly attributes: Attributes;
}

interface VoiceEnd {
  readonly level: LevelId;
  node: NodeId;
  start: Seconds;
}

interface Block {
  readonly recording: Recording;
  readonly line: number;
  readonly branches: Word[][];
}

class CtmReader {
  private readonly source: Source;
  private readonly recordings = new Recordings();
  private readonly pool = new AttributePool();
  private readonly lastNodes = new Map<Recording, Map<string, VoiceEnd>>();
  private voice?: { recording: Recording; channel?: string; speaker?: string; last: VoiceEnd };
  private readonly blockCounts = new Map<Recording, number>();
  private block?: Block;

  constructor(source: Source) {
    this.source = source;
  }

  read(): NamedGraph[] {
    const comments = readRecords(this.source, (fields) => this.readLine(fields));
    this.abandonBlock();
    return this.recordings.finish('ctm', comments);
  }

  private readLine(fields: Fields): void {
    fields.expect(5, 8, 'file, channel, start, duration, word, confidence, type, speaker');
    const label = fields.repeated(4);
    if (label.charCodeAt(0) === LESS_THAN && /^<ALT(_BEGIN|_END)?>$/i.test(label))
      return this.readMark(label, fields);
    if (label === '@' && this.block && fields.text(2) === '*') return;

    const duration = fields.time(3, 'duration');
    const backwards = duration < 0 && duration >= -ROUNDING_SLACK;
    const start = fields.time(2, 'start time') + (backwards ? duration : 0);
    const end = endAfter(start, backwards ? 0 : duration);
    if (start < 0) this.source.warn('a start time is negative', fields.line);
    const type = fields.repeated(6);
    const name = fields.repeated(7);
    const speaker = name === 'unknown' || name === 'null' ? '' : name;
    let attributes = this.pool.get(fields.repeated(1), speaker, type, confidenceAt(fields, 5));
    if (backwards) {
      this.source.warn('a duration is slightly negative, and was taken as 0', fields.line);
      attributes = { ...attributes, [NEGATIVE_DURATION]: String(duration) };
    }

    const recording = this.recordings.get(fields.repeated(0));
    recording.decimals = Math.min(recording.decimals, fields.decimals);
    if (type && !attributes.confidence) recording.extras[TYPED] = 'yes';
    if (this.block && this.block.recording !== recording) this.abandonBlock();
    if (this.block) this.block.branches.at(-1)?.push({ start: tidyTime(start), end, label, attributes });
    else this.addWord(recording, tidyTime(start), end, label, attributes);
  }

  private addWord(
    recording: Recording,
    start: Seconds,
    end: Seconds,
    label: string,
    attributes: Attributes,
  ): void {
    const { builder, extras } = recording;
    const last = this.lastOfVoice(recording, attributes);
    const from = last.node >= 0 && builder.timeOf(last.node) === start ? last.node : builder.node(start);
    last.node = builder.node(end);
    if (start < last.start) extras[BACK_STEPS] = String(Number(extras[BACK_STEPS] ?? 0) + 1);
    last.start = start;
    builder.arc(last.level, from, last.node, label, attributes);
  }

  /** Where the latest word of the same speaker and channel ended. */
  private lastOfVoice(recording: Recording, { channel, speaker }: Attributes): VoiceEnd {
    const { voice } = this;
    if (voice?.recording === recording && voice.channel === channel && voice.speaker === speaker)
      return voice.last;
    const voices = this.lastNodes.get(recording) ?? new Map<string, VoiceEnd>();
    const key = `${channel} ${speaker ?? ''}`;
    const last = voices.get(key) ?? { node: -1, start: -Infinity, level: recording.level('word') };
    this.lastNodes.set(recording, voices.set(key, last));
    this.voice = { recording, channel, speaker, last };
    return last;
  }

  private readMark(mark: string, fields: Fields): void {
    if (mark.toUpperCase() === '<ALT_BEGIN>') {
      this.abandonBlock();
      this.block = { recording: this.recordings.get(fields.text(0)), line: fields.line, branches: [[]] };
      return;
    }
    if (!this.block) throw new Damage(`${quote(mark)} has no <ALT_BEGIN> before it`);
    const { recording, branches } = this.block;
    if (mark.toUpperCase() === '<ALT>') return void branches.push([]);

    const number = (this.blockCounts.get(recording) ?? 0) + 1;
    this.blockCounts.set(recording, number);
    branches.forEach((words, branch) => {
      const place = `${number}:${branch + 1}/${branches.length}`;
      for (const { start, end, label, attributes } of words)
        recording.builder.segment(recording.level('word'), start, end, label, {
          ...attributes,
          [ALTERNATIVE]: place,
        });
    });
    this.block = undefined;
  }

  private abandonBlock(): void {
    const { block } = this;
    if (!block) return;
    this.block = undefined;
    this.source.error('this <ALT_BEGIN> has no <ALT_END>, so its words are read as plain words', block.line);
    for (const { start, end, label, attributes } of block.branches.flat())
      this.addWord(block.recording, start, end, label, attributes);
  }
}
