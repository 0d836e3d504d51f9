/** Turns a table whose heading row is not ours into rows of our own layout. */
import { tidyTime } from '../../graph/model.ts';
import { Damage, quote } from '../diagnostics.ts';
import type { Source } from '../source.ts';
import { parseClock } from '../text/clock.ts';
import { isNumber, parseNumber } from '../text/numbers.ts';
import { type Row, rowsOf } from '../text/table.ts';
import { ATTRIBUTE_PREFIX } from './columns.ts';
import { guessColumns, unitOf } from './headings.ts';
import {
  ASK_FOR_COLUMNS,
  COLUMN_FIELDS,
  type ColumnField,
  type ColumnMapping,
  type TimeUnit,
} from './mapping.ts';

const SAMPLE_ROWS = 30;
const HEADING_LINES = 10;

/** The top of a table. */
export interface Outline {
  readonly delimiter: string;
  /** Empty where the table has no heading row. */
  readonly headings: readonly string[];
  readonly rows: readonly Row[];
  readonly width: number;
}

type Columns = Partial<Record<ColumnField, number>>;

const isTime = (cell: string): boolean => isNumber(cell) || /^\d+(:\d+){1,2}([.,]\d+)?$/.test(cell);

/** Takes the delimiter that gives the most rows one width, with a time in them. */
export function outlineOf(text: string): Outline | undefined {
  let best: Outline | undefined;
  for (const delimiter of '\t;|,') {
    const rows = firstRows(text, delimiter);
    const timed = rows.filter(({ cells }) => cells.length > 1 && cells.some(isTime));
    const width = timed[timed.length >> 1]?.cells.length ?? 0;
    const body = timed.filter(({ cells }) => cells.length === width);
    const first = rows.findIndex((row) => row === timed[0]);
    if (first < 0 || first > HEADING_LINES || body.length <= (best?.rows.length ?? 0)) continue;
    const above = rows
      .slice(0, first)
      .findLast(({ cells }) => cells.length >= width && cells.filter(Boolean).length > 1);
    const headings = above?.cells ?? [];
    best = {
      delimiter,
      headings,
      width,
      rows: rows.filter(({ line }) => line >= (above ? above.line + 1 : (timed[0]?.line ?? 0))),
    };
    // Commas also stand in numbers and text, so they part cells only where nothing else does.
    if (body.length >= (rows.length - first) * 0.8) break;
  }
  return best;
}

function firstRows(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  try {
    for (const row of rowsOf(text, delimiter))
      if (row.cells.some(Boolean) && rows.push(row) === SAMPLE_ROWS) break;
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
  }
  return rows;
}

export function isComplete({ label, speaker, start, end, duration }: Columns): boolean {
  return (label ?? speaker) !== undefined && start !== undefined && (end ?? duration) !== undefined;
}

/** The first row is the heading row. A row that cannot be converted is reported. */
export function* foreignRows(source: Source): Generator<Row> {
  const { text, options } = source;
  const outline = outlineOf(text);
  if (!outline)
    throw new Damage(
      'expected a table with a heading row, such as label,start,end, and times in its rows',
      1,
    );
  const { headings, delimiter, rows } = outline;
  const firstLine = rows[0]?.line ?? 1;
  const columns = columnsOf(outline, options.columns);
  const seconds = converters(source, outline, columns);
  const { label, speaker, start = 0, end, duration, level, recording } = columns;
  const used = new Set(Object.values(columns));
  const named = (['speaker', 'channel', 'confidence', 'recording'] as const).filter(
    (field) => columns[field] !== undefined,
  );
  const others = headings.flatMap((heading, at) =>
    heading && !used.has(at) && headings.indexOf(heading) === at ? [at] : [],
  );
  const width = Math.max(outline.width, headings.findLastIndex(Boolean) + 1);
  const tier = label === undefined ? 'speaker' : (headings[label] ?? 'text');
  const taken = new Set<string>(named);
  const attributes = others.map(
    (at) => ATTRIBUTE_PREFIX + (headings[at] ?? '') + (taken.has(headings[at] ?? '') ? ' 2' : ''),
  );
  yield {
    line: firstLine - 1,
    cells: ['level', 'label', 'start', 'end', 'kind', 'role', ...named, ...attributes],
  };
  let sum = 0;
  const points = end === undefined && duration === undefined;

  for (const { line, cells } of rowsOf(text, delimiter, /^\s*"/.test(text) ? 'NA' : '')) {
    if (line < firstLine || !cells.some(Boolean)) continue;
    const cell = (column: number | undefined): string => cells[column ?? -1] ?? '';
    const isSum =
      (label !== 0 && !cell(label)) ||
      (sum > 0 && Math.abs(parseNumber(cell(start)) - sum) < 0.01 && line > firstLine + 1);
    sum += parseNumber(cell(start)) || 0;
    try {
      if (/^(grand )?(totals?|sum):?$/i.test(cell(0)) && isSum) {
        source.warn(`the row ${quote(cell(0))} was taken for a sum and left out`, line);
        continue;
      }
      if (cells.length < width || cells.findLastIndex(Boolean) >= width)
        throw new Damage(`expected ${width} cells but found ${cells.length}`);
      const from = seconds('start', cell(start));
      const length = end === undefined && !points ? seconds('duration', cell(duration)) : null;
      const to =
        end !== undefined
          ? seconds('end', cell(end))
          : points
            ? from
            : from === null || length === null
              ? null
              : tidyTime(from + length);
      const values = named.map((field) =>
        field === 'recording' ? withoutFolder(cell(recording)) : cell(columns[field]),
      );
      const head = [cell(level) || tier, cell(label ?? speaker), String(from ?? ''), String(to ?? '')];
      yield {
        line,
        cells: [
          ...head,
          points ? 'event' : '',
          label === undefined ? 'speaker' : '',
          ...values,
          ...others.map(cell),
        ],
      };
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      source.error(error.message, line);
    }
  }
}

function withoutFolder(name: string): string {
  const audio = /\.(wav|sph|flac|mp3|ogg|m4a|TextGrid|eaf)$/i.exec(name);
  return audio ? name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1, audio.index) : name;
}

