/** The values of a Praat file, one after another, from its text or its binary form. */
import type { Seconds } from '../../graph/model.ts';
import { Damage, quote } from '../diagnostics.ts';
import { lineAt } from '../text/decode.ts';
import { parseNumber, parseTime } from '../text/numbers.ts';

/** Each method throws `Damage` that says `what` was expected. */
export interface Tokens {
  /** The line of the value last reached. */
  readonly line: number | undefined;
  atEnd(): boolean;
  time(what: string): Seconds;
  count(what: string): number;
  text(what: string): string;
  className(what: string): string;
  exists(what: string): boolean;
}

const cutShort = (what: string, line?: number): Damage =>
  new Damage(`the file is cut short: the ${what} is missing`, line);

// What Praat itself writes before a value, and as a time. These are shortcuts: anything else is read too.
const USUAL_LEAD = /[ \n\t]*(?:[a-z]+ \[\d+\]:?[ \n\t]+)?(?:[a-z]+ = )?(?=["\d])/y;
const USUAL_TIME = /\d{1,8}(?:\.\d+)?(?=[ \n])/y;

function isGap(code: number): boolean {
  return code <= 32 || code === 0xa0 || code === 0x202f || code === 0x3000;
}

/** The long form is the short one with words between the values, so one scanner reads both. */
export class TextTokens implements Tokens {
  private readonly source: string;
  private position = 0;
  private valueStart = 0;
  private lastDigits = '';
  private lastTime = 0;
  private readonly counted = { position: 0, line: 1 };

  constructor(text: string) {
    this.source = text;
  }

  /** Lines are counted only when a message needs one. */
  get line(): number {
    const { counted, source, valueStart } = this;
    counted.line += lineAt(source.slice(counted.position, valueStart), Infinity) - 1;
    counted.position = valueStart;
    return counted.line;
  }

  /** Moves to the next value, past comments and the long form's words. */
  atEnd(): boolean {
    const { source } = this;
    if (this.skip(USUAL_LEAD)) {
      this.valueStart = this.position;
      return false;
    }
    let assigned = false;
    while (this.position < source.length) {
      const character = source.charAt(this.position);
      if (character === '=') assigned = true;
      if (character === '=' || isGap(character.charCodeAt(0))) this.position++;
      else if (character === '!') this.position = this.indexOf('\n');
      else if (assigned || '"<-+.,0123456789\u2212'.includes(character)) {
        this.valueStart = this.position;
        return false;
      } else this.skipWord();
    }
    return true;
  }

  time(what: string): Seconds {
    this.begin(what);
    if (!this.skip(USUAL_TIME)) return parseTime(this.word(), what, this.line);
    // An interval mostly starts with the digits that the last one ended with.
    const digits = this.source.slice(this.valueStart, this.position);
    if (digits !== this.lastDigits) this.lastTime = Number(digits);
    this.lastDigits = digits;
    return this.lastTime;
  }

  count(what: string): number {
    this.begin(what);
    const word = this.word();
    const count = parseNumber(word);
    if (Number.isInteger(count) && count >= 0) return count;
    throw new Damage(`the ${what} ${quote(word)} is not a whole number`, this.line);
  }

  text(what: string): string {
    const { source } = this;
    this.begin(what);
    if (source[this.position] !== '"')
      throw new Damage(`expected the ${what} in quotes but found ${quote(this.word())}`, this.line);
    let end = source.indexOf('"', this.position + 1);
    while (end >= 0 && source[end + 1] === '"') end = source.indexOf('"', end + 2);
    if (end < 0) throw new Damage(`the file is cut short: the ${what} has no closing quote`, this.line);
    if (end + 1 < source.length && !isGap(source.charCodeAt(end + 1)))
      throw new Damage(
        `the ${what} lacks its closing quote, or holds a quote that is not doubled`,
        this.line,
      );
    const text = source.slice(this.position + 1, end);
    this.position = end + 1;
    return text.includes('"') ? text.replaceAll('""', '"') : text;
  }

  className(what: string): string {
    return this.text(what);
  }

  exists(what: string): boolean {
    this.begin(what);
    const word = this.word().toLowerCase();
    if (word === '<exists>' || word === '<absent>') return word === '<exists>';
    throw new Damage(`expected <exists> but found ${quote(word)}`, this.line);
  }

  private begin(what: string): void {
    if (this.atEnd()) throw cutShort(what, this.line);
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    const found = pattern.test(this.source);
    if (found) this.position = pattern.lastIndex;
    return found;
  }

  /** The value that `begin` has reached. */
  private word(): string {
    const { source, position: start } = this;
    while (this.position < source.length && !isGap(source.charCodeAt(this.position))) this.position++;
    return source.slice(start, this.position);
  }

  private skipWord(): void {
    const { source } = this;
    let inBrackets = false;
    for (; this.position < source.length; this.position++) {
      const character = source.charAt(this.position);
      if (character === '[' || character === ']') inBrackets = character === '[';
      if (character === '\n' || character === '=' || (!inBrackets && isGap(character.charCodeAt(0)))) return;
    }
  }

  private indexOf(character: string): number {
    const found = this.source.indexOf(character, this.position);
    return found < 0 ? this.source.length : found;
  }
}

export class BinaryTokens implements Tokens {
  readonly line = undefined;
  private readonly view: DataView;
  private position: number;

  constructor(bytes: Uint8Array, start: number) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.position = start;
  }

  atEnd(): boolean {
    return this.position >= this.view.byteLength;
  }

  time(what: string): Seconds {
    return parseTime(String(this.view.getFloat64(this.take(8, what))), what);
  }

  count(what: string): number {
    return this.view.getUint32(this.take(4, what));
  }

  /** A length of 65535 announces UTF-16, whose own length counts a surrogate pair as one. */
  text(what: string): string {
    const next = (): number => this.view.getUint16(this.take(2, what));
    const length = next();
    if (length !== 0xffff) return this.narrow(length, what);
    let text = '';
    for (let left = next(); left > 0; left--) {
      const unit = next();
      text += unit >= 0xd800 && unit < 0xdc00 ? String.fromCharCode(unit, next()) : String.fromCharCode(unit);
    }
    return text;
  }

  className(what: string): string {
    return this.narrow(this.view.getUint8(this.take(1, what)), what);
  }

  exists(what: string): boolean {
    return this.view.getUint8(this.take(1, what)) !== 0;
  }

  private narrow(length: number, what: string): string {
    const start = this.take(length, what);
    let text = '';
    for (let at = start; at < start + length; at++) text += String.fromCharCode(this.view.getUint8(at));
    return text;
  }

  private take(size: number, what: string): number {
    if (this.position + size > this.view.byteLength) throw cutShort(what);
    return (this.position += size) - size;
  }
}
