import { useCallback, useEffect, useState } from 'react';
import { EMU_DATABASE } from '../../corpus/export-layouts.ts';
import type { Exported, ExportItem, TierProposal } from '../../corpus/exporting.ts';
import type { WriteOptions } from '../../formats/format.ts';
import { inFormatsWorker } from '../../workers/formats-client.ts';
import { messageOf } from '../kit/notices.ts';
import { itemsToExport } from '../workspace/downloads.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { withSound } from './sound.ts';

const TYPING_PAUSE_MS = 120;

interface Outcome<T> {
  /** The latest result, which is that of earlier choices unless `fresh`. */
  readonly value?: T;
  readonly error?: string;
  readonly fresh: boolean;
}

export function useOutcome<T>(work: (() => Promise<T>) | undefined, delay: number): Outcome<T> {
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

interface Gathered {
  readonly items: ExportItem[];
  readonly tiers: TierProposal[];
}

/** The annotation on show or every recording's, and their tiers. */
export function useItems(all: boolean, sounding: boolean): Outcome<Gathered> {
  // The dialog may open while the chosen annotation is still loading.
  const current = useWorkspace((state) => state.current);
  const gather = useCallback(async (): Promise<Gathered> => {
    const items = current ? await itemsToExport(all) : [];
    const tiers = await inFormatsWorker((worker) => worker.proposeTiers(items));
    return { items: sounding ? await withSound(items) : items, tiers };
  }, [all, sounding, current]);
  return useOutcome(gather, 0);
}

/** The recording on show; all of them; or all, with a file for each even where the format holds many. */
export type Scope = 'one' | 'all' | 'apart';

/** The tiers of what is to be exported, and the file that these choices give. */
export function useExport(
  format: string,
  scope: Scope,
  options: WriteOptions,
): Outcome<Exported> & { readonly tiers: readonly TierProposal[] } {
  const gathered = useItems(scope !== 'one', format === EMU_DATABASE);
  const items = gathered.fresh ? gathered.value?.items : undefined;
  const write = useCallback(
    () =>
      inFormatsWorker((worker) =>
        format === EMU_DATABASE
          ? worker.exportDatabase(items ?? [])
          : worker.exportItems(format, items ?? [], options, scope === 'apart'),
      ),
    [format, items, options, scope],
  );
  const written = useOutcome(items && write, TYPING_PAUSE_MS);
  const tiers = gathered.value?.tiers ?? [];
  return gathered.error ? { error: gathered.error, fresh: gathered.fresh, tiers } : { ...written, tiers };
}
