import type { ReactNode } from 'react';
import type { RecordingSummary } from '../../corpus/recording.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { library } from './session.ts';

/** The mark and the comment of the recording on show. */
export function RecordingNotes({ recording }: { readonly recording: RecordingSummary }): ReactNode {
  const setComment = (comment: string): void => {
    const latest = library.find(recording.id);
    if (latest) library.put({ ...latest, comment: comment || undefined });
  };
  return (
    <section className="recording-notes" aria-label="Progress">
      <CommandButton id="file.markDone" label="Done" />
      <CommandButton id="file.markToDo" label="To do" />
      <input
        key={recording.id}
        aria-label="Comment on the recording"
        placeholder="Comment"
        defaultValue={recording.comment}
        onChange={({ target }) => setComment(target.value)}
      />
    </section>
  );
}
