import { useEffect, useRef, useState } from 'react';
import { type OpenAudio, reportReadFailure } from './audio-store.ts';

/** A job this young is left to finish, so that pictures keep arriving during a steady pan or zoom. */
const GRACE_MS = 150;

/**
 * The result of the latest job to finish for this audio. A job gives null when the worker abandons it for a
 * newer one. `job` must be memoised; null asks for nothing and keeps the last result.
 */
export function useLatestResult<T>(audio: OpenAudio | null, job: (() => Promise<T | null>) | null): T | null {
  const [latest, setLatest] = useState<{ audio: OpenAudio; order: number; result: T } | null>(null);
  const running = useRef({ order: 0, since: -Infinity, done: Promise.resolve() });
  useEffect(() => {
    if (!audio || !job) return;
    let wanted = true;
    const begin = (): void => {
      if (!wanted) return;
      wanted = false;
      const order = running.current.order + 1;
      const done = job().then(
        (result) => {
          if (result) setLatest((old) => (old && old.order > order ? old : { audio, order, result }));
        },
        (error: unknown) => reportReadFailure(audio, error),
      );
      running.current = { order, since: performance.now(), done };
    };
    const timer = setTimeout(begin, Math.max(0, running.current.since + GRACE_MS - performance.now()));
    void running.current.done.then(begin);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [audio, job]);
  // A closed file's last result would keep its peaks in memory.
  if (latest && latest.audio !== audio) setLatest(null);
  return latest?.audio === audio ? latest.result : null;
}
