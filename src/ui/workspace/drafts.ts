/** Text that has been typed into a field and is not yet an edit. */
import { useEffect, useLayoutEffect, useRef } from 'react';
import { useWorkspace } from './workspace-store.ts';

const drafts = new Set<{ readonly current: (() => void) | undefined }>();

/**
 * While `pending`, the page does not say "Saved", and asks before it closes. `keep` makes the text an edit;
 * leave it out where half of a text would be wrong.
 */
export function useDraft(pending: boolean, keep?: () => void): void {
  const draft = useRef(keep);
  useEffect(() => void (draft.current = keep));
  useLayoutEffect(() => {
    if (!pending) return;
    drafts.add(draft);
    useWorkspace.setState({ typing: true });
    return () => {
      drafts.delete(draft);
      useWorkspace.setState({ typing: drafts.size > 0 });
    };
  }, [pending]);
}

export function keepDrafts(): void {
  for (const draft of [...drafts]) draft.current?.();
}
