import { type ReactNode, useState } from 'react';
import { Dialog } from '../kit/Dialog.tsx';
import { closeDialog } from '../kit/dialogs.ts';

interface RenameProps {
  readonly title: string;
  readonly name: string;
  readonly taken: readonly string[];
  readonly onRename: (name: string) => void;
}

export function CancelButton(): ReactNode {
  return (
    <button type="button" className="button" onClick={closeDialog}>
      Cancel
    </button>
  );
}

export function RenameDialog({ title, name, taken, onRename }: RenameProps): ReactNode {
  const [text, setText] = useState(name);
  const wanted = text.trim();
  const clashes = taken.includes(wanted);
  const footer = (
    <>
      <CancelButton />
      <button type="submit" form="rename" className="button primary" disabled={!wanted || clashes}>
        Rename
      </button>
    </>
  );
  return (
    <Dialog title={title} footer={footer}>
      <form
        id="rename"
        className="fields"
        onSubmit={(event) => {
          event.preventDefault();
          closeDialog();
          onRename(wanted);
        }}
      >
        <label>
          <span>Name</span>
          <input
            autoFocus
            value={text}
            onFocus={(event) => event.target.select()}
            onChange={(event) => setText(event.target.value)}
          />
        </label>
      </form>
      {clashes && <p className="callout warning">That name is in use.</p>}
    </Dialog>
  );
}

interface RemoveProps {
  readonly title: string;
  readonly what: string;
  readonly onRemove: () => void;
}

export function RemoveDialog({ title, what, onRemove }: RemoveProps): ReactNode {
  const remove = (): void => {
    closeDialog();
    onRemove();
  };
  const footer = (
    <>
      <CancelButton />
      <button type="button" className="button primary" onClick={remove}>
        Remove
      </button>
    </>
  );
  return (
    <Dialog title={title} footer={footer}>
      <p>Remove {what} from this browser?</p>
      <p className="soft">
        Edits that you have not exported are lost for good. Files on your disk are not touched.
      </p>
    </Dialog>
  );
}
