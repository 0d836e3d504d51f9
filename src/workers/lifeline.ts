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

/** Calls `onEnd`, perhaps more than once, when the worker throws or ends, be it on purpose. */
export function watchLifeline(worker: Worker, onEnd: () => void): void {
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    onEnd();
  });
  worker.addEventListener('messageerror', onEnd);
  worker.addEventListener('message', ({ data }: MessageEvent<unknown>) => {
    if (data instanceof Object && 'lifeline' in data && typeof data.lifeline === 'string')
      navigator.locks.request(data.lifeline, onEnd).catch(() => undefined);
  });
}
