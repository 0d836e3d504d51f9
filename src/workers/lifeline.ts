/**
 * Lets the page notice a worker that ends without an error event. The worker holds a lock for as long as it lives,
 * so one that is only busy, and could answer no ping, is never taken for dead.
 */

/** Call this in the worker. */
export function holdLifeline(): void {
  const lifeline = `tierline-worker ${Math.random()}`;
  // Locks are missing on a plain http site, and refused where storage is denied.
  navigator.locks
    ?.request(lifeline, () => new Promise(() => postMessage({ lifeline })))
    .catch(() => undefined);
}

/** Calls `onEnd`, perhaps more than once, when the worker throws or ends, be it on purpose. `signal` takes the listeners away. */
export function watchLifeline(worker: Worker, signal: AbortSignal, onEnd: () => void): void {
  const onError = (event: Event): void => {
    event.preventDefault();
    onEnd();
  };
  const onMessage = ({ data }: MessageEvent<unknown>): void => {
    if (data instanceof Object && 'lifeline' in data && typeof data.lifeline === 'string')
      navigator.locks.request(data.lifeline, onEnd).catch(() => undefined);
  };
  worker.addEventListener('error', onError, { signal });
  worker.addEventListener('messageerror', onEnd, { signal });
  worker.addEventListener('message', onMessage, { signal });
}
