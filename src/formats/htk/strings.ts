/** HTK's rules for strings: quotes around them, a backslash before a mark, and bytes in octal. */
import { isNumber } from '../text/numbers.ts';

export interface Token {
  readonly text: string;
  /** It had no quotes, so it may be a time or a score. */
  readonly bare: boolean;
}

const TOKEN = /"((?:[^"\\]|\\.){0,9999})"(?!\S)|'((?:[^'\\\s]|\\.){1,9999})'(?!\S)|\S+/g;

export function tokensOf(line: string): Token[] {
  if (!/["'\\]/.test(line)) return line.split(/\s+/).map((text) => ({ text, bare: true }));
  return Array.from(line.matchAll(TOKEN), ([whole, double, single]) => {
    const quoted = double ?? single;
    return { text: unescape(quoted ?? whole), bare: quoted === undefined && !whole.includes('\\') };
  });
}

/** A backslash before anything else stays, as in X-SAMPA's `r\`. */
function unescape(text: string): string {
  return text.replace(/(?:\\[0-3][0-7]{2})+|\\(["'\\])/g, (octal, mark?: string) => {
    if (mark) return mark;
    const bytes = Uint8Array.from(octal.slice(1).split('\\'), (digits) => parseInt(digits, 8));
    const unicode = new TextDecoder().decode(bytes);
    return unicode.includes('\ufffd') ? new TextDecoder('latin1').decode(bytes) : unicode;
  });
}

export function quoted(text: string): string {
  const octal = (mark: string): string => `\\${mark.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return `"${text.replace(/["\\]/g, '\\$&').replace(/[\t\r\n]/g, octal)}"`;
}

export function toToken(text: string): string {
  return /^$|^["'#;]|[\s\\]|^\.$|^\/\/\/$/.test(text) || isNumber(text) ? quoted(text) : text;
}
