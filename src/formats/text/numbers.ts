import type { Seconds } from '../../graph/model.ts';
import { Damage, quote } from '../diagnostics.ts';

const DECIMAL = /^[-+\u2212]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?$/i;

/** Some thirty years. A larger time is a slip, and would not keep its decimals. */
const MAX_SECONDS = 1e9;

/** A decimal number as people write it (`1.5`, `1,5`, `.5`, `15e-1`, `-0`), or `NaN`. Never `-0`. */
export function parseNumber(text: string): number {
  const plain = plainNumber(text);
  if (!Number.isNaN(plain)) return plain;
  return DECIMAL.test(text) ? Number(text.replace(',', '.').replace('\u2212', '-')) + 0 : NaN;
}

/** Digits with at most one point, as nearly every number is, or `NaN`. */
function plainNumber(text: string): number {
  // Up to 15 digits, both sides of the division are exact, so the result is the one `Number` gives.
  if (text.length > 15) return NaN;
  let digits = 0;
  let scale = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit === -2 && scale === 0) scale = 1;
    else if (digit < 0 || digit > 9) return NaN;
    else {
      digits = digits * 10 + digit;
      scale *= 10;
    }
  }
  return text === '' || text === '.' ? NaN : digits / (scale || 1);
}

export function isNumber(text: string | undefined): boolean {
  return text !== undefined && Number.isFinite(parseNumber(text));
}

/** Throws `Damage` that says `what` was expected. `perSecond` is for a count of smaller units. */
export function parseTime(text: string, what: string, line?: number, perSecond = 1): Seconds {
  const time = parseNumber(text) / perSecond;
  if (Math.abs(time) <= MAX_SECONDS) return time;
  throw new Damage(
    `the ${what} ${quote(text)} is ${Number.isNaN(time) ? 'not a number' : 'too large'}`,
    line,
  );
}

/** The shortest digits that read back as the same number, never with an exponent, padded to `decimals`. */
export function formatNumber(value: number, decimals = 0): string {
  let text = String(value);
  const [, sign, digit, rest = '', exponent] =
    (text.includes('e-') && /^(-?)(\d)\.?(\d*)e-(\d+)$/.exec(text)) || [];
  if (exponent) text = `${sign}0.${'0'.repeat(Number(exponent) - 1)}${digit}${rest}`;
  if (decimals === 0) return text;
  if (!text.includes('.')) text += '.';
  return text.padEnd(text.indexOf('.') + 1 + decimals, '0');
}
