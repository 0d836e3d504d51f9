/** Which part of a channel is scored, and why the rest is not. */
import type { Span } from '../../graph/model.ts';
import type { Unscored } from '../scorer.ts';
import { type Channel, type Kind, objectsOf, type Side } from './channels.ts';
import { ALL_TIME, HAIR, hull, lengthOf, subtract, tidySpan, union } from './spans.ts';
import { withoutZones } from './zones.ts';

const BOUNDING: readonly Kind[] = [
  'turn',
  'word',
  'transcript',
  'segment',
  'su',
  'edit',
  'filler',
  'ip',
  'cb',
  'aside',
  'non-lex',
];

function extentOf(side: Side): Span[] {
  return hull(BOUNDING.map((kind) => objectsOf(side, kind)));
}

/** Starts as the UEM's regions or, without any, the reference's extent, and shrinks with each exclusion. */
export class Scope {
  spans: readonly Span[];
  unscored: Unscored[] = [];
  /** All that either side labels. */
  readonly whole: readonly Span[];
  private slipped: Span[] = [];
  private readonly channel: Channel;
  private readonly detail: boolean;
  private readonly bounds: readonly Span[];
  private readonly boundedBy: 'UEM' | 'reference' | 'system output';

  constructor(channel: Channel, detail: boolean) {
    const { reference, system, regions } = channel;
    const labelled = extentOf(reference);
    this.channel = channel;
    this.detail = detail;
    this.whole = hull([labelled, extentOf(system)]);
    this.boundedBy = regions ? 'UEM' : labelled.length > 0 ? 'reference' : 'system output';
    this.spans = this.bounds = regions ?? (labelled.length > 0 ? labelled : this.whole);
    if (detail) {
      const all = hull([this.whole, this.spans, [{ start: 0, end: 0 }]]);
      this.record(subtract(all, this.spans), `outside the ${this.boundedBy}`);
    }
  }

  exclude(zones: readonly Span[], reason: string): void {
    if (zones.length > 0) this.shrinkTo(subtract(this.spans, union(zones)), reason);
  }

  /** As `exclude`, but with md-eval's slips, so that the figures are NIST's. The zones must be in order. */
  excludeAsNist(zones: readonly Span[], reason: string): void {
    if (zones.length === 0) return;
    const left = withoutZones(this.spans, zones);
    this.slipped = this.slipped.concat(subtract(left, subtract(this.spans, zones)));
    this.shrinkTo(left, reason);
  }

  /** Owns up to the slips that no later exclusion covered. */
  describeSlips(): string[] {
    if (this.slipped.length === 0) return [];
    const left = subtract(union(this.slipped), subtract(ALL_TIME, this.spans));
    const [first] = left.filter(({ start, end }) => end - start >= 0.005);
    if (!first) return [];
    const where = `on channel ${this.channel.name}, first at ${first.start.toFixed(2)} s`;
    return [
      `As in md-eval, ${lengthOf(left).toFixed(2)} s of excluded time was scored where the edges of no-score zones coincide (${where}).`,
    ];
  }

  /** Says what was scored for want of a UEM. `outside` tells how much system output that left out. */
  describe(hasUem: boolean, outside: string): string[] {
    const [span] = this.bounds;
    if (this.boundedBy === 'UEM' || !span) return [];
    const { name } = this.channel;
    const cause = hasUem
      ? `The UEM has no region for channel ${name}, so it`
      : `With no UEM, channel ${name}`;
    const region = `from ${span.start.toFixed(2)} s to ${span.end.toFixed(2)} s`;
    const rest = this.boundedBy === 'reference' ? `; ${outside} lay outside` : '';
    return [`${cause} was scored ${region}, the extent of the ${this.boundedBy}${rest}.`];
  }

  private shrinkTo(left: readonly Span[], reason: string): void {
    if (this.detail) {
      const regained = subtract(left, this.spans);
      if (regained.length > 0)
        this.unscored = this.unscored.flatMap((zone) =>
          subtract([zone], regained).map((part) => ({ ...zone, ...part })),
        );
      this.record(subtract(this.spans, left), reason);
    }
    this.spans = left;
  }

  private record(spans: readonly Span[], reason: string): void {
    for (const span of spans) {
      if (span.end - span.start > 4 * HAIR)
        this.unscored.push({ ...tidySpan(span), channel: this.channel.name, reason });
    }
  }
}
