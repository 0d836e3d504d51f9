import { create } from 'zustand';
import { reportReadFailure, useAudio } from './audio-store.ts';
import { Playback } from './playback.ts';

export interface PlayerState {
  readonly playing: boolean;
  readonly loop: boolean;
  readonly speed: number;
}

export const SLOWEST = 0.5;
export const FASTEST = 2;

export const usePlayer = create<PlayerState>(() => ({ playing: false, loop: false, speed: 1 }));

let context: AudioContext | null = null;
let playback: Playback | null = null;

/** Plays the chosen channel between two times, each rounded to the nearest frame. */
export function play(start: number, end: number): void {
  const { audio } = useAudio.getState();
  if (!audio) return;
  const frameAt = (time: number): number =>
    Math.max(0, Math.min(audio.frames, Math.round(time * audio.sampleRate)));
  begin(frameAt(start), frameAt(end), frameAt(start));
}

export function stop(): void {
  playback?.stop();
  playback = null;
  usePlayer.setState({ playing: false });
}

/** The time being heard, or null when nothing plays. */
export function playPosition(): number | null {
  return playback && playback.position() / playback.programme.audio.sampleRate;
}

export function setLoop(loop: boolean): void {
  usePlayer.setState({ loop });
  if (!loop) playback?.finishPass();
}

/** Sets the speed, at once if something is playing. The pitch is kept. */
export function setSpeed(wanted: number): void {
  const speed = Math.min(FASTEST, Math.max(SLOWEST, wanted));
  if (Number.isNaN(speed) || speed === usePlayer.getState().speed) return;
  usePlayer.setState({ speed });
  carryOn();
}

/** Goes on from the same place with the present speed and channel. */
function carryOn(): void {
  if (!playback) return;
  const { first, end } = playback.programme;
  begin(first, end, Math.min(end - 1, Math.round(playback.position())));
}

function begin(first: number, end: number, resume: number): void {
  const { audio, channel } = useAudio.getState();
  if (!audio || !(end > first)) return stop();
  playback?.stop();
  context ??= contextAt(audio.sampleRate);
  void context.resume().catch(() => undefined);
  const programme = { audio, channel, speed: usePlayer.getState().speed, first, end, resume };
  const started = new Playback(context, programme, () => usePlayer.getState().loop);
  playback = started;
  usePlayer.setState({ playing: true });
  void started
    .run()
    .catch((error: unknown) => reportReadFailure(audio, error))
    .finally(() => playback === started && stop());
}

/** At the recording's own rate, buffers meet without a seam and the browser resamples the joined stream. */
function contextAt(sampleRate: number): AudioContext {
  try {
    return new AudioContext({ sampleRate });
  } catch {
    return new AudioContext();
  }
}

useAudio.subscribe((state, before) => {
  if (state.audio !== before.audio) {
    stop();
    void context?.close();
    context = null;
  } else if (state.channel !== before.channel) carryOn();
});
