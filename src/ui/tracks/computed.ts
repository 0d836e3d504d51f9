/** Tracks that come of a recording's audio. */
import { blockCount, blockSize, emptyTrack, putBlock } from '../../signal/analysis/frames.ts';
import { type AnalysisName, type AnalysisSettings, settingOf } from '../../signal/analysis/settings.ts';
import type { AudioSource } from '../../signal/source.ts';
import { WorkerClient } from '../../workers/client.ts';
import type { AnalysisRequest, KeyedAudio, TracksWorker } from '../../workers/tracks.ts';
import { audioOf } from '../workspace/audio-files.ts';
import { library } from '../workspace/session.ts';
import { type OpenMedia, useWorkspace } from '../workspace/workspace-store.ts';
import type { OpenTrack, TrackSource } from './track-store.ts';

export const tracksWorker = new WorkerClient<TracksWorker>(
  () => new Worker(new URL('../../workers/tracks.ts', import.meta.url), { type: 'module' }),
  'tracks',
);

const keys = new WeakMap<Blob, string>();
let blobsMet = 0;

export function keyed({ blob, name, raw }: OpenMedia): KeyedAudio {
  const key = keys.get(blob) ?? String(++blobsMet);
  keys.set(blob, key);
  return { key: JSON.stringify([key, raw]), blob, name, raw };
}

async function keyedAudioOf(recordingId: string): Promise<KeyedAudio | undefined> {
  const { current, media } = useWorkspace.getState();
  if (media && current?.recording.id === recordingId) return keyed(media);
  const recording = library.find(recordingId);
  const blob = recording && (await audioOf(recording));
  return blob && recording.media && keyed({ ...recording.media, blob });
}

/** Any recording's audio, read in the worker. */
export async function audioSourceOf(recordingId: string): Promise<AudioSource | undefined> {
  const audio = await keyedAudioOf(recordingId);
  if (!audio) return undefined;
  const facts = await tracksWorker.run((worker) => worker.facts(audio));
  return { ...facts, read: (first, count) => tracksWorker.run((worker) => worker.read(audio, first, count)) };
}

async function openAnalysis(request: AnalysisRequest): Promise<OpenTrack | undefined> {
  const layout = await tracksWorker.run((worker) => worker.layout(request));
  const track = emptyTrack(layout);
  const [column] = track.columns;
  const done = new Set<number>();
  const running = new Map<number, Promise<void>>();
  const compute = async (block: number): Promise<void> => {
    putBlock(track, layout, block, await tracksWorker.run((worker) => worker.block(request, block)));
    done.add(block);
  };
  const jobFor = (block: number) => async (): Promise<void> => {
    if (done.has(block)) return;
    const job = running.get(block) ?? compute(block).finally(() => running.delete(block));
    running.set(block, job);
    await job;
  };
  const blockAt = (time: number, frames: number): number =>
    Math.floor(((time - layout.start) * layout.rate + frames) / blockSize(layout));
  const missing: OpenTrack['missing'] = ({ start, end }) => {
    const [first, last] = [
      Math.max(0, blockAt(start, -1)),
      Math.min(blockCount(layout) - 1, blockAt(end, 1)),
    ];
    return Array.from({ length: last - first + 1 }, (_, at) => first + at)
      .filter((block) => !done.has(block))
      .map(jobFor);
  };
  return column && { track, column, missing };
}

export function computedSource(
  name: AnalysisName,
  settings: AnalysisSettings,
  channel?: number,
): TrackSource {
  const pitchRange = [settingOf(settings, 'pitchFloor') / 1.5, settingOf(settings, 'pitchCeiling')] as const;
  const looks = {
    f0: { title: 'Pitch', kind: 'pitch', unit: 'Hz', extension: 'f0', range: pitchRange },
    formants: { title: 'Formants', kind: 'formants', unit: 'Hz', extension: 'fms' },
    intensity: { title: 'Intensity', kind: 'other', unit: 'dB', extension: 'rms', range: [20, 100] },
  } as const;
  return {
    ...looks[name],
    id: name,
    name,
    channel,
    async open(recordingId) {
      const audio = await keyedAudioOf(recordingId);
      return audio && openAnalysis({ audio, name, settings, channel: channel ?? 'all' });
    },
  };
}
