import type { Remote } from 'comlink';
import type { Shelf } from '../../workers/shelf.ts';
import { library } from './session.ts';

interface ShelfClient {
  readonly generation: number;
  run<T>(job: (remote: Remote<Shelf>) => Promise<T>): Promise<T>;
}

/** Gives a worker copies of annotations, and passes on every edit, saved or not. */
export class Mirror {
  private readonly client: ShelfClient;
  /** The generation of the worker that has each annotation. */
  private readonly sent = new Map<string, number>();
  private readonly edits = new Map<string, number>();

  constructor(client: ShelfClient) {
    this.client = client;
    library.onEdit((id, change) => {
      this.edits.set(id, this.versionOf(id) + 1);
      if (!change) this.sent.delete(id);
      else if (this.has(id))
        client.run((worker) => worker.applyEdit(id, change)).catch(() => this.sent.delete(id));
    });
  }

  /** Rises with each edit. */
  versionOf(annotation: string): number {
    return this.edits.get(annotation) ?? 0;
  }

  async send(annotation: string): Promise<void> {
    while (!this.has(annotation)) {
      const version = this.versionOf(annotation);
      const packed = await library.snapshotOf(annotation);
      if (version !== this.versionOf(annotation)) continue;
      this.sent.set(annotation, this.client.generation);
      await this.client.run((worker) => worker.shelve(annotation, packed));
    }
  }

  private has(annotation: string): boolean {
    return this.sent.get(annotation) === this.client.generation;
  }
}
