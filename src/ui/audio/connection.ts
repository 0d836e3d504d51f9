import type { Remote } from 'comlink';
import type { AudioHints } from '../../signal/open.ts';
import type { AudioFacts } from '../../signal/source.ts';
import type { AudioWorker } from '../../workers/audio.ts';
import { type Link, linkTo } from '../../workers/link.ts';

/** The call's worker was ended, and the user needs no further word of it. */
export class Disconnected extends Error {}

/** One worker with one file open. Calls that it can no longer answer fail, where Comlink's would hang. */
export class Connection {
  readonly facts: Promise<AudioFacts>;
  private readonly link: Link<AudioWorker>;
  private readonly waiting = new Set<(error: Error) => void>();
  private closed = false;

  constructor(blob: Blob, onDeath: () => void, { name, raw }: AudioHints = {}) {
    const worker = new Worker(new URL('../../workers/audio.ts', import.meta.url), { type: 'module' });
    this.link = linkTo(worker, () => {
      this.close();
      onDeath();
    });
    this.facts = this.call((remote) => remote.open(blob, { name, raw }));
  }

  call<T>(ask: (worker: Remote<AudioWorker>) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.closed) return reject(new Disconnected('the audio was closed'));
      this.waiting.add(reject);
      ask(this.link.remote)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  close(): void {
    this.closed = true;
    this.link.end();
    for (const reject of this.waiting) reject(new Disconnected('the audio was closed'));
    this.waiting.clear();
  }
}
