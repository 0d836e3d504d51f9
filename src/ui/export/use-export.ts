import { useCallback, useEffect, useState } from 'react';
import type { Exported, ExportItem, TierProposal } from '../../corpus/exporting.ts';
import type { WriteOptions } from '../../formats/format.ts';
import { inFormatsWorker } from '../../workers/formats-client.ts';
import { messageOf } from '../kit/notices.ts';
import { itemsToExport } from '../workspace/downloads.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';

const TYPING_PAUSE_MS = 120;

interface Outcome<T> {
  /** The latest result, which is that of earlier choices unless `fresh`. */
  readonly value?: T;
  readonly error?: string;
  readonly fresh: boolean;
}

function useOutcome<T>(work: (() => Promise<T>) | undefined, delay: number): Outcome<T> {
  const [done, setDone] = useState<{ work: unknown; value?: T; error?: string }>();
  useEffect(() => {
    if (!work) return;
    let wanted = true;
    const timer = setTimeout(() => {
      work().then(
        (value) => wanted && setDone({ work, value }),
        (error: unknown) => wanted && setDone({ work, error: messageOf(error) }),
      );
    }, delay);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [work, delay]);
  return { value: done?.value, error: done?.error, fresh: done !== undefined && done.work === work };
}

/** The tiers of what is to be exported, and the file that these choices give. */
export function useExport(
  format: string,
  all: boolean,
  options: WriteOptions,
): Outcome<Exported> & { readonly tiers: readonly TierProposal[] } {
  // The dialog may open while the chosen annotation is still loading.
  const current = useWorkspace((state) => state.current);
  const gather = useCallback(async (): Promise<{ items: ExportItem[]; tiers: TierProposal[] }> => {
    const items = current ? await itemsToExport(all) : [];
    return { items, tiers: await inFormatsWorker((worker) => worker.proposeTiers(items)) };
  }, [all, current]);
  const gathered = useOutcome(gather, 0);
  const items = gathered.fresh ? gathered.value?.items : undefined;
  const write = useCallback(
    () => inFormatsWorker((worker) => worker.exportItems(format, items ?? [], options)),
    [format, items, options],
  );
  const written = useOutcome(items && write, TYPING_PAUSE_MS);
  const tiers = gathered.value?.tiers ?? [];
  return gathered.error ? { error: gathered.error, fresh: gathered.fresh, tiers } : { ...written, tiers };
}
