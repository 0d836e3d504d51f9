import { type Remote, wrap } from 'comlink';
import type { FormatsWorker } from './formats.ts';

interface Running {
  readonly worker: Worker;
  readonly remote: Remote<FormatsWorker>;
  readonly waiting: Set<(error: Error) => void>;
}

let running: Running | undefined;

/** Starts the worker ahead of its first job, so that it is there even if the server has gone by then. */
export function startFormatsWorker(): Running {
  if (running) return running;
  const worker = new Worker(new URL('./formats.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('error', () => stop('the background worker stopped; try again'));
  return (running = { worker, remote: wrap<FormatsWorker>(worker), waiting: new Set() });
}

/** Runs a job in the worker. Aborting it ends the worker, and the next job starts another. */
export function inFormatsWorker<T>(
  job: (remote: Remote<FormatsWorker>) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  const { remote, waiting } = startFormatsWorker();
  const abort = (): void => stop('it was cancelled');
  return new Promise<T>((resolve, reject) => {
    signal?.throwIfAborted();
    signal?.addEventListener('abort', abort);
    waiting.add(reject);
    void job(remote)
      .then(resolve, reject)
      .finally(() => waiting.delete(reject));
  }).finally(() => signal?.removeEventListener('abort', abort));
}

function stop(cause: string): void {
  running?.worker.terminate();
  for (const reject of running?.waiting ?? []) reject(new Error(cause));
  running = undefined;
}
