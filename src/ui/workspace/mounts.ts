/** The files opened in this visit, and the way to read them with their neighbours. */
import { proxy } from 'comlink';
import type { DistantFiles } from '../../corpus/distant-files.ts';
import type { Mount } from '../../corpus/mount.ts';
import type { Part } from '../../corpus/opening.ts';
import type { Answer } from '../../corpus/preview.ts';
import type { Reading } from '../../corpus/reading.ts';
import type { RecordingSummary } from '../../corpus/recording.ts';
import { describe } from '../../formats/diagnostics.ts';
import { inFormatsWorker, tidyAfterReading } from '../../workers/formats-client.ts';
import { isOnServer } from '../emu-server/address.ts';
import { useWorkspace } from './workspace-store.ts';

export function addMount(mount: Mount): void {
  useWorkspace.setState(({ mounts }) => ({ mounts: [mount, ...mounts] }));
}

/** The latest opening that had this file. */
export function mountOf(path: string | undefined): Mount | undefined {
  return path === undefined ? undefined : useWorkspace.getState().mounts.find((mount) => mount.has(path));
}

export function audioPathOf({ folder, media }: RecordingSummary): string | undefined {
  return media && (folder ? `${folder}/${media.name}` : media.name);
}

export function forWorker(files: DistantFiles): DistantFiles {
  return proxy<DistantFiles>({
    list: (folder) => files.list(folder),
    read: (path, limit) => files.read(path, limit),
  });
}

export function readIn(
  mount: Mount,
  name: string,
  blob: Blob,
  signal?: AbortSignal,
  answer?: Answer,
): Promise<Reading> {
  return inFormatsWorker(
    (worker) => worker.read(name, blob, forWorker(mount), mount.listing, answer),
    signal,
  ).finally(() => tidyAfterReading(blob.size));
}

/** Reads a file that was only listed when its folder was opened. */
export async function readListed(file: string): Promise<Part> {
  const mount = mountOf(file);
  const blob = await mount?.read(file);
  if (!mount || !blob)
    throw new Error(
      `it has not been read yet, so ${isOnServer(file) ? 'connect to its server' : 'open its folder'} again`,
    );
  const { parts, diagnostics } = await readIn(mount, file, blob);
  const [part] = parts;
  if (!part) throw new Error(diagnostics.slice(-1).map(describe).join());
  if (parts.length > 1) throw new Error('it holds several recordings, so open that file on its own');
  if (diagnostics.length > 0)
    useWorkspace.setState(({ warnings }) => ({ warnings: [...diagnostics, ...warnings].slice(0, 1000) }));
  return part;
}
