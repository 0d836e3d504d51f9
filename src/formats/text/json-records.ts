/** Reads the lists of records that other programs write as JSON. */
import type { Seconds } from '../../graph/model.ts';
import { Damage, quote } from '../diagnostics.ts';
import type { Source } from '../source.ts';
import { parseClock } from './clock.ts';
import { type JsonPath, lineOfPath } from './json.ts';

export type JsonRecord = Readonly<Record<string, unknown>>;

/** Finding a line takes a pass over the file. */
const ERRORS_WITH_A_LINE = 20;

export function isRecord(value: unknown): value is JsonRecord {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Hands each record of the list at `path` to `read`. One for which it throws `Damage` is reported. */
export function eachRecord(
  source: Source,
  list: unknown,
  path: JsonPath,
  read: (record: JsonRecord) => void,
): void {
  if (!Array.isArray(list)) throw new Damage('expected a list of segments', lineOfPath(source.text, path));
  if (list.length === 0) source.warn('the file holds no records');
  list.forEach((record: unknown, at) => {
    try {
      if (!isRecord(record)) throw new Damage('expected an object');
      read(record);
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      const located = source.diagnostics.length < ERRORS_WITH_A_LINE;
      source.error(
        `entry ${at + 1}: ${error.message}`,
        located ? lineOfPath(source.text, [...path, at]) : undefined,
      );
    }
  });
}

/** A string, a number or a truth value as text. */
export function scalarOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : undefined;
}

/** A time given as a number or as text, or `null` where there is none. */
export function timeOf(value: unknown, what: string): Seconds | null {
  if (value === undefined || value === null) return null;
  if (typeof value === 'number' && Math.abs(value) < 1e9) return value + 0;
  const text = scalarOf(value);
  if (text === undefined) throw new Damage(`the ${what} ${quote(JSON.stringify(value))} is not a number`);
  return parseClock(text.trim(), what);
}
