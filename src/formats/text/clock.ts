import { type Seconds, tidyTime } from '../../graph/model.ts';
import type { Losses } from '../losses.ts';
import { parseTime } from './numbers.ts';

const CLOCK = /^(?:(\d{1,5}):)?(\d{1,4}):([0-5]?\d(?:[.,]\d+)?)$/;

/** Seconds, `m:ss.sss` or `h:mm:ss.sss`. Throws `Damage` that says `what` was expected. */
export function parseClock(text: string, what: string, line?: number): Seconds {
  const parts = text.includes(':') && CLOCK.exec(text);
  if (!parts) return parseTime(text, what, line);
  const [, hours = 0, minutes, seconds = ''] = parts;
  return tidyTime(Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds.replace(',', '.')));
}

/** `00:01:02.500`, with `point` before the milliseconds. */
export function formatClock(milliseconds: number, point: string): string {
  const digits = (value: number, count = 2): string => String(Math.floor(value)).padStart(count, '0');
  const seconds = milliseconds / 1000;
  const whole = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map((value) => digits(value));
  return whole.join(':') + point + digits(milliseconds % 1000, 3);
}

const TICKS = { milliseconds: 1e3, '100 ns': 1e7 };

/** A time as a whole number of a format's units, from 0 up. */
export function toTicks(time: Seconds, unit: keyof typeof TICKS, losses: Losses): number {
  const exact = Math.max(0, time) * TICKS[unit];
  if (time < 0) losses.add('Times before 0 become 0');
  if (Math.abs(exact - Math.round(exact)) > 1e-4) losses.add(`Times are rounded to ${unit}`);
  return Math.round(exact);
}
