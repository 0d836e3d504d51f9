/** Reads and analyses one recording. The page ends the worker to free it. */
import { expose, transfer } from 'comlink';
import { type AudioHints, openAudio } from '../signal/open.ts';
import { emptyEnvelope, type Envelope, envelopesOf, paste, peakStep } from '../signal/peaks.ts';
import {
  type AudioFacts,
  type AudioSource,
  blocksOf,
  type ChannelChoice,
  type KeepGoing,
  type Samples,
} from '../signal/source.ts';
import { computeSpectrogram, shade, type SpectrogramRequest } from '../signal/spectrogram.ts';
import { zeroCrossingNear } from '../signal/zero-crossing.ts';
import { holdLifeline } from './lifeline.ts';
import { bytesOfBlob } from './blob-bytes.ts';

export type JobKind = 'envelope' | 'spectrogram';

let source: AudioSource;
let peaks: AsyncIterator<Envelope>;
const latestJobs = new Map<JobKind, symbol>();

/** A job is abandoned when another of its kind starts. Each read of the file lets such a message in. */
function startJob(kind: JobKind): KeepGoing {
  const job = Symbol();
  latestJobs.set(kind, job);
  return async () => latestJobs.get(kind) === job;
}

const buffersOf = (samples: Samples): ArrayBuffer[] => samples.map((channel) => channel.buffer);
const moved = (envelope: Envelope): Envelope =>
  transfer(envelope, buffersOf(envelope.low.concat(envelope.high)));

const api = {
  async open(blob: Blob, hints?: AudioHints): Promise<AudioFacts> {
    source = await openAudio(
      bytesOfBlob(blob),
      async (container) => {
        const { openCompressed } = await import('./compressed/source.ts');
        return openCompressed(blob, container);
      },
      hints,
    );
    peaks = envelopesOf(source.scan?.() ?? blocksOf(source), 0, peakStep(source))[Symbol.asyncIterator]();
    const { sampleRate, channels, frames, encoding, costly, warnings } = source;
    return { sampleRate, channels, frames, encoding, costly, warnings };
  },

  /** The next piece of the whole recording's peaks, or null after the last. */
  async nextPeaks(): Promise<Envelope | null> {
    const next = await peaks.next();
    return next.done ? null : moved(next.value);
  },

  async read(first: number, count: number): Promise<Samples> {
    const samples = await source.read(first, count);
    return transfer(samples, buffersOf(samples));
  },

  async envelope(first: number, end: number, step: number): Promise<Envelope | null> {
    const keepGoing = startJob('envelope');
    const whole = emptyEnvelope(source.channels, first, step, Math.ceil((end - first) / step));
    for await (const piece of envelopesOf(blocksOf(source, first, end), first, step)) {
      if (!(await keepGoing())) return null;
      paste(piece, whole);
    }
    return moved(whole);
  },

  /** A picture whose opacity is the spectrogram's ink, so that the page can give it any colour. */
  async spectrogram(request: SpectrogramRequest): Promise<ImageBitmap | null> {
    const decibels = await computeSpectrogram(source, request, startJob('spectrogram'));
    if (!decibels) return null;
    const ink = shade(decibels, request.settings.dynamicRange);
    const image = new ImageData(request.columns, request.rows);
    const pixels = image.data;
    for (let i = 0; i < ink.length; i++) pixels[4 * i + 3] = ink[i] ?? 0;
    const bitmap = await createImageBitmap(image);
    return transfer(bitmap, [bitmap]);
  },

  abandon(kind: JobKind): void {
    latestJobs.delete(kind);
  },

  zeroCrossingNear: (time: number, channel: ChannelChoice): Promise<number> =>
    zeroCrossingNear(source, time, channel),
};

export type AudioWorker = typeof api;

holdLifeline();
expose(api);
