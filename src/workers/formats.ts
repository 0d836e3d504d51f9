import { expose } from 'comlink';
import { BrowserStore } from '../corpus/browser-store.ts';
import { type DistantFiles, withNeighbours } from '../corpus/distant-files.ts';
import { exportDatabase, type ExportItem, exportItems, proposeTiers } from '../corpus/exporting.ts';
import { type Answer, type Preview, previewOf } from '../corpus/preview.ts';
import { type Reading, readParts } from '../corpus/reading.ts';
import type { ServedPlugin } from '../corpus/served.ts';
import { submitItems } from '../corpus/submitting.ts';
import { planWrite, type WritePlan, type WriteRequest } from '../corpus/write-back.ts';
import type { InputFile } from '../formats/format.ts';
import { inputsOfIndex, type Packed, type Submission } from '../formats/rt03/submission.ts';
import { unzip } from '../formats/zip.ts';
import { importPluginCode, installPlugin } from '../plugins/install.ts';
import { holdLifeline } from './lifeline.ts';

const store = new BrowserStore();
let known = { listing: 0, folders: new Map<string, readonly string[]>() };

/** What is known of a mount's folders, for as long as its listing stays the same. */
function foldersOf(listing: number): Map<string, readonly string[]> {
  if (known.listing !== listing) known = { listing, folders: new Map() };
  return known.folders;
}

const fileOf = async (name: string, blob: Blob): Promise<InputFile> => ({
  name,
  bytes: new Uint8Array(await blob.arrayBuffer()),
});

const formatsWorker = {
  async read(name: string, blob: Blob, files?: DistantFiles, listing = 0, answer?: Answer): Promise<Reading> {
    const file = await fileOf(name, blob);
    if (!files) return readParts(file);
    return withNeighbours(
      name,
      files,
      (neighbours) => readParts(file, neighbours, answer),
      foldersOf(listing),
    );
  },
  async preview(name: string, blob: Blob, files: DistantFiles, answer: Answer): Promise<Preview> {
    const file = await fileOf(name, blob);
    return withNeighbours(name, files, (neighbours) => previewOf(file, { ...answer, neighbours }), new Map());
  },
  planWrite: (request: WriteRequest, files: DistantFiles, listing: number): Promise<WritePlan> =>
    withNeighbours(request.file, files, (neighbours) => planWrite(request, neighbours), foldersOf(listing)),
  unzip: async (name: string, blob: Blob): Promise<[string, Blob][]> =>
    unzip(await fileOf(name, blob)).map((file) => [file.name, new Blob([new Uint8Array(file.bytes)])]),
  loadPlugin: async ({ file, code }: ServedPlugin): Promise<void> =>
    installPlugin(await importPluginCode(file, code)),
  proposeTiers,
  exportItems,
  exportDatabase,
  submit: async (submission: Submission, index: File, items: readonly ExportItem[]): Promise<Packed> =>
    submitItems(submission, inputsOfIndex(await fileOf(index.name, index)), items),
  keepVersion: (annotation: string, revision: number): Promise<void> =>
    store.keepVersion(annotation, revision),
  compact: (annotation: string): Promise<void> => store.compact(annotation),
};

export type FormatsWorker = typeof formatsWorker;

holdLifeline();
expose(formatsWorker);
