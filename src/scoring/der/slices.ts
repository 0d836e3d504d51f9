import type { Seconds, Span } from '../../graph/model.ts';
import { countBefore } from '../timeline/spans.ts';
import type { Turn } from './turns.ts';

/** A stretch in which nobody starts or stops speaking, on either side. */
export interface Slice extends Span {
  readonly reference: readonly Turn[];
  readonly system: readonly Turn[];
}

const NOBODY: readonly Turn[] = [];

/** Walks through one side's turns, knowing which are under way and when that next changes. */
class Cursor {
  active: readonly Turn[] = NOBODY;
  change: Seconds;
  private next = 0;
  /** Used again and again: an array that is pushed to takes room for many more. */
  private readonly gathered: Turn[] = [];
  private readonly turns: readonly Turn[];

  constructor(turns: readonly Turn[]) {
    this.turns = turns;
    this.change = turns[0]?.start ?? Infinity;
  }

  advance(now: Seconds): void {
    const { turns, active: before, gathered } = this;
    let count = 0;
    for (let at = 0; at < before.length; at++) {
      const turn = before[at];
      if (turn && turn.end > now) gathered[count++] = turn;
    }
    let change = Infinity;
    for (; this.next < turns.length; this.next++) {
      const coming = turns[this.next];
      if (!coming) break;
      if (coming.start > now) {
        change = coming.start;
        break;
      }
      gathered[count++] = coming;
    }
    for (let at = 0; at < count; at++) change = Math.min(change, gathered[at]?.end ?? change);
    this.active = count > 0 ? gathered.slice(0, count) : NOBODY;
    this.change = change;
  }
}

/** Cuts all of time into slices, silence included. */
export function slicesOf(referenceTurns: readonly Turn[], systemTurns: readonly Turn[]): Slice[] {
  const [reference, system] = [new Cursor(referenceTurns), new Cursor(systemTurns)];
  const slices: Slice[] = [];
  for (let start = -Infinity; start < Infinity;) {
    if (start >= reference.change) reference.advance(start);
    if (start >= system.change) system.advance(start);
    const end = Math.min(reference.change, system.change);
    slices.push({ start, end, reference: reference.active, system: system.active });
    start = end;
  }
  return slices;
}

/** The parts of the slices that lie within the spans. */
export function clip(slices: readonly Slice[], spans: readonly Span[]): Slice[] {
  const pieces = spans.map(({ start, end }) => {
    const from = countBefore(slices, (slice) => slice.end > start);
    const parts = slices.slice(
      from,
      countBefore(slices, (slice) => slice.start >= end),
    );
    const first = parts[0];
    if (first) parts[0] = cut(first, start, first.end);
    const last = parts.pop();
    if (last) parts.push(cut(last, last.start, end));
    return parts;
  });
  return pieces.length > 1 ? pieces.flat() : (pieces[0] ?? []);
}

function cut({ reference, system }: Slice, start: Seconds, end: Seconds): Slice {
  return { start, end, reference, system };
}
