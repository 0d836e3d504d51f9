/** Sets of times, as lists of spans that are in order and do not overlap. */
import { type Seconds, type Span, tidyTime } from '../../graph/model.ts';

/** Times closer than this differ only by rounding. */
export const HAIR = 1e-8;

export const ALL_TIME: readonly Span[] = [{ start: -Infinity, end: Infinity }];

/** How many items come before the first that satisfies `reached`, which must hold for all that follow. */
export function countBefore<T>(sorted: readonly T[], reached: (item: T) => boolean): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const item = sorted[middle];
    if (item !== undefined && reached(item)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Joins spans that overlap. Those that only touch stay apart, as the lines of a UEM do. */
export function union(spans: readonly Span[]): Span[] {
  const joined: { start: Seconds; end: Seconds }[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else if (end > start) joined.push({ start, end });
  }
  return joined;
}

export function subtract(spans: readonly Span[], holes: readonly Span[]): readonly Span[] {
  if (holes.length === 0) return spans;
  const left: Span[] = [];
  for (const span of spans) {
    let { start } = span;
    let at = countBefore(holes, (hole) => hole.end > start);
    for (let hole = holes[at]; hole && hole.start < span.end; hole = holes[++at]) {
      if (hole.start > start) left.push({ start, end: hole.start });
      start = hole.end;
    }
    if (span.end > start) left.push({ start, end: span.end });
  }
  return left;
}

/** Whether one span of the set holds all of `start` to `end`, edges included. */
export function holds(spans: readonly Span[], start: Seconds, end = start, slack = 0): boolean {
  const span = spans[countBefore(spans, (other) => end <= other.end + slack)];
  return span !== undefined && start >= span.start - slack;
}

/** From the earliest start to the latest end: one span, or none. */
export function hull(lists: readonly (readonly Span[])[]): Span[] {
  let [start, end] = [Infinity, -Infinity];
  const widen = (span: Span): void => {
    if (span.start < start) start = span.start;
    if (span.end > end) end = span.end;
  };
  for (const list of lists) list.forEach(widen);
  return end >= start ? [{ start, end }] : [];
}

export function lengthOf(spans: readonly Span[]): Seconds {
  return spans.reduce((sum, { start, end }) => sum + (end - start), 0);
}

export function tidySpan({ start, end }: Span): Span {
  return { start: tidyTime(start), end: tidyTime(end) };
}
