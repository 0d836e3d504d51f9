import type { Remote } from 'comlink';
import { type Link, linkTo } from './link.ts';

interface Running<Api> extends Link<Api> {
  readonly waiting: Set<(error: Error) => void>;
}

/** The job was given up because its worker was ended on purpose. */
export class Cancelled extends Error {}

let tellDeath: (purpose: string) => void = () => undefined;

/** `listener` hears of each worker that ends without being told to. */
export function onWorkerDeath(listener: (purpose: string) => void): void {
  tellDeath = listener;
}

/** A worker that starts when it is needed, and again after it has died or been stopped. */
export class WorkerClient<Api> {
  /** Rises when the worker ends, and all that it held is gone. */
  generation = 0;
  private running?: Running<Api>;
  private readonly create: () => Worker;
  private readonly purpose: string;

  /** `purpose` completes "the worker for". */
  constructor(create: () => Worker, purpose = 'background work') {
    this.purpose = purpose;
    this.create = create;
  }

  start(): Running<Api> {
    if (this.running) return this.running;
    const link = linkTo<Api>(this.create(), () => {
      this.end(new Error('the background worker stopped; try again'));
      tellDeath(this.purpose);
    });
    return (this.running = { ...link, waiting: new Set() });
  }

  /** Aborting a job ends the worker, and with it every other job. */
  run<T>(job: (remote: Remote<Api>) => Promise<T>, signal?: AbortSignal): Promise<T> {
    const { remote, waiting } = this.start();
    const abort = (): void => this.stop();
    return new Promise<T>((resolve, reject) => {
      signal?.throwIfAborted();
      signal?.addEventListener('abort', abort);
      waiting.add(reject);
      void job(remote)
        .finally(() => waiting.delete(reject))
        .then(resolve, reject);
    }).finally(() => signal?.removeEventListener('abort', abort));
  }

  /** Swaps an idle worker for a fresh one. Left alone, it would keep its last job's garbage until the next job. */
  renewIfIdle(): void {
    if (this.running?.waiting.size !== 0) return;
    this.stop();
    this.start();
  }

  stop(): void {
    this.end(new Cancelled('it was cancelled'));
  }

  private end(cause: Error): void {
    this.running?.end();
    for (const reject of this.running?.waiting ?? []) reject(cause);
    this.running = undefined;
    this.generation++;
  }
}
