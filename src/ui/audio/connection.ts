import type { Remote } from 'comlink';
import type { AudioHints } from '../../signal/open.ts';
import type { AudioFacts } from '../../signal/source.ts';
import type { AudioWorker } from '../../workers/audio.ts';
import { type Link, linkTo } from '../../workers/link.ts';

/** The call's worker was ended, and the user needs no further word of it. */
export class Disconnected extends Error {}

/** One worker with one file open. */
export class Connection {
  readonly facts: Promise<AudioFacts>;
  private readonly link: Link<AudioWorker>;

  constructor(blob: Blob, onDeath: () => void, { name, raw }: AudioHints = {}) {
    const worker = new Worker(new URL('../../workers/audio.ts', import.meta.url), { type: 'module' });
    this.link = linkTo(worker, () => {
      this.close();
      onDeath();
    });
    this.facts = this.call((remote) => remote.open(blob, { name, raw }));
  }

  call<T>(ask: (worker: Remote<AudioWorker>) => Promise<T>): Promise<T> {
    return this.link.call(ask);
  }

  close(): void {
    this.link.end(new Disconnected('the audio was closed'));
  }
}
