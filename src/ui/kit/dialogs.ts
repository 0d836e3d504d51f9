import type { ReactNode } from 'react';
import { create } from 'zustand';

export const useDialog = create<{ readonly content: ReactNode }>(() => ({ content: null }));

/** Shows a `<Dialog>`, in place of any that is open. */
export function showDialog(content: ReactNode): void {
  useDialog.setState({ content });
}

export function closeDialog(): void {
  useDialog.setState({ content: null });
}
