import { expose } from 'comlink';
import { BrowserStore } from '../corpus/browser-store.ts';
import { exportItems, proposeTiers } from '../corpus/exporting.ts';
import { type Reading, readParts } from '../corpus/reading.ts';

const store = new BrowserStore();

const formatsWorker = {
  read: async (name: string, blob: Blob): Promise<Reading> =>
    readParts({ name, bytes: new Uint8Array(await blob.arrayBuffer()) }),
  proposeTiers,
  exportItems,
  compact: (annotation: string): Promise<void> => store.compact(annotation),
};

export type FormatsWorker = typeof formatsWorker;

expose(formatsWorker);
