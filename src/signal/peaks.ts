import { type AudioFacts, lengthOf, type Samples, silence } from './source.ts';

/** The lowest and highest sample of each run of `step` frames. With a step of 1, these are the samples. */
export interface Envelope {
  /** The first frame, a multiple of `step`. */
  readonly first: number;
  readonly step: number;
  readonly low: Samples;
  readonly high: Samples;
}

export function endOf(envelope: Envelope): number {
  return envelope.first + lengthOf(envelope.low) * envelope.step;
}

/** Turns consecutive blocks of any length into consecutive envelopes. The last run may be short. */
export async function* envelopesOf(
  blocks: AsyncIterable<Samples>,
  first: number,
  step: number,
): AsyncIterable<Envelope> {
  let rest: Samples = [];
  for await (const block of blocks) {
    const samples = block.map((channel, index) => joined(rest[index], channel));
    const runs = Math.floor(lengthOf(samples) / step);
    rest = samples.map((channel) => channel.slice(runs * step));
    if (runs > 0) yield envelopeOf(samples, first, step, runs);
    first += runs * step;
  }
  if (lengthOf(rest) > 0) yield envelopeOf(rest, first, step, 1);
}

function joined(head: Float32Array | undefined, tail: Float32Array<ArrayBuffer>): Float32Array<ArrayBuffer> {
  if (!head?.length) return tail;
  const whole = new Float32Array(head.length + tail.length);
  whole.set(head);
  whole.set(tail, head.length);
  return whole;
}

function envelopeOf(samples: Samples, first: number, step: number, runs: number): Envelope {
  const envelope = emptyEnvelope(samples.length, first, step, runs);
  reduce({ first, step: 1, low: samples, high: samples }, envelope, 0, runs);
  return envelope;
}

export function emptyEnvelope(channels: number, first: number, step: number, runs: number): Envelope {
  return { first, step, low: silence(channels, runs), high: silence(channels, runs) };
}

/** Fills some runs of a coarse envelope from a finer one that starts at the same frame. */
function reduce(fine: Envelope, coarse: Envelope, from: number, to: number): void {
  const ratio = coarse.step / fine.step;
  fine.low.forEach((lows, channel) => {
    const [highs, low, high] = [fine.high[channel], coarse.low[channel], coarse.high[channel]];
    if (!highs || !low || !high) return;
    for (let run = from; run < to; run++) {
      let least = Infinity;
      let most = -Infinity;
      for (let i = run * ratio, end = Math.min(i + ratio, lows.length); i < end; i++) {
        const below = lows[i] ?? 0;
        const above = highs[i] ?? 0;
        if (below < least) least = below;
        if (above > most) most = above;
      }
      low[run] = least;
      high[run] = most;
    }
  });
}

/** Copies a piece into a longer envelope of the same step, leaving out what lies beyond its end. */
export function paste(piece: Envelope, whole: Envelope): void {
  const at = (piece.first - whole.first) / whole.step;
  const room = lengthOf(whole.low) - at;
  if (room <= 0) return;
  for (const side of ['low', 'high'] as const)
    piece[side].forEach((values, channel) => whole[side][channel]?.set(values.subarray(0, room), at));
}

const FINEST_STEP = 64;
const MOST_RUNS = 1 << 21;
const LEVEL_RATIO = 4;

/** The step of a recording's finest peaks: small, yet they never take more than 16 MB. */
export function peakStep({ frames, channels }: Pick<AudioFacts, 'frames' | 'channels'>): number {
  let step = FINEST_STEP;
  while ((frames / step) * channels > MOST_RUNS) step *= 2;
  return step;
}

/** A whole recording's envelope at several resolutions, filled in from the start as the file is read. */
export class Peaks {
  readonly finest: Envelope;
  /** The frames before this one are known. */
  known = 0;
  private readonly levels: Envelope[];

  constructor(facts: Pick<AudioFacts, 'frames' | 'channels'>) {
    const level = (step: number): Envelope =>
      emptyEnvelope(facts.channels, 0, step, Math.ceil(facts.frames / step));
    this.finest = level(peakStep(facts));
    this.levels = [this.finest];
    for (let step = this.finest.step * LEVEL_RATIO; step < facts.frames; step *= LEVEL_RATIO)
      this.levels.push(level(step));
  }

  /** Takes the next piece, whose step is that of `finest`. */
  add(piece: Envelope): void {
    paste(piece, this.finest);
    this.known = Math.min(endOf(piece), endOf(this.finest));
    this.levels.reduce((fine, coarse) => {
      reduce(fine, coarse, Math.floor(piece.first / coarse.step), Math.ceil(this.known / coarse.step));
      return coarse;
    });
  }

  /** The coarsest level whose step is at most `step`, or else the finest. */
  level(step: number): Envelope {
    return this.levels.findLast((level) => level.step <= step) ?? this.finest;
  }
}

/** The extremes of each of a row of equal columns; NaN where nothing is known. */
export interface Columns {
  readonly low: Float32Array;
  readonly high: Float32Array;
}

export function emptyColumns(count: number): Columns {
  return { low: new Float32Array(count).fill(NaN), high: new Float32Array(count).fill(NaN) };
}

/** Overwrites the columns, spread from frame `first` to `end`, that an envelope covers before frame `known`. */
export function fillColumns(
  columns: Columns,
  first: number,
  end: number,
  envelope: Envelope,
  channel: number,
  known: number,
): void {
  const [lows, highs] = [envelope.low[channel], envelope.high[channel]];
  if (!lows || !highs) return;
  const runs = Math.min(lows.length, Math.ceil((known - envelope.first) / envelope.step));
  const width = (end - first) / columns.low.length / envelope.step;
  const origin = (first - envelope.first) / envelope.step;
  for (let column = 0; column < columns.low.length; column++) {
    const from = Math.floor(origin + column * width);
    if (from < 0 || from >= runs) continue;
    const to = Math.min(runs, Math.max(from + 1, Math.floor(origin + (column + 1) * width)));
    let least = Infinity;
    let most = -Infinity;
    for (let run = from; run < to; run++) {
      least = Math.min(least, lows[run] ?? 0);
      most = Math.max(most, highs[run] ?? 0);
    }
    columns.low[column] = least;
    columns.high[column] = most;
  }
}

/** The greatest distance from zero among the known columns. */
export function amplitudeOf({ low, high }: Columns): number {
  return high.reduce((most, value, column) => Math.max(most, value || 0, -(low[column] || 0)), 0);
}
