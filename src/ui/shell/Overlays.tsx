import { X } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { closeDialog, useDialog } from '../kit/dialogs.ts';
import { focusIsBusy, focusWork } from '../kit/focus.ts';
import { Guard } from '../kit/Guard.tsx';
import { dismiss, notify, useNotices } from '../kit/notices.ts';

export function Notices(): ReactNode {
  const notices = useNotices((state) => state.notices);
  return (
    // The attribute keeps notices readable and clickable while a modal dialog is open.
    <div className="notices" aria-live="polite" data-region data-react-aria-top-layer>
      {notices.map(({ id, tone, text }) => (
        <div key={id} className={`notice ${tone}`} role={tone === 'error' ? 'alert' : undefined}>
          <span>{text}</span>
          <button
            type="button"
            className="button icon"
            aria-label="Dismiss"
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => dismiss(id)}
          >
            <X size={14} aria-hidden />
          </button>
        </div>
      ))}
    </div>
  );
}

function onDialogFailure(message: string): void {
  closeDialog();
  notify(`The dialog has stopped: ${message}. Your labels are not affected.`, 'error');
}

export function DialogHost(): ReactNode {
  const content = useDialog((state) => state.content);
  const open = Boolean(content);
  useEffect(() => {
    if (!open && !focusIsBusy()) focusWork();
  }, [open]);
  return (
    <Guard name="The dialog" resetOn={content} onFailure={onDialogFailure}>
      {content}
    </Guard>
  );
}
