import { tidyTime } from '../../graph/model.ts';
import { AttributePool } from '../attribute-pool.ts';
import { Damage, quote } from '../diagnostics.ts';
import { FIT, type Format, type NamedGraph } from '../format.ts';
import type { Source } from '../source.ts';
import { type Fields, fitOfLines, readRecords } from '../text/fields.ts';
import { isNumber } from '../text/numbers.ts';
import { HEADER_SETTINGS } from './line-writer.ts';
import { LEXEME, OBJECT_TYPES, type ObjectType, objectType, SPEAKER } from './objects.ts';
import { confidenceAt, endAfter, isMissing, Recordings, type Times } from './recordings.ts';
import { RepeatedLines } from './rttm-repeats.ts';
import { INFO_CHANNEL, INFO_CONFIDENCE, LOOKAHEAD, NINE_FIELDS, writeRttm } from './rttm-write.ts';

const EVENT = /^(beg|end|obj|<NA>)$/i;
const LAYOUT = 'type, file, channel, start, duration, word, subtype, speaker, confidence';

export const rttm: Format = {
  id: 'rttm',
  title: 'RTTM',
  extensions: ['.rttm'],
  keeps:
    'Speakers and their types, words, SUs, edits, fillers and the other NIST objects; no other tiers or links.',
  manyRecordings: true,
  roles: [...OBJECT_TYPES.map((type) => type.role), 'transcript'],
  settings: [
    {
      id: 'records',
      title: 'Records',
      choices: [
        { value: 'complete', title: "Add those that NIST's validator requires" },
        { value: 'plain', title: 'Only what was labelled' },
      ],
    },
    {
      id: 'layout',
      title: 'Layout',
      choices: [
        { value: 'auto', title: 'As read, else 10 fields' },
        { value: '10', title: '10 fields' },
        { value: '9', title: '9 fields' },
        { value: 'events', title: 'Chronological events' },
      ],
    },
    ...HEADER_SETTINGS,
  ],
  sniff: (source) =>
    fitOfLines(source, FIT.certain, (fields) => {
      const type = fields[EVENT.test(fields[0] ?? '') ? 3 : 0] ?? '';
      return fields.length >= 9 && (isSpeakerInfo(type) || objectType(type) !== undefined);
    }),
  read,
  write: writeRttm,
};

function isSpeakerInfo(type: string): boolean {
  return type.toUpperCase() === 'SPKR-INFO';
}

function read(source: Source): NamedGraph[] {
  const recordings = new Recordings();
  const pool = new AttributePool();
  const begun = new Map<string, number>();
  const repeats = new RepeatedLines();

  const readLine = (fields: Fields): void => {
    const first = fields.repeated(0);
    const at = !objectType(first) && EVENT.test(first) ? 3 : 0;
    const typeName = fields.repeated(at);
    const type = objectType(typeName);
    if (!type && !isSpeakerInfo(typeName)) throw new Damage(`${quote(typeName)} is not an RTTM object type`);
    fields.expect(at + 9, at + 10, at > 0 ? `event, id, time, ${LAYOUT}` : LAYOUT);
    const value = (index: number): string => {
      const text = fields.repeated(at + index);
      return text.length === 4 && text.toUpperCase() === '<NA>' ? '' : text;
    };
    const [channel, word, subtype, speaker] = [fields.repeated(at + 2), value(5), value(6), value(7)];
    const confidence = confidenceAt(fields, at + 8);
    if (!isMissing(value(9)) && !isNumber(value(9).replace(/\*$/, '')))
      throw new Damage(`the look-ahead time ${quote(value(9))} is not a number; does a field hold a space?`);
    if (confidence && Number(confidence) > 1)
      source.warn("a confidence is above 1; does the speaker's name hold a space?", fields.line);
    const times = type && timesOf(fields, at + 3, type);
    const decimals = fields.decimals;

    if (at > 0) {
      // Both of an object's events repeat all its fields, so the first alone makes the arc.
      const id = `${fields.text(4)} ${fields.text(1)}`;
      if (first.toLowerCase() === 'beg') begun.set(id, fields.line);
      if (first.toLowerCase() === 'end') {
        if (begun.delete(id)) return;
        throw new Damage(`object ${quote(fields.text(1))} ends but has not begun`);
      }
    }
    const recording = recordings.get(fields.repeated(at + 1));
    if (fields.count === at + 9) recording.extras[NINE_FIELDS] = 'yes';
    if (!type || !times) {
      const known = recording.speakers.get(speaker)?.type;
      if (known && known !== subtype)
        source.warn(`the speaker ${quote(speaker)} is given a second type; the first is kept`, fields.line);
      const attributes = { [INFO_CHANNEL]: channel, ...(confidence && { [INFO_CONFIDENCE]: confidence }) };
      if (speaker && !known)
        recording.speakers.set(speaker, { name: speaker, ...(subtype && { type: subtype }), attributes });
      return;
    }
    if (times.start < 0) source.warn('a start time is negative', fields.line);
    recording.decimals = Math.min(recording.decimals, decimals);

    const worded = type === LEXEME || type.role === 'non-lex';
    const label = type === SPEAKER ? speaker : worded ? word : word || subtype;
    const labelIsSubtype = !worded && type !== SPEAKER && !word;
    let attributes = pool.get(
      channel,
      type === SPEAKER ? '' : speaker,
      labelIsSubtype ? '' : subtype,
      confidence,
    );
    if (type === SPEAKER && word) attributes = { ...attributes, text: word };
    if (value(9)) attributes = { ...attributes, [LOOKAHEAD]: value(9) };
    recording.add(type, times, label, attributes);
    if (at === 0) repeats.learn({ recording, type, label, attributes });
  };
  const comments = readRecords(source, readLine, repeats);
  for (const line of begun.values()) source.error('this object never ends; the file seems cut short', line);
  return recordings.finish('rttm', comments);
}

function timesOf(fields: Fields, index: number, type: ObjectType): Times {
  const [fakeStart, fakeEnd] = [fields.endsWith(index, '*'), fields.endsWith(index + 1, '*')];
  const lengthless = type.instant && isMissing(fields.text(index + 1));
  const duration = lengthless ? 0 : fields.time(index + 1, 'duration', Number(fakeEnd));
  if (type.instant && duration !== 0) throw new Damage(`${type.name} is an instant, but has a duration`);
  const start = fields.time(index, 'start time', Number(fakeStart));
  return { start: tidyTime(start), end: endAfter(start, duration), fakeStart, fakeEnd };
}
