/** Recognises the usual headings of other programs' tables. */
import { COLUMN_FIELDS, type ColumnField, type TimeUnit } from './mapping.ts';

/** In order of preference, without spaces or marks. */
const USUAL: Record<ColumnField, string> = {
  label:
    'label text transcript transcription annotation word words utterance sentence token phone phoneme content value labels',
  start: 'start starttime begin begintime onset tmin xmin tstart tbeg timestart from beg',
  end: 'end endtime stop stoptime offset tmax xmax tend timeend to finish',
  duration: 'duration dur tdur',
  speaker: 'speaker speakerid speakername speakerlabel spk spkr spkid participant talker',
  level: 'level tier tiername layer',
  recording: 'recording recordingid file filename fileid sessionid uri',
  channel: 'channel chan',
  confidence: 'confidence conf probability',
};

const UNITS: readonly (readonly [TimeUnit, RegExp])[] = [
  ['s', /[^a-z]+(s|secs?|seconds?|ss\.msec|hh:mm:ss\S*)\W*$/],
  ['ms', /[^a-z]*(ms|msecs?|millis|milliseconds?)\W*$/],
  ['samples', /[^a-z]*samples?\W*$/],
];

export function unitOf(heading: string): TimeUnit | undefined {
  return UNITS.find(([, pattern]) => pattern.test(heading.slice(-60).toLowerCase()))?.[0];
}

function plain(heading: string, isTime: boolean): string {
  const lower = heading.slice(0, 60).toLowerCase();
  const unit = isTime && UNITS.find(([, pattern]) => pattern.test(lower))?.[1];
  return (unit ? lower.replace(unit, '') : lower).replace(/[^a-z\d]/g, '');
}

/** The column of each field that a heading names. */
export function guessColumns(headings: readonly string[]): Partial<Record<ColumnField, number>> {
  const found: Partial<Record<ColumnField, number>> = {};
  for (const field of COLUMN_FIELDS) {
    const names = headings.map((heading) => plain(heading, ['start', 'end', 'duration'].includes(field)));
    const column = USUAL[field]
      .split(' ')
      .map((name) => names.indexOf(name))
      .find((at) => at >= 0);
    if (column !== undefined) found[field] = column;
  }
  // In the manifests of speech toolkits, the offset is where a segment starts.
  if (
    found.start === undefined &&
    found.duration !== undefined &&
    plain(headings[found.end ?? -1] ?? '', true) === 'offset'
  )
    return { ...found, start: found.end, end: undefined };
  return found;
}