function columnsOf({ headings, width, rows }: Outline, mapping: ColumnMapping | undefined): Columns {
  const guessed = guessColumns(headings);
  const given: Columns = {};
  const line = (rows[0]?.line ?? 1) - (headings.length > 0 ? 1 : 0);
  const listed =
    headings.length > 0
      ? `the columns are ${headings.slice(0, 20).map(quote).join(', ')}`
      : 'the table has no heading row';
  for (const field of COLUMN_FIELDS) {
    const name = mapping?.[field]?.trim().normalize().toLowerCase();
    if (name === undefined) continue;
    const headed = headings.findIndex((heading) => heading.normalize().toLowerCase() === name);
    given[field] = name === '' ? undefined : /^\d+$/.test(name) ? Number(name) - 1 : headed;
    const column = given[field];
    if (column !== undefined && (column < 0 || column >= width))
      throw new Damage(`there is no column ${quote(name)}; ${listed}`, line);
  }
  const claimed = new Set<number | undefined>(Object.values(given));
  for (const field of COLUMN_FIELDS) if (claimed.has(guessed[field])) guessed[field] = undefined;
  const columns = { ...guessed, ...(given.duration !== undefined && { end: undefined }), ...given };
  // Points are read only on request, since an end under an unknown heading would be lost unnoticed.
  if (isComplete({ ...columns, ...(mapping?.start !== undefined && { end: 0 }) })) return columns;
  throw new Damage(
    `it is not clear where the labels and their times are (${listed}); ${ASK_FOR_COLUMNS}`,
    line,
  );
}

function converters(
  source: Source,
  outline: Outline,
  columns: Columns,
): (field: 'start' | 'end' | 'duration', text: string) => number | null {
  const mapping = source.options.columns;
  const stated = (field: ColumnField): TimeUnit | undefined =>
    unitOf(outline.headings[columns[field] ?? -1] ?? '');
  const common = mapping?.unit ?? stated('start') ?? stated('end') ?? unstatedUnit(source, outline, columns);
  const perSecond = (field: ColumnField): number => {
    const unit = mapping?.unit ?? stated(field) ?? common;
    const rate = unit === 'samples' ? (mapping?.rate ?? source.sampleRate) : unit === 'ms' ? 1000 : 1;
    if (rate === undefined)
      throw new Damage(
        `the times count samples, and no audio gives their rate; ${ASK_FOR_COLUMNS} or rate=16000`,
        1,
      );
    return rate;
  };
  const rates = { start: perSecond('start'), end: perSecond('end'), duration: perSecond('duration') };
  return (field, text) => {
    if (text === '' || text === 'NA') return null;
    const count = parseNumber(text) / rates[field];
    return Math.abs(count) < 1e9 ? count : parseClock(text, field);
  };
}

function unstatedUnit(source: Source, outline: Outline, columns: Columns): TimeUnit {
  const { headings, rows, delimiter } = outline;
  const whole = rows.every(({ cells }) => /^\d+$/.test(`${cells[0]}${cells[1]}`));
  if (whole && delimiter === '\t' && /^start end (speaker )?text$/.test(headings.join(' '))) {
    source.warn('the times were read as milliseconds, as Whisper writes them');
    return 'ms';
  }
  if (fitsSeconds(outline, columns)) return 's';
  throw new Damage(
    `the times are large whole numbers, which may be seconds, milliseconds or samples; ${ASK_FOR_COLUMNS}`,
    rows[0]?.line,
  );
}

/** False where the times are all whole numbers and a typical label would last half a minute or more. */
export function fitsSeconds({ rows }: Outline, { start, end, duration }: Columns): boolean {
  const cellsOf = (column: number | undefined): string[] =>
    rows.map(({ cells }) => cells[column ?? -1] ?? '');
  const [starts, ends, lengths] = [cellsOf(start), cellsOf(end), cellsOf(duration)];
  if (![...starts, ...ends].every((cell) => /^\d*$/.test(cell))) return true;
  const spans = starts.map((cell, at) =>
    end === undefined ? Number(lengths[at] || cell) : Number(ends[at]) - Number(cell),
  );
  return (spans.sort((a, b) => a - b)[spans.length >> 1] ?? 0) < 30;
}
