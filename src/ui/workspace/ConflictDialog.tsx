import type { ReactNode } from 'react';
import { Dialog } from '../kit/Dialog.tsx';
import { closeDialog } from '../kit/dialogs.ts';

interface ConflictProps {
  readonly files: readonly string[];
  readonly onOverwrite: () => void;
}

export function ConflictDialog({ files, onOverwrite }: ConflictProps): ReactNode {
  const overwrite = (): void => {
    closeDialog();
    onOverwrite();
  };
  const footer = (
    <>
      <button type="button" className="button" onClick={overwrite}>
        Overwrite
      </button>
      <button type="button" className="button primary" autoFocus onClick={closeDialog}>
        Leave as on disk
      </button>
    </>
  );
  return (
    <Dialog title="Changed on disk" width={620} footer={footer}>
      <p>Something else has changed these files since they were read, so they have not been saved.</p>
      <ul className="problem-list" tabIndex={0} aria-label="Changed files">
        {files.map((file) => (
          <li key={file}>{file}</li>
        ))}
      </ul>
      <p className="soft">
        Your edits stay in this browser either way. To see the other version beside yours, open its file.
      </p>
    </Dialog>
  );
}
