import type { Remote } from 'comlink';
import { WorkerClient } from './client.ts';
import type { FormatsWorker } from './formats.ts';

const client = new WorkerClient<FormatsWorker>(
  () => new Worker(new URL('./formats.ts', import.meta.url), { type: 'module' }),
);

/** Starts the worker ahead of its first job, so that it is there even if the server has gone by then. */
export function startFormatsWorker(): void {
  client.start();
}

/** Runs a job in the worker. Aborting it ends the worker, and the next job starts another. */
export function inFormatsWorker<T>(
  job: (remote: Remote<FormatsWorker>) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  return client.run(job, signal);
}
