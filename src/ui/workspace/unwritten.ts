/** The annotations whose files lack their latest edits, and where each would be saved. */
import type { Mount } from '../../corpus/mount.ts';
import type { AnnotationSummary, RecordingSummary } from '../../corpus/recording.ts';
import { isOnServer } from '../emu-server/address.ts';
import { audioPathOf, mountOf } from './mounts.ts';
import { useWorkspace } from './workspace-store.ts';

export interface Unwritten {
  readonly recording: RecordingSummary;
  readonly annotation: AnnotationSummary;
  /** Missing where its folder has not been opened in this visit. */
  readonly mount: Mount | undefined;
}

export function mountFor(
  recording: RecordingSummary,
  annotation: AnnotationSummary | undefined,
): Mount | undefined {
  return mountOf(annotation?.source?.name ?? audioPathOf(recording));
}

export function isForServer({ recording }: Pick<Unwritten, 'recording'>): boolean {
  return isOnServer(recording.folder);
}

export function unwrittenAnnotations(): Unwritten[] {
  const found: Unwritten[] = [];
  for (const recording of useWorkspace.getState().recordings)
    for (const annotation of recording.annotations)
      if (annotation.unwritten) found.push({ recording, annotation, mount: mountFor(recording, annotation) });
  return found;
}
