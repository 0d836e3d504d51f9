/** A shorten stream has no index, so the decoder's state is noted at the start of each page that it passes. */
import { type ByteSource, tagAt } from '../bytes.ts';
import { checkRate } from '../pcm.ts';
import { AudioError, type AudioSource, copyOverlap, lengthOf, type Samples, silence } from '../source.ts';
import { BadStream, Bits, OutOfBits } from './bits.ts';
import { copyOf, type DecoderState, readHeader, readRound, type StreamHeader } from './blocks.ts';

const PAGE_SAMPLES = 1 << 16;
const PAGES_KEPT = 48;
const FIRST_WINDOW = 1 << 17;
const LARGEST_WINDOW = 1 << 27;
/** Up to this many samples, some 17 minutes of a telephone call, damage is looked for on opening. */
const CHECKED_AHEAD = 1 << 24;

/** What the container's header says. */
export interface ShortenLayout {
  readonly offset: number;
  readonly sampleRate: number;
  readonly channels: number;
  readonly frames: number;
}

interface Mark {
  readonly frame: number;
  readonly bit: number;
  readonly state: DecoderState;
}

export async function openShorten(file: ByteSource, layout: ShortenLayout): Promise<AudioSource> {
  const { sampleRate, channels, frames: promised } = layout;
  checkRate(sampleRate);
  const pages = await pagesOf(file, layout);
  const seconds = (count: number): string => `${Number((count / sampleRate).toFixed(3))} s`;
  const shortfall = (): string =>
    `it is ${pages.fault}: it holds ${seconds(pages.known)} of the ${seconds(promised)} in its header`;
  await pages.at(promised * channels <= CHECKED_AHEAD ? promised - 1 : 0);
  if (pages.known === 0) throw new AudioError(shortfall());
  const frames = pages.fault ? Math.min(promised, pages.known) : promised;
  const pageAt = async (frame: number): Promise<Page> => {
    const page = await pages.at(frame);
    if (!page) throw new AudioError(shortfall());
    return page;
  };
  return {
    sampleRate,
    channels,
    frames,
    encoding: `SPHERE, ${pages.header.type.name}, shorten`,
    costly: true,
    warnings: frames < promised ? [shortfall()] : [],
    async read(first, count) {
      const samples = silence(channels, count);
      for (let at = Math.max(0, first); at < Math.min(frames, first + count);) {
        const page = await pageAt(at);
        const inside = page.samples.map((channel) => channel.subarray(0, frames - page.first));
        copyOverlap(inside, page.first, samples, first);
        at = page.first + lengthOf(page.samples);
      }
      return samples;
    },
  };
}

async function pagesOf(file: ByteSource, { offset, channels }: ShortenLayout): Promise<Pages> {
  const head = await file.read(offset, FIRST_WINDOW);
  if (tagAt(head, 0) !== 'ajkg') throw new AudioError('its header says shorten, but no such stream follows');
  const bits = new Bits(head, 40);
  try {
    const [header, state] = readHeader(bits, head[4] ?? 1);
    if (state.channels.length !== channels)
      throw new BadStream(`it has ${state.channels.length} channels where the header gives ${channels}`);
    return new Pages(file, header, { frame: 0, bit: 8 * offset + bits.position, state });
  } catch (error) {
    if (error instanceof OutOfBits) throw new AudioError('it is cut short before its first sample');
    throw error instanceof BadStream
      ? new AudioError(`its shorten stream is damaged: ${error.message}`)
      : error;
  }
}

interface Page {
  readonly first: number;
  readonly samples: Samples;
}

class Pages {
  readonly header: StreamHeader;
  /** How many frames have been passed. */
  known = 0;
  /** Why nothing follows them, once that is found. */
  fault: string | undefined;
  private readonly file: ByteSource;
  private readonly marks: Mark[];
  private readonly kept = new Map<Mark, Page>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(file: ByteSource, header: StreamHeader, start: Mark) {
    this.file = file;
    this.header = header;
    this.marks = [start];
  }

  /** The page that holds a frame, if the stream gets that far. */
  at(frame: number): Promise<Page | undefined> {
    const page = this.queue.then(() => this.find(frame));
    this.queue = page.catch(() => undefined);
    return page;
  }

  private async find(frame: number): Promise<Page | undefined> {
    while (frame < this.known || !this.fault) {
      const mark = this.marks.findLast((candidate) => candidate.frame <= frame);
      if (!mark) break;
      const wasPassed = frame < this.known;
      const page = this.kept.get(mark) ?? (await this.decode(mark));
      this.kept.delete(mark);
      this.kept.set(mark, page);
      const [oldest] = this.kept.keys();
      if (oldest && this.kept.size > PAGES_KEPT) this.kept.delete(oldest);
      if (frame < page.first + lengthOf(page.samples)) return page;
      if (wasPassed) throw new AudioError('it has changed since it was opened');
    }
    return undefined;
  }

  private async decode(mark: Mark): Promise<Page> {
    const start = Math.floor(mark.bit / 8);
    for (let window = FIRST_WINDOW; ; window *= 4) {
      const bytes = await this.file.read(start, window);
      const bits = new Bits(bytes, mark.bit % 8);
      const state = copyOf(mark.state);
      const rounds: Samples[] = [];
      let frames = 0;
      let fault: string | undefined;
      try {
        while (!fault && frames * state.channels.length < PAGE_SAMPLES) {
          const round = readRound(bits, this.header, state);
          if (round) rounds.push(round);
          else fault = 'cut short or damaged';
          frames += lengthOf(round ?? []);
        }
      } catch (error) {
        if (error instanceof BadStream) fault = `damaged (${error.message})`;
        else if (!(error instanceof OutOfBits)) throw error;
        else if (bytes.length < window) fault = 'cut short';
        else if (window >= LARGEST_WINDOW) fault = 'damaged (a block has no end)';
        else continue;
      }
      if (mark.frame === this.known && !this.fault) {
        this.known += frames;
        this.fault = fault;
        if (!fault) this.marks.push({ frame: this.known, bit: 8 * start + bits.position, state });
      }
      const samples = silence(state.channels.length, frames);
      let at = 0;
      for (const round of rounds) {
        copyOverlap(round, at, samples, 0);
        at += lengthOf(round);
      }
      return { first: mark.frame, samples };
    }
  }
}
