/** Finds the cues of SRT and WebVTT by their timing lines, since real files misplace their blank lines. */
import type { Seconds } from '../../graph/model.ts';
import { Damage, quote } from '../diagnostics.ts';
import { checkOrder } from '../nist/recordings.ts';
import type { Source } from '../source.ts';
import { parseClock } from '../text/clock.ts';

export type Dialect = 'srt' | 'vtt';

export interface Cue {
  readonly line: number;
  readonly start: Seconds;
  readonly end: Seconds;
  readonly id: string;
  readonly settings: string;
  readonly lines: string[];
}

const TIMING = /^(\S+?)\s*-+\s*>\s*(\S+)\s*(.*)$/;
const USUAL_TIMING = /^\d\d:\d\d:[0-5]\d[.,]\d{3} --> \d\d:\d\d:[0-5]\d[.,]\d{3}$/;
const NUMBER = /^\d+$/;

/** Whether a line is a cue's times, or was before it was damaged. */
export function isTiming(line: string): boolean {
  return line.includes('-->') ? /\d:\d/.test(line) : /^\d+:\d\d:\d\d[.,]\d+\W+\d+:\d\d/.test(line);
}

/** The cues, and the text before the first. */
export function cuesOf(source: Source, dialect: Dialect): { head: string; cues: Cue[] } {
  const lines = source.text.split('\n').map((line) => line.trim());
  const cues: Cue[] = [];
  const head: string[] = [];
  let body = head;
  let [numbered, lastAt, inRemark] = [false, -1, false];
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] ?? '';
    const opensBlock = !lines[at - 1];
    if (line === '') {
      inRemark = false;
      if (body === head && dialect === 'vtt') head.push('');
    } else if (isTiming(line)) {
      const adjoins = lastAt === at - 1;
      const above = inRemark ? '' : (body.at(-1) ?? '');
      const hasId: boolean =
        dialect === 'srt'
          ? NUMBER.test(above) && (adjoins || numbered || body === head)
          : adjoins && !inRemark && !lines[at - 2] && !above.startsWith('WEBVTT');
      if (body === head) numbered = hasId;
      const id = (hasId && body.pop()) || '';
      body = [];
      inRemark = false;
      try {
        const { start, end, settings } = timingOf(line);
        cues.push({ line: at + 1, id, lines: body, start, end, settings });
      } catch (error) {
        if (!(error instanceof Damage)) throw error;
        source.error(error.message, at + 1);
      }
    } else {
      if (dialect === 'vtt' && body !== head && opensBlock && /^NOTE(\s|$)/.test(line)) inRemark = true;
      (inRemark ? head : body).push(inRemark && opensBlock ? `\n${line}` : line);
      lastAt = at;
    }
  }
  const stub = stubLength(lines, lastAt, body);
  if (body !== head && stub > 0) {
    body.length -= stub;
    source.error('a cue has no times; the file seems cut short', lastAt + 1);
  }
  if (body === head && dialect === 'srt' && head.length > 0)
    throw new Damage('expected times such as 00:00:01,000 --> 00:00:02,500', 1);
  if (body === head) source.warn('the file holds no cues');
  return { head: head.join('\n').trim(), cues };
}

/** How many last lines are the start of a cue that breaks off: its number, or a part of its times. */
function stubLength(lines: readonly string[], lastAt: number, body: readonly string[]): number {
  const [last = '', before = ''] = [body.at(-1), body.at(-2)];
  if (body.length < 2 || !/^\d[\d:.,]*\s*-*$/.test(last)) return 0;
  if (!lines[lastAt - 1]) return 1;
  return body.length > 2 && NUMBER.test(before) && !lines[lastAt - 2] ? 2 : 0;
}

function pairAt(line: string, at: number): number {
  return (line.charCodeAt(at) - 48) * 10 + line.charCodeAt(at + 1) - 48;
}

/** The time in the twelve characters of `00:01:02,500`. */
function usualTime(line: string, at: number): Seconds {
  const seconds = (pairAt(line, at) * 60 + pairAt(line, at + 3)) * 60 + pairAt(line, at + 6);
  return (seconds * 1000 + pairAt(line, at + 9) * 10 + line.charCodeAt(at + 11) - 48) / 1000;
}

function timingOf(line: string): Pick<Cue, 'start' | 'end' | 'settings'> {
  if (USUAL_TIMING.test(line)) {
    const [start, end] = [usualTime(line, 0), usualTime(line, 17)];
    if (start <= end) return { start, end, settings: '' };
  }
  const [, from = '', to = '', settings = ''] = TIMING.exec(line.slice(0, 500)) ?? [];
  if (!from.includes(':') || !to.includes(':'))
    throw new Damage(`the times ${quote(line)} are not start --> end`);
  const [start, end] = [parseClock(from, 'start time'), parseClock(to, 'end time')];
  checkOrder(start, end);
  return { start, end, settings };
}
