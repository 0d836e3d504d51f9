import { Check, CircleAlert, Ellipsis } from 'lucide-react';
import type { ReactNode } from 'react';
import { FolderStatus } from './FolderStatus.tsx';
import { useWorkspace } from './workspace-store.ts';
import './workspace.css';

const LOOKS = {
  saved: {
    Icon: Check,
    text: 'Saved',
    detail: 'Every edit is in this browser’s storage. Save or export to get a file.',
  },
  audio: {
    Icon: Check,
    text: 'Saved; storing audio…',
    detail: 'Every edit is saved, and the audio is being copied.',
  },
  typing: { Icon: Ellipsis, text: 'Typing…', detail: 'The text in the open field is not saved yet.' },
  saving: { Icon: Ellipsis, text: 'Saving…', detail: 'The latest edits are being written.' },
  failed: { Icon: CircleAlert, text: 'Not saved', detail: 'Browser storage has failed. Download your work.' },
};

export function SaveStatus(): ReactNode {
  const look = useWorkspace(({ saving: { state }, typing, storingAudio, recordings }) => {
    if (state !== 'saved') return state;
    if (typing) return 'typing';
    return recordings.length === 0 ? undefined : storingAudio ? 'audio' : state;
  });
  if (!look) return null;
  const { Icon, text, detail } = LOOKS[look];
  return (
    <>
      <FolderStatus />
      <span className={`save-status ${look}`} role="status" aria-label="Save state" title={detail}>
        <Icon size={14} aria-hidden />
        {text}
      </span>
    </>
  );
}
