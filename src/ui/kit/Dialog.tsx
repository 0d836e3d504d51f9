import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Dialog as AriaDialog, Heading, Modal, ModalOverlay } from 'react-aria-components';
import { closeDialog } from './dialogs.ts';

interface DialogProps {
  readonly title: string;
  readonly width?: number;
  readonly footer?: ReactNode;
  readonly children: ReactNode;
}

/** The frame of a modal dialog. Show one with `showDialog`. */
export function Dialog({ title, width = 440, footer, children }: DialogProps): ReactNode {
  return (
    <ModalOverlay className="overlay" isOpen isDismissable onOpenChange={closeDialog}>
      <Modal>
        <AriaDialog className="dialog" style={{ width }}>
          <header>
            <Heading slot="title">{title}</Heading>
            <button type="button" className="button icon" aria-label="Close" onClick={closeDialog}>
              <X size={16} />
            </button>
          </header>
          <div className="dialog-body">{children}</div>
          {footer && <footer>{footer}</footer>}
        </AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}
