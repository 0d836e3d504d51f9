import type { Remote } from 'comlink';
import { type Link, linkTo } from './link.ts';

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
  private running?: Link<Api>;
  private readonly create: () => Worker;
  private readonly purpose: string;

  /** `purpose` completes "the worker for". */
  constructor(create: () => Worker, purpose = 'background work') {
    this.purpose = purpose;
    this.create = create;
  }

  start(): Link<Api> {
    return (this.running ??= linkTo<Api>(this.create(), () => {
      this.end(new Error('the background worker stopped; try again'));
      tellDeath(this.purpose);
    }));
  }

  /** Aborting a job ends the worker, and with it every other job. */
  async run<T>(job: (remote: Remote<Api>) => Promise<T>, signal?: AbortSignal): Promise<T> {
    signal?.throwIfAborted();
    const abort = (): void => this.stop();
    signal?.addEventListener('abort', abort);
    try {
      return await this.start().call(job);
    } finally {
      signal?.removeEventListener('abort', abort);
    }
  }

  /** Swaps an idle worker for a fresh one. Left alone, it would keep its last job's garbage until the next job. */
  renewIfIdle(): void {
    if (!this.running?.isIdle()) return;
    this.stop();
    this.start();
  }

  stop(): void {
    this.end(new Cancelled('it was cancelled'));
  }

  private end(cause: Error): void {
    this.running?.end(cause);
    this.running = undefined;
    this.generation++;
  }
}
