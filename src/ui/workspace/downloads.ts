import type { Exported, ExportItem } from '../../corpus/exporting.ts';
import type { RecordingSummary } from '../../corpus/recording.ts';
import { inFormatsWorker } from '../../workers/formats-client.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { library, preferredAnnotationOf, store } from './session.ts';
import { useWorkspace } from './workspace-store.ts';

const ADDRESS_KEPT_MS = 60_000;

export function download({ blob, fileName }: Pick<Exported, 'blob' | 'fileName'>): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(blob),
    download: fileName,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), ADDRESS_KEPT_MS);
}

/** The annotation on show; with `all`, also each other recording's of the same name, else the one shown last. */
export async function itemsToExport(all: boolean): Promise<ExportItem[]> {
  const { current, recordings } = useWorkspace.getState();
  if (!current) return [];
  const shown = current.recording.annotations.find(({ id }) => id === current.annotationId);
  const items: ExportItem[] = [];
  for (const recording of all ? recordings : [current.recording]) {
    const annotation =
      recording.annotations.find(({ name }) => name === shown?.name) ?? preferredAnnotationOf(recording);
    if (annotation) items.push(await itemOf(recording, annotation.id));
  }
  return items;
}

export function downloadCurrent(): Promise<void> {
  return downloadNative(() => itemsToExport(false));
}

/** The annotation on show and every other that storage lacks. */
export function downloadUnsaved(): Promise<void> {
  const { current, recordings } = useWorkspace.getState();
  const items = recordings.flatMap((recording) =>
    recording.annotations
      .filter(({ id }) => id === current?.annotationId || library.isUnsaved(id))
      .map(async ({ id, name }) => ({
        ...(await itemOf(recording, id)),
        stem: recording.annotations.length > 1 ? `${recording.name}.${name}` : undefined,
      })),
  );
  return downloadNative(() => Promise.all(items));
}

/** The stored records that cannot be read, as JSON, for whoever tries to mend them. */
export async function downloadUnreadable(): Promise<void> {
  const plain = (_key: string, value: unknown): unknown => {
    if (typeof value === 'bigint') return String(value);
    if (value instanceof ArrayBuffer) return [...new Uint8Array(value)];
    return value instanceof Float64Array || value instanceof Map || value instanceof Set ? [...value] : value;
  };
  try {
    const records = await Promise.all(useWorkspace.getState().unreadable.map((key) => store.rawRecords(key)));
    download({ blob: new Blob([JSON.stringify(records, plain)]), fileName: 'tierline-raw-records.json' });
  } catch (error) {
    notify(`The download failed: ${messageOf(error)}`, 'error');
  }
}

async function itemOf(recording: RecordingSummary, annotationId: string): Promise<ExportItem> {
  try {
    return { recording: recording.name, graph: await library.snapshotOf(annotationId) };
  } catch (error) {
    throw new Error(`${recording.name} cannot be read: ${messageOf(error)}`, { cause: error });
  }
}

async function downloadNative(gather: () => Promise<ExportItem[]>): Promise<void> {
  try {
    const items = await gather();
    download(await inFormatsWorker((worker) => worker.exportItems('tierline', items, {})));
  } catch (error) {
    notify(`The download failed: ${messageOf(error)}`, 'error');
  }
}
