import { type Remote, wrap } from 'comlink';
import type { AudioHints } from '../../signal/open.ts';
import type { AudioFacts } from '../../signal/source.ts';
import type { AudioWorker } from '../../workers/audio.ts';
import { watchLifeline } from '../../workers/lifeline.ts';

/** The call's worker was ended, and the user needs no further word of it. */
export class Disconnected extends Error {}

/** One worker with one file open. Calls that it can no longer answer fail, where Comlink's would hang. */
export class Connection {
  readonly facts: Promise<AudioFacts>;
  private readonly worker = new Worker(new URL('../../workers/audio.ts', import.meta.url), {
    type: 'module',
  });
  private readonly remote = wrap<AudioWorker>(this.worker);
  private readonly waiting = new Set<(error: Error) => void>();
  private closed = false;

  constructor(blob: Blob, onDeath: () => void, { name, raw }: AudioHints = {}) {
    watchLifeline(this.worker, () => {
      if (this.closed) return;
      this.close();
      onDeath();
    });
    this.facts = this.call((worker) => worker.open(blob, { name, raw }));
  }

  call<T>(ask: (worker: Remote<AudioWorker>) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.closed) return reject(new Disconnected('the audio was closed'));
      this.waiting.add(reject);
      ask(this.remote)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  close(): void {
    this.closed = true;
    this.worker.terminate();
    for (const reject of this.waiting) reject(new Disconnected('the audio was closed'));
    this.waiting.clear();
  }
}
