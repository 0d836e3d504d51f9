/** Makes a silent video follow the sound, whose clock rules. */
import { playPosition, usePlayer } from '../audio/player.ts';
import { useSelection } from '../editing/selection.ts';

const CHECK_MS = 30;
/** A smaller drift is made up by running a little faster or slower, which shows no jump. */
const JUMP_SECONDS = 0.4;
const CATCH_UP_SECONDS = 0.25;
/** Keeps a time on a frame's very edge from rounding into the frame before. */
const NUDGE_SECONDS = 1e-4;

/** Gives a function that ends it. */
export function keepInStep(video: HTMLVideoElement, offset: number): () => void {
  let timer: ReturnType<typeof setInterval> | undefined;
  let heardBefore = Infinity;
  let restingAt: number | undefined;

  const rest = (time: number): void => {
    video.pause();
    heardBefore = Infinity;
    if (time !== restingAt) video.currentTime = Math.min(time + NUDGE_SECONDS, video.duration);
    restingAt = time;
  };
  const run = (time: number): void => {
    const drift = video.currentTime - time;
    // Time runs back only where a loop or a new stretch begins.
    const jumps = time < heardBefore - 0.02 || Math.abs(drift) > JUMP_SECONDS;
    [heardBefore, restingAt] = [time, undefined];
    if (jumps) video.currentTime = time;
    const haste =
      jumps || Math.abs(drift) < 0.01 ? 1 : Math.min(2, Math.max(0.5, 1 - drift / CATCH_UP_SECONDS));
    video.playbackRate = usePlayer.getState().speed * haste;
    // A pause that comes before playing has begun rejects this, and is no fault.
    if (video.paused && !video.ended) video.play().catch(() => undefined);
  };
  const step = (): void => {
    // A seek is left to finish, or a drag would show no picture until it ended.
    if (video.seeking || video.readyState < video.HAVE_METADATA) return;
    const heard = playPosition();
    const { start, end } = useSelection.getState().range;
    const time = (heard ?? (start + end) / 2) + offset;
    if (heard === null || time >= video.duration) rest(time);
    else run(time);
  };
  const followPlayer = (): void => {
    clearInterval(timer);
    if (usePlayer.getState().playing) timer = setInterval(step, CHECK_MS);
    step();
  };

  const listening = new AbortController();
  for (const event of ['loadedmetadata', 'seeked']) video.addEventListener(event, step, listening);
  const ends = [useSelection.subscribe(step), usePlayer.subscribe(followPlayer)];
  followPlayer();
  return () => {
    clearInterval(timer);
    listening.abort();
    for (const end of ends) end();
  };
}
