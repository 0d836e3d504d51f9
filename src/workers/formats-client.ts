import type { Remote } from 'comlink';
import type { ServedPlugin } from '../corpus/served.ts';
import { WorkerClient } from './client.ts';
import type { FormatsWorker } from './formats.ts';

const LARGE_FILE_BYTES = 20e6;

const client = new WorkerClient<FormatsWorker>(
  () => new Worker(new URL('./formats.ts', import.meta.url), { type: 'module' }),
  'reading and writing files',
);

const plugins: ServedPlugin[] = [];
/** Settles when the worker of that generation has every plugin's formats. */
let equipped = { generation: client.generation, done: Promise.resolve() };

async function equip(remote: Remote<FormatsWorker>): Promise<void> {
  // One that fails this time must not stop the work of the other formats.
  for (const plugin of [...plugins]) await remote.loadPlugin(plugin).catch(() => undefined);
}

/** Gives a plugin's formats to the worker, and to each one that follows it. */
export async function addWorkerPlugin(plugin: ServedPlugin): Promise<void> {
  await inFormatsWorker((remote) => remote.loadPlugin(plugin));
  plugins.push(plugin);
}

/** Starts the worker ahead of its first job, so that it is there even if the server has gone by then. */
export function startFormatsWorker(): void {
  client.start();
}

/** Gives back the memory that reading a file of this size took, where that is much. */
export function tidyAfterReading(bytes: number): void {
  if (bytes > LARGE_FILE_BYTES) client.renewIfIdle();
}

/** Runs a job in the worker. Aborting it ends the worker, and the next job starts another. */
export function inFormatsWorker<T>(
  job: (remote: Remote<FormatsWorker>) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  return client.run(async (remote) => {
    if (equipped.generation !== client.generation)
      equipped = { generation: client.generation, done: equip(remote) };
    await equipped.done;
    return job(remote);
  }, signal);
}
