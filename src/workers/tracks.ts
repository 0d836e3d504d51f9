/** Computes tracks and spectral slices, apart from the worker that draws the spectrogram and feeds playback. */
import { expose, transfer } from 'comlink';
import { analysisOf } from '../signal/analysis/analyse.ts';
import { type Analysis, computeBlock, type Layout } from '../signal/analysis/frames.ts';
import type { AnalysisName, AnalysisSettings } from '../signal/analysis/settings.ts';
import { type SliceRequest, spectralSlice } from '../signal/analysis/spectrum.ts';
import { type AudioHints, openAudio } from '../signal/open.ts';
import type { AudioFacts, AudioSource, ChannelChoice, Samples } from '../signal/source.ts';
import { holdLifeline } from './lifeline.ts';
import { bytesOfBlob } from './blob-bytes.ts';

/** A blob loses its identity on the way here, so `key` tells one file from another. */
export interface KeyedAudio extends AudioHints {
  readonly key: string;
  readonly blob: Blob;
}

export interface AnalysisRequest {
  readonly audio: KeyedAudio;
  readonly name: AnalysisName;
  readonly settings: AnalysisSettings;
  readonly channel: ChannelChoice;
}

const MOST_KEPT = 4;
const sources = new Map<string, AudioSource>();
const analyses = new Map<string, Analysis>();

async function kept<T>(cache: Map<string, T>, key: string, make: () => Promise<T>): Promise<T> {
  const value = cache.get(key) ?? (await make());
  cache.delete(key);
  cache.set(key, value);
  for (const old of cache.keys()) if (cache.size > MOST_KEPT) cache.delete(old);
  return value;
}

function sourceOf({ key, blob, ...hints }: KeyedAudio): Promise<AudioSource> {
  return kept(sources, key, () =>
    openAudio(
      bytesOfBlob(blob),
      async (container) => (await import('./compressed/source.ts')).openCompressed(blob, container),
      hints,
    ),
  );
}

function analysisFor({ audio, name, settings, channel }: AnalysisRequest): Promise<Analysis> {
  return kept(analyses, JSON.stringify([audio.key, name, settings, channel]), async () =>
    analysisOf(await sourceOf(audio), name, settings, channel),
  );
}

function moved<T extends Float32Array | Float64Array>(arrays: T[]): T[] {
  return transfer(
    arrays,
    arrays.map(({ buffer }) => buffer),
  );
}

const api = {
  layout: async (request: AnalysisRequest): Promise<Layout> => (await analysisFor(request)).layout,

  block: async (request: AnalysisRequest, block: number): Promise<Float64Array[]> =>
    moved(await computeBlock(await analysisFor(request), block)),

  slice: async (audio: KeyedAudio, request: SliceRequest): Promise<Float64Array> =>
    spectralSlice(await sourceOf(audio), request),

  async facts(audio: KeyedAudio): Promise<AudioFacts> {
    const { sampleRate, channels, frames, encoding, costly, warnings } = await sourceOf(audio);
    return { sampleRate, channels, frames, encoding, costly, warnings };
  },

  read: async (audio: KeyedAudio, first: number, count: number): Promise<Samples> =>
    moved(await (await sourceOf(audio)).read(first, count)),
};

export type TracksWorker = typeof api;

holdLifeline();
expose(api);
