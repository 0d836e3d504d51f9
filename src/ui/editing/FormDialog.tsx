import { type ReactNode, useId } from 'react';
import { Dialog } from '../kit/Dialog.tsx';
import { closeDialog } from '../kit/dialogs.ts';

interface FormDialogProps {
  readonly title: string;
  /** The text of the button that submits. */
  readonly action: string;
  readonly ready: boolean;
  readonly note?: ReactNode;
  readonly onSubmit: () => void;
  /** `<label><span/><input/></label>` rows. */
  readonly children: ReactNode;
}

/** A dialog of a few fields, which Enter submits. */
export function FormDialog({ title, action, ready, note, onSubmit, children }: FormDialogProps): ReactNode {
  const id = useId();
  const footer = (
    <>
      <button type="button" className="button" onClick={closeDialog}>
        Cancel
      </button>
      <button type="submit" form={id} className="button primary" disabled={!ready}>
        {action}
      </button>
    </>
  );
  return (
    <Dialog title={title} footer={footer}>
      <form
        id={id}
        className="fields"
        onSubmit={(event) => {
          event.preventDefault();
          if (!ready) return;
          closeDialog();
          onSubmit();
        }}
      >
        {children}
      </form>
      {note && <p className="soft">{note}</p>}
    </Dialog>
  );
}
