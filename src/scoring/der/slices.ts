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
  private readonly turns: readonly Turn[];

  constructor(turns: readonly Turn[]) {
    this.turns = turns;
    this.change = turns[0]?.start ?? Infinity;
  }

  advance(now: Seconds): void {
    let coming = this.turns[this.next];
    const active: Turn[] = [];
    let change = Infinity;
    for (let at = 0, turn = this.active[0]; turn; turn = this.active[++at]) {
      if (turn.end <= now) continue;
      active.push(turn);
      if (turn.end < change) change = turn.end;
    }
    for (; coming && coming.start <= now; coming = this.turns[++this.next]) {
      active.push(coming);
      if (coming.end < change) change = coming.end;
    }
    // An array that was pushed to holds room for many more, which a slice would keep alive.
    this.active = active.length > 0 ? active.slice() : NOBODY;
    this.change = coming && coming.start < change ? coming.start : change;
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
