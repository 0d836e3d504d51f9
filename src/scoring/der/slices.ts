import type { Seconds, Span } from '../../graph/model.ts';
import type { Turn } from './turns.ts';

/** A stretch in which nobody starts or stops speaking, on either side. */
export interface Slice extends Span {
  readonly reference: readonly Turn[];
  readonly system: readonly Turn[];
}

/** Walks through one side's turns, knowing which are under way and when that next changes. */
class Cursor {
  active: readonly Turn[] = [];
  change: Seconds;
  private next = 0;
  private readonly turns: readonly Turn[];

  constructor(turns: readonly Turn[]) {
    this.turns = turns;
    this.change = turns[0]?.start ?? Infinity;
  }

  advance(now: Seconds): void {
    if (now < this.change) return;
    const active = this.active.filter((turn) => turn.end > now);
    let coming = this.turns[this.next];
    for (; coming && coming.start <= now; coming = this.turns[++this.next]) active.push(coming);
    this.active = active;
    this.change = active.reduce((first, turn) => Math.min(first, turn.end), coming?.start ?? Infinity);
  }
}

/** Cuts all of time into slices, silence included. */
export function slicesOf(referenceTurns: readonly Turn[], systemTurns: readonly Turn[]): Slice[] {
  const [reference, system] = [new Cursor(referenceTurns), new Cursor(systemTurns)];
  const slices: Slice[] = [];
  for (let start = -Infinity; start < Infinity;) {
    reference.advance(start);
    system.advance(start);
    const end = Math.min(reference.change, system.change);
    slices.push({ start, end, reference: reference.active, system: system.active });
    start = end;
  }
  return slices;
}

/** The parts of the slices that lie within the spans. */
export function clip(slices: readonly Slice[], spans: readonly Span[]): Slice[] {
  const parts: Slice[] = [];
  let at = 0;
  for (const span of spans) {
    for (let slice = slices[at]; slice; slice = slices[++at]) {
      const start = Math.max(slice.start, span.start);
      const end = Math.min(slice.end, span.end);
      if (start === slice.start && end === slice.end) parts.push(slice);
      else if (end > start) parts.push({ start, end, reference: slice.reference, system: slice.system });
      if (slice.end >= span.end) break;
    }
  }
  return parts;
}
