import { create } from 'zustand';

export interface Notice {
  readonly id: number;
  readonly tone: 'info' | 'error';
  readonly text: string;
}

const INFO_SHOWN_MS = 5000;
const MOST_SHOWN = 4;

export const useNotices = create<{ readonly notices: readonly Notice[] }>(() => ({ notices: [] }));

let lastId = 0;

/** Tells the user something in a corner of the page. Errors stay until they are dismissed. */
export function notify(text: string, tone: Notice['tone'] = 'info'): void {
  const id = ++lastId;
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((notice) => notice.text !== text), { id, tone, text }].slice(-MOST_SHOWN),
  }));
  if (tone === 'info') setTimeout(() => dismiss(id), INFO_SHOWN_MS);
}

export function dismiss(id: number): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
