import { type Seconds, type Span, tidyTime } from '../../graph/model.ts';

/** Reads `83.5`, `83,5`, `1:23.5` or `0:01:23.5`. */
export function parseTime(text: string): Seconds | undefined {
  const match = /^(?:(?:(\d+):)?(\d+):)?(\d+[.,]?\d*|[.,]\d+)\s*s?$/.exec(text.trim());
  if (!match) return undefined;
  const [, hours = '0', minutes = '0', seconds = '0'] = match;
  const clock = Number(hours) * 3600 + Number(minutes) * 60;
  const rest = Number(seconds.replace(',', '.'));
  return clock === 0 ? rest : tidyTime(clock + rest);
}

/** Reads one time, or two with a dash or a space between them. */
export function parseSpan(text: string): Span | undefined {
  const times = text
    .trim()
    .split(/\s*[-–]\s*|\s+(?=[\d.,])/)
    .map(parseTime);
  const [start, end] = [times[0], times.at(-1)];
  return times.length <= 2 && start !== undefined && end !== undefined && end >= start
    ? { start, end }
    : undefined;
}

/** `2.5` under a minute, `1:02.5` under an hour, then `1:01:02.5`. */
export function clockTime(time: Seconds, digits: number): string {
  const [whole = '0', fraction] = Math.max(0, time).toFixed(digits).split('.');
  const seconds = Number(whole);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  const shown = parts.slice(seconds >= 3600 ? 0 : seconds >= 60 ? 1 : 2);
  const clock = shown.map((part, place) => String(part).padStart(place === 0 ? 1 : 2, '0')).join(':');
  return fraction === undefined ? clock : `${clock}.${fraction}`;
}
