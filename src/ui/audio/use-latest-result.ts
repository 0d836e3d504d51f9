import { useEffect, useRef, useState } from 'react';
import type { JobKind } from '../../workers/audio.ts';
import { type OpenAudio, reportReadFailure } from './audio-store.ts';

/** A job this young is left to finish, so that pictures keep arriving during a steady pan or zoom. */
const GRACE_MS = 150;

export interface Job<T> {
  /** Its kind, if it would only slow a gesture down and never keep up. It then runs only while it stays the latest. */
  readonly long?: JobKind;
  /** Gives null when the worker abandons it. */
  run(): Promise<T | null>;
}

/**
 * The result of the latest job to finish for this audio. `job` must be memoised; null asks for nothing and keeps the
 * last result.
 */
export function useLatestResult<T>(audio: OpenAudio | null, job: Job<T> | null): T | null {
  const [latest, setLatest] = useState<{ audio: OpenAudio; order: number; result: T } | null>(null);
  const running = useRef({ order: 0, since: -Infinity, done: Promise.resolve() });
  useEffect(() => {
    if (!audio || !job) return;
    const { long } = job;
    let waiting = true;
    const report = (error: unknown): void => reportReadFailure(audio, error);
    const begin = (): void => {
      if (!waiting) return;
      waiting = false;
      const order = running.current.order + 1;
      const done = job.run().then((result) => {
        if (result) setLatest((old) => (old && old.order > order ? old : { audio, order, result }));
      }, report);
      running.current = { order, since: performance.now(), done };
    };
    const since = long ? performance.now() : running.current.since;
    const timer = setTimeout(begin, Math.max(0, since + GRACE_MS - performance.now()));
    if (!long) void running.current.done.then(begin);
    return () => {
      if (long && !waiting) audio.connection.call((worker) => worker.abandon(long)).catch(report);
      waiting = false;
      clearTimeout(timer);
    };
  }, [audio, job]);
  // A closed file's last result would keep its peaks in memory.
  if (latest && latest.audio !== audio) setLatest(null);
  return latest?.audio === audio ? latest.result : null;
}
