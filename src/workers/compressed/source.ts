import {
  AudioError,
  type AudioSource,
  copyOverlap,
  lengthOf,
  type Samples,
  silence,
} from '../../signal/source.ts';
import { openTrack, type Track } from './track.ts';

const PAGE_SECONDS = 5;
/** 64 MB of decoded samples. */
const SAMPLES_KEPT = 1 << 24;

/** Compressed audio, decoded a page at a time with the browser's codecs. Recent pages are kept. */
export async function openCompressed(blob: Blob, container: string): Promise<AudioSource> {
  const track = await openTrack(blob, container).catch((error: unknown) => {
    throw explained(error, `it is damaged or cut short, and cannot be read as ${container}`);
  });
  const { sampleRate, channels, frames } = track.facts;
  const size = PAGE_SECONDS * sampleRate;
  const pages = new Map<number, Promise<Samples>>();

  const page = (first: number): Promise<Samples> => {
    const found = pages.get(first) ?? decodePage(track, first, Math.min(frames, first + size));
    pages.delete(first);
    pages.set(first, found);
    for (const oldest of pages.keys()) {
      if ((pages.size - 1) * size * channels <= SAMPLES_KEPT) break;
      pages.delete(oldest);
    }
    return found;
  };

  return {
    ...track.facts,
    scan: () => decodePages(track, 0, frames),
    async read(first, count) {
      const samples = silence(channels, count);
      const end = Math.min(frames, first + count);
      for (let at = Math.max(0, Math.floor(first / size)) * size; at < end; at += size)
        copyOverlap(await page(at), at, samples, first);
      // A kept page answers at once; waiting a turn lets in the message that abandons a long job.
      await nextTurn();
      return samples;
    },
  };
}

async function decodePage(track: Track, first: number, end: number): Promise<Samples> {
  for await (const page of decodePages(track, first, end)) return page;
  return [];
}

/** Consecutive pages from one run of the decoder. Packets go where their times say, so a gap is silence. */
async function* decodePages(track: Track, first: number, end: number): AsyncGenerator<Samples> {
  const { sampleRate, channels } = track.facts;
  const size = PAGE_SECONDS * sampleRate;
  let at = first;
  const blank = (): Samples => silence(channels, Math.max(0, Math.min(size, end - at)));
  let page = blank();
  try {
    for await (const packet of track.decode(first, end)) {
      while (at < end) {
        copyOverlap(packet.samples, packet.first, page, at);
        if (packet.first + lengthOf(packet.samples) < at + size) break;
        yield page;
        at += size;
        page = blank();
      }
    }
  } catch (error) {
    throw explained(error, `it is damaged, and cannot be decoded after ${at / sampleRate} s`);
  }
  for (; at < end; at += size, page = blank()) yield page;
}

function explained(error: unknown, cause: string): AudioError {
  if (error instanceof AudioError) return error;
  return new AudioError(error instanceof Error ? `${cause} (${error.message})` : cause);
}

/** Unlike a timer, this is never held back to 4 ms. */
function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}
