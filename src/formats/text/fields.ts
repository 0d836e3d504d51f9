import type { Seconds } from '../../graph/model.ts';
import { Damage, quote } from '../diagnostics.ts';
import { FIT, type Fit } from '../format.ts';
import type { Source } from '../source.ts';
import { isNumber, parseTime } from './numbers.ts';

const MAX_FIELDS = 16;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

function isSpace(code: number): boolean {
  if (code < 0xa0) return code === 32 || (code >= 9 && code <= 12);
  return code === 0xa0 || code === 0x202f || code === 0x3000 || (code >= 0x2000 && code <= 0x200a);
}

/**
 * A cursor over the lines of a text and their white-space-separated fields. It makes no string and no array
 * until one is asked for, since files have millions of fields.
 */
export class Fields {
  /** Counts from 1. */
  line = 0;
  count = 0;
  /** How many decimals the time last read was written with. */
  decimals = 0;
  private readonly source: string;
  private readonly starts = new Int32Array(MAX_FIELDS);
  private readonly ends = new Int32Array(MAX_FIELDS);
  private readonly recent: string[] = Array.from({ length: MAX_FIELDS }, () => '');
  private position = 0;
  private lineEnd = 0;

  constructor(text: string) {
    this.source = text;
  }

  /** Moves to the next line that is not blank. */
  next(): boolean {
    const { source, starts, ends } = this;
    while (this.position < source.length) {
      const found = source.indexOf('\n', this.position);
      const end = found < 0 ? source.length : found;
      let count = 0;
      for (let at = this.position; at < end; at++) {
        if (isSpace(source.charCodeAt(at))) continue;
        const start = at;
        while (at < end && !isSpace(source.charCodeAt(at))) at++;
        if (count < MAX_FIELDS) {
          starts[count] = start;
          ends[count] = at;
        }
        count++;
      }
      this.line++;
      this.position = end + 1;
      this.lineEnd = end;
      this.count = count;
      if (count > 0) return true;
    }
    return false;
  }

  get isComment(): boolean {
    const first = this.source[this.starts[0] ?? 0];
    return first === ';' || first === '#';
  }

  /** A field, or the empty string beyond the last. */
  text(index: number): string {
    return index < this.count ? this.source.slice(this.starts[index], this.ends[index]) : '';
  }

  /** As `text`, for a column that mostly repeats the line before: it then gives the very same string. */
  repeated(index: number): string {
    if (index >= this.count) return '';
    const start = this.starts[index] ?? 0;
    const last = this.recent[index] ?? '';
    if (last.length === (this.ends[index] ?? 0) - start && this.source.startsWith(last, start)) return last;
    return (this.recent[index] = this.text(index));
  }

  /** The line from a field on, as written. */
  rest(index: number): string {
    return index < this.count ? this.source.slice(this.starts[index], this.lineEnd).trimEnd() : '';
  }

  endsWith(index: number, character: string): boolean {
    return index < this.count && this.source[(this.ends[index] ?? 0) - 1] === character;
  }

  /** A field as seconds, but for its last `trim` characters. */
  time(index: number, what: string, trim = 0): Seconds {
    const start = this.starts[index] ?? 0;
    const end = (this.ends[index] ?? 0) - trim;
    let digits = 0;
    let point = -1;
    let at = start;
    for (; at < end; at++) {
      const code = this.source.charCodeAt(at);
      if (code >= 48 && code <= 57) digits = digits * 10 + (code - 48);
      else if (code === 46 && point < 0) point = at;
      else break;
    }
    this.decimals = point < 0 ? 0 : at - point - 1;
    // Up to 15 digits, both sides of the division are exact, so the result is the one `Number` gives.
    const time = digits / (POWERS_OF_TEN[this.decimals] ?? NaN);
    if (at === end && end - start <= 15 && end - start > (point < 0 ? 0 : 1) && time < 1e9) return time;
    return parseTime(this.source.slice(start, end), what);
  }

  /** Throws `Damage` unless the line has between `least` and `most` fields, which `layout` names. */
  expect(least: number, most: number, layout: string): void {
    if (this.count >= least && this.count <= most) return;
    const range = most === least ? least : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
    const cut = this.count < least && this.lineEnd === this.source.length ? '; the file seems cut short' : '';
    throw new Damage(`expected ${range} fields (${layout}) but found ${this.count}${cut}`);
  }
}

/**
 * Hands each record of a line-based file to `read`, and returns the comment lines. A line for which `read`
 * throws `Damage` is reported and left out, unless it is a heading: one above all records, with no number in it.
 */
export function readRecords(source: Source, read: (fields: Fields) => void): string[] {
  const fields = new Fields(source.text);
  const comments: string[] = [];
  const headings: { text: string; line: number; cause: string }[] = [];
  let records = 0;
  while (fields.next()) {
    if (fields.isComment) {
      comments.push(fields.rest(0));
      continue;
    }
    try {
      read(fields);
      records++;
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      const [text, line, cause] = [fields.rest(0), fields.line, error.message];
      if (records === 0 && headings.length < 3 && isHeading(text)) headings.push({ text, line, cause });
      else source.error(cause, line);
    }
  }
  for (const { text, line, cause } of headings) {
    if (records === 0) source.error(cause, line);
    else source.warn(`${quote(text)} was taken for a heading`, line);
  }
  if (records + headings.length === 0 && source.diagnostics.length === 0)
    source.warn('the file holds no records');
  return comments;
}

/** How well a file's first lines fit a format, given a test of one line's fields. */
export function fitOfLines(source: Source, best: Fit, test: (fields: readonly string[]) => boolean): Fit {
  const lines = source.firstLines.filter((line) => !isHeading(line));
  const fitting = lines.filter((line) => test(line.split(/\s+/, MAX_FIELDS))).length;
  if (fitting === 0 || fitting < lines.length / 2) return FIT.none;
  return fitting >= lines.length * 0.9 ? best : FIT.possible;
}

function isHeading(line: string): boolean {
  return !line.split(/\s+/, MAX_FIELDS).some(isNumber);
}
