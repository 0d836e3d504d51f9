import type { Seconds } from '../../graph/model.ts';
import { Damage, quote } from '../diagnostics.ts';
import { FIT, type Fit } from '../format.ts';
import type { Source } from '../source.ts';
import { isNumber, parseTime } from './numbers.ts';

const MAX_FIELDS = 16;
/** More than any time has, and a small integer, which is quicker to store than `Infinity`. */
const NO_DECIMALS = 99;
const RECENT_SLOTS = 1 << 16;
const [HASH, SEMICOLON] = [35, 59];
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

function isSpace(code: number): boolean {
  if (code < 0xa0) return code === 32 || (code >= 9 && code <= 12);
  return code === 0xa0 || code === 0x202f || code === 0x3000 || (code >= 0x2000 && code <= 0x200a);
}

export interface Shortcut {
  /** Deals with the line at `position` and gives the start of the next, or declines and gives `position`. */
  take(text: string, position: number): number;
}

/**
 * A cursor over the lines of a text and their white-space-separated fields. It makes no string and no array
 * until one is asked for, since files have millions of fields.
 */
export class Fields {
  /** Counts from 1. */
  line = 0;
  /** The first line that has a control character in a field, or 0. */
  controlLine = 0;
  count = 0;
  /** The fewest decimals among the times read from this line. */
  decimals = NO_DECIMALS;
  private readonly source: string;
  private readonly starts = new Int32Array(MAX_FIELDS);
  private readonly ends = new Int32Array(MAX_FIELDS);
  private readonly hashes = new Int32Array(MAX_FIELDS);
  private readonly recent: string[];
  private position = 0;
  private lineEnd = 0;

  constructor(text: string) {
    this.source = text;
    this.recent = new Array<string>(text.length < RECENT_SLOTS ? 256 : RECENT_SLOTS).fill('');
  }

  /** Passes over the lines that a shortcut deals with. */
  skip(shortcut: Shortcut): void {
    for (let next; (next = shortcut.take(this.source, this.position)) > this.position; this.line++)
      this.position = next;
  }

  /** Moves to the next line that is not blank. */
  next(): boolean {
    const { source, starts, ends, hashes } = this;
    while (this.position < source.length) {
      const found = source.indexOf('\n', this.position);
      const end = found < 0 ? source.length : found;
      let count = 0;
      for (let at = this.position; at < end; at++) {
        const start = at;
        let hash = 0;
        for (; at < end; at++) {
          const code = source.charCodeAt(at);
          if (code <= 32 || code >= 0xa0) {
            if (isSpace(code)) break;
            if (code < 32) this.controlLine ||= this.line + 1;
          }
          hash = (Math.imul(hash, 31) + code) | 0;
        }
        if (at === start) continue;
        if (count < MAX_FIELDS) {
          hashes[count] = hash;
          starts[count] = start;
          ends[count] = at;
        }
        count++;
      }
      this.line++;
      this.position = end + 1;
      this.lineEnd = end;
      this.count = count;
      this.decimals = NO_DECIMALS;
      if (count > 0) return true;
    }
    return false;
  }

  get isComment(): boolean {
    const first = this.source.charCodeAt(this.starts[0] ?? 0);
    return first === SEMICOLON || first === HASH;
  }

  /** A field, or the empty string beyond the last. */
  text(index: number): string {
    return index < this.count ? this.source.slice(this.starts[index], this.ends[index]) : '';
  }

  /** As `text`, for a column whose values recur: it then mostly gives the very same string, and makes none. */
  repeated(index: number): string {
    if (index >= this.count) return '';
    const { source, recent } = this;
    const start = this.starts[index] ?? 0;
    const length = (this.ends[index] ?? 0) - start;
    const slot = (this.hashes[index] ?? 0) & (recent.length - 1);
    const known = recent[slot] ?? '';
    if (known.length === length) {
      let at = 0;
      while (at < length && known.charCodeAt(at) === source.charCodeAt(start + at)) at++;
      if (at === length) return known;
    }
    return (recent[slot] = this.text(index));
  }

  /** Whether a field is digits with at most one point among them, as nearly every number is. */
  isPlainNumber(index: number): boolean {
    const start = this.starts[index] ?? 0;
    const end = this.ends[index] ?? 0;
    let points = 0;
    for (let at = start; at < end; at++) {
      const code = this.source.charCodeAt(at);
      if (code === 46) points++;
      else if (code < 48 || code > 57) return false;
    }
    return index < this.count && points < 2 && end - start > points;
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
    const decimals = point < 0 ? 0 : at - point - 1;
    // Up to 15 digits, both sides of the division are exact, so the result is the one `Number` gives.
    const time = digits / (POWERS_OF_TEN[decimals] ?? NaN);
    const plain = at === end && end - start <= 15 && end - start > (point < 0 ? 0 : 1) && time < 1e9;
    if (!plain) return this.unusualTime(this.source.slice(start, end), what);
    if (decimals < this.decimals) this.decimals = decimals;
    return time;
  }

  private unusualTime(text: string, what: string): Seconds {
    this.decimals = Math.min(this.decimals, /[.,](\d*)/.exec(text)?.[1]?.length ?? 0);
    return parseTime(text, what);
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
export function readRecords(source: Source, read: (fields: Fields) => void, shortcut?: Shortcut): string[] {
  const fields = new Fields(source.text);
  const comments: string[] = [];
  const headings: { text: string; line: number; cause: string }[] = [];
  let records = 0;
  for (;;) {
    if (shortcut) fields.skip(shortcut);
    if (!fields.next()) break;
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
  if (fields.controlLine > 0)
    source.warn('a field holds an invisible control character, which was kept', fields.controlLine);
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
