import { create } from 'zustand';
import type { RawLayout } from '../../signal/headerless.ts';
import { Peaks } from '../../signal/peaks.ts';
import type { AudioFacts, ChannelChoice, Samples } from '../../signal/source.ts';
import { lull } from '../kit/lull.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { Connection, Disconnected } from './connection.ts';

export interface AudioFile {
  readonly name: string;
  readonly blob: Blob;
  readonly raw?: RawLayout;
}

export interface OpenAudio extends AudioFacts {
  readonly name: string;
  readonly duration: number;
  /** Filled in as `progress` grows. */
  readonly peaks: Peaks;
  readonly connection: Connection;
  zeroCrossingNear(time: number, channel: ChannelChoice): Promise<number>;
  /** Each channel's samples between two times, each rounded to the nearest frame. */
  read(start: number, end: number): Promise<Samples>;
}

export interface AudioState {
  readonly status: 'none' | 'opening' | 'ready' | 'failed';
  readonly audio: OpenAudio | null;
  readonly error: string | null;
  /** How much of the recording's peaks is known, from 0 to 1. */
  readonly progress: number;
  /** What is seen and heard. */
  readonly channel: ChannelChoice;
}

const NO_AUDIO: AudioState = { status: 'none', audio: null, error: null, progress: 0, channel: 'all' };
const MOST_RESTARTS = 3;
const PROGRESS_EVERY_MS = 100;
/** Beyond this much of a recording, reading its peaks gives way to the user's gestures. */
const UNBROKEN_SECONDS = 300;

export const useAudio = create<AudioState>(() => NO_AUDIO);

let current: Connection | null = null;

/** Opens a file in place of the last, whose worker and memory are freed. */
export function loadAudio(file: AudioFile | null): void {
  current?.close();
  current = null;
  useAudio.setState({ ...NO_AUDIO, status: file ? 'opening' : 'none' });
  if (file) void connect(file, 0);
}

export function setChannel(channel: ChannelChoice): void {
  const channels = useAudio.getState().audio?.channels ?? 0;
  if (channel === 'all' || (channel >= 0 && channel < channels)) useAudio.setState({ channel });
}

/** Tells the user why an open file could not be read, as when it has been moved or is damaged. */
export function reportReadFailure(audio: OpenAudio, error: unknown): void {
  if (!(error instanceof Disconnected)) notify(`${audio.name}: ${messageOf(error)}`, 'error');
}

async function connect(file: AudioFile, restarts: number): Promise<void> {
  const fail = (cause: string): void => {
    connection.close();
    useAudio.setState({ ...NO_AUDIO, status: 'failed', error: `${file.name}: ${cause}` });
  };
  const connection = new Connection(
    file.blob,
    () => {
      if (restarts === MOST_RESTARTS)
        return fail('the audio reader keeps stopping; reload the page to try again');
      notify(`The audio reader for ${file.name} stopped and was restarted. Your labels are not affected.`);
      void connect(file, restarts + 1);
    },
    file,
  );
  current = connection;
  try {
    const audio = describe(file.name, await connection.facts, connection);
    if (current !== connection) return;
    useAudio.setState({ status: 'ready', audio, progress: 0 });
    if (restarts === 0) for (const warning of audio.warnings) notify(`${file.name}: ${warning}`, 'error');
    await gatherPeaks(audio).catch((error: unknown) => reportReadFailure(audio, error));
    if (useAudio.getState().audio === audio) useAudio.setState({ progress: 1 });
  } catch (error) {
    if (current === connection && !(error instanceof Disconnected)) fail(messageOf(error));
  }
}

function describe(name: string, facts: AudioFacts, connection: Connection): OpenAudio {
  const frameAt = (time: number): number => Math.round(time * facts.sampleRate);
  return {
    ...facts,
    name,
    connection,
    duration: facts.frames / facts.sampleRate,
    peaks: new Peaks(facts),
    zeroCrossingNear: (time, channel) => connection.call((worker) => worker.zeroCrossingNear(time, channel)),
    read: (start, end) =>
      connection.call((worker) => worker.read(frameAt(start), Math.max(0, frameAt(end) - frameAt(start)))),
  };
}

async function gatherPeaks({ connection, peaks, frames, sampleRate }: OpenAudio): Promise<void> {
  let shownAt = -Infinity;
  for (;;) {
    const piece = await connection.call((worker) => worker.nextPeaks());
    if (!piece || current !== connection) return;
    peaks.add(piece);
    if (performance.now() - shownAt >= PROGRESS_EVERY_MS) {
      shownAt = performance.now();
      useAudio.setState({ progress: Math.min(1, peaks.known / frames) });
    }
    if (peaks.known > UNBROKEN_SECONDS * sampleRate) await lull();
  }
}
