import type { ReactNode } from 'react';
import { describe } from '../../formats/diagnostics.ts';
import type { Diagnostic } from '../../formats/format.ts';
import { Dialog } from '../kit/Dialog.tsx';
import { closeDialog } from '../kit/dialogs.ts';
import { counted } from './counted.ts';
import { CancelButton } from './RecordingDialogs.tsx';

const MOST_LISTED = 200;

interface ProblemsProps {
  readonly diagnostics: readonly Diagnostic[];
  /** Opens what could be read. Absent where nothing could, or where all is open already. */
  readonly onProceed?: () => void;
}

export function ProblemsDialog({ diagnostics, onProceed }: ProblemsProps): ReactNode {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const sorted = [...errors, ...diagnostics.filter(({ severity }) => severity === 'warning')];
  const proceed = (): void => {
    closeDialog();
    onProceed?.();
  };
  const footer = (
    <>
      {onProceed && <CancelButton />}
      <button type="button" className="button primary" autoFocus onClick={proceed}>
        {onProceed ? 'Open the rest' : 'OK'}
      </button>
    </>
  );
  return (
    <Dialog title="Problems in the files" width={680} footer={footer}>
      {onProceed ? (
        <p className="callout warning">
          {counted(errors.length, 'part')} cannot be read. If you open the rest, what is listed in red is left
          out, and will be missing from what you export.
        </p>
      ) : (
        errors.length > 0 && <p className="callout error">Nothing could be opened.</p>
      )}
      <ul className="problem-list" tabIndex={0} aria-label="Problems">
        {sorted.slice(0, MOST_LISTED).map((diagnostic, place) => (
          <li key={place} className={diagnostic.severity}>
            {diagnostic.severity === 'warning' && 'Warning: '}
            {describe(diagnostic)}
          </li>
        ))}
      </ul>
      {sorted.length > MOST_LISTED && (
        <p className="soft">And {counted(sorted.length - MOST_LISTED, 'other')}.</p>
      )}
    </Dialog>
  );
}
