import { GraphBuilder } from '../../graph/builder.ts';
import type { ArcId, Attributes, Seconds } from '../../graph/model.ts';
import type { LevelId } from '../../graph/template.ts';
import { AttributePool } from '../attribute-pool.ts';
import { Damage } from '../diagnostics.ts';
import { FIT, type Format, type NamedGraph } from '../format.ts';
import type { Source } from '../source.ts';
import { eachRecord, isRecord, type JsonRecord, scalarOf, timeOf } from '../text/json-records.ts';
import { parseJson } from '../text/json.ts';

/** Where Whisper, whisper.cpp and the Transformers pipeline list their segments. */
const LISTS = ['segments', 'transcription', 'chunks'];
/** whisper-timestamped and whisper.cpp add to the audio's whole name. */
const AUDIO_SUFFIX = /\.(wav|mp3|flac|ogg|opus|m4a|mp4|webm)(\.words)?$/i;

interface Token {
  readonly text: string;
  readonly start: Seconds | null;
  readonly end: Seconds | null;
  readonly attributes: Attributes;
}

export const whisper: Format = {
  id: 'whisper',
  title: 'Whisper JSON',
  extensions: ['.whisper.json', '.json'],
  keeps: 'Segments and their words, with speakers and confidences, from Whisper, WhisperX and their kin.',
  manyRecordings: false,
  sniff({ head }) {
    if (!/^\s*\{/.test(head)) return FIT.none;
    if (/"(segments|transcription|chunks|word_segments)"\s*:\s*\[/.test(head)) return FIT.likely;
    // The whole text comes first, and may be long.
    return /^\s*\{\s*"(text|task)"\s*:/.test(head) ? FIT.possible : FIT.none;
  },
  read,
};

function read(source: Source): NamedGraph[] {
  const document = parseJson(source.text);
  const key = isRecord(document) && [...LISTS, 'words'].find((name) => Array.isArray(document[name]));
  if (!key) throw new Damage('expected a list of "segments"', 1);
  const builder = new GraphBuilder();
  const pool = new AttributePool();
  let segments: LevelId | undefined;
  let words: LevelId | undefined;
  const wordLevel = (): LevelId => (words ??= builder.level({ name: 'word', kind: 'segment', role: 'word' }));

  if (key !== 'words') {
    const level = (segments = builder.level({ name: 'transcript', kind: 'segment', role: 'transcript' }));
    eachRecord(source, document[key], [key], (record) => {
      const { text, start, end, attributes } = tokenOf(source, record, pool);
      if (start === null) throw new Damage('the segment has no start');
      if (end === null) source.warn('a segment has no end, and was read as untimed there');
      const listed: unknown[] = Array.isArray(record.words) ? record.words : [];
      const tokens = listed.map((word) => tokenOf(source, word, pool, attributes.speaker));
      const segment = builder.arc(level, builder.node(start), builder.node(end), text, attributes);
      if (tokens.length > 0) addWords(builder, wordLevel(), segment, tokens);
    });
  }
  // OpenAI's service lists the words beside the segments.
  if (
    words === undefined &&
    Array.isArray(document.words) &&
    (segments === undefined || document.words.length > 0)
  ) {
    eachRecord(source, document.words, ['words'], (record) => {
      const { text, start, end, attributes } = tokenOf(source, record, pool);
      builder.arc(wordLevel(), builder.node(start), builder.node(end), text, attributes);
    });
  }
  const language = scalarOf(document.language);
  if (language) builder.header = { speakers: [], extras: { 'whisper:language': language } };
  return [{ recording: source.stem.replace(AUDIO_SUFFIX, ''), graph: builder.build() }];
}

function tokenOf(source: Source, record: unknown, pool: AttributePool, speaker = ''): Token {
  if (!isRecord(record)) throw new Damage('a word is not an object');
  const text = scalarOf(record.word ?? record.text)?.trim();
  if (text === undefined) throw new Damage('there is no "text" or "word"');
  let [start, end] = timesOf(record);
  // WhisperX does this to a segment in which it could align no word.
  if (start !== null && end !== null && end < start) {
    source.warn('some entries end before they start, and their two times were swapped');
    [start, end] = [end, start];
  }
  const score = record.probability ?? record.score ?? record.confidence;
  const own = scalarOf(record.speaker)?.replaceAll('\n', ' ');
  return {
    text,
    start,
    end,
    attributes: pool.get('', own ?? speaker, '', typeof score === 'number' ? String(score) : ''),
  };
}

function timesOf({ start, end, offsets, timestamp }: JsonRecord): [Seconds | null, Seconds | null] {
  if (Array.isArray(timestamp)) return [timeOf(timestamp[0], 'start'), timeOf(timestamp[1], 'end')];
  if (!isRecord(offsets)) return [timeOf(start, 'start'), timeOf(end, 'end')];
  const [from, to] = [timeOf(offsets.from, 'start'), timeOf(offsets.to, 'end')];
  return [from === null ? null : from / 1000, to === null ? null : to / 1000];
}

/** Words that have no times, as WhisperX leaves numerals, lead from the word before them to the word after. */
function addWords(builder: GraphBuilder, level: LevelId, segment: ArcId, tokens: readonly Token[]): void {
  const { from, to } = builder.arcById(segment);
  let reached = from;
  let known = builder.timeOf(from) ?? 0;
  tokens.forEach(({ text, start, end, attributes }, at) => {
    const next = tokens[at + 1];
    const first = start === null || start === builder.timeOf(reached) ? reached : builder.node(start);
    known = start ?? known;
    const stated = end ?? (next ? next.start : builder.timeOf(to));
    const time = stated === null ? null : Math.max(stated, known);
    reached = !next && time !== null && time === builder.timeOf(to) ? to : builder.node(time);
    known = time ?? known;
    builder.dominate(segment, builder.arc(level, first, reached, text, attributes));
  });
}
