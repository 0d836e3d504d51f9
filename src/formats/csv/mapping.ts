/** Which of a table's columns hold what. */
import { Damage, quote } from '../diagnostics.ts';

export const COLUMN_FIELDS = [
  'label',
  'start',
  'end',
  'duration',
  'speaker',
  'level',
  'recording',
  'channel',
  'confidence',
] as const;
export type ColumnField = (typeof COLUMN_FIELDS)[number];

export const TIME_UNITS = ['s', 'ms', 'samples'] as const;
export type TimeUnit = (typeof TIME_UNITS)[number];

/** Each column by its heading or its number, from 1; the empty string says that there is none. */
export type ColumnMapping = Partial<Record<ColumnField, string>> & {
  readonly unit?: TimeUnit;
  /** Samples a second, in place of the audio's. */
  readonly rate?: number;
};

/** Ends every message that a mapping would answer. */
export const ASK_FOR_COLUMNS = 'name the columns, as in --columns label=Word,start=2,end=3,unit=ms';

/** Reads `label=Word,start=2,unit=ms`. */
export function parseMapping(text: string): ColumnMapping {
  let mapping: ColumnMapping = {};
  for (const pair of text.split(/,(?=\s*\w+=)/)) {
    const [, key = '', value = ''] = /^\s*(\w+)=(.*)$/.exec(pair) ?? [];
    const field = COLUMN_FIELDS.find((known) => known === (key === 'tier' ? 'level' : key));
    const unit = TIME_UNITS.find((known) => known === value);
    if (field) mapping = { ...mapping, [field]: value };
    else if (key === 'unit' && unit) mapping = { ...mapping, unit };
    else if (key === 'rate' && Number(value) >= 1)
      mapping = { ...mapping, unit: 'samples', rate: Number(value) };
    else
      throw new Damage(
        `${quote(pair)} is not FIELD=COLUMN, unit=${TIME_UNITS.join('|')} or rate=HZ; the fields are ${COLUMN_FIELDS.join(', ')}`,
      );
  }
  return mapping;
}
