import { startFormatsWorker } from '../../workers/formats-client.ts';
import { notify } from '../kit/notices.ts';
import { counted } from './counted.ts';
import { installDropTarget } from './drop-target.ts';
import { inTurn } from './open-files.tsx';
import { openServedFiles, serverToken } from './remote-files.ts';
import { library, showLast } from './session.ts';
import { useWorkspace } from './workspace-store.ts';

/** Brings back the last visit's work, opens the local server's files, and starts to take drops. */
export function startWorkspace(): void {
  installDropTarget();
  startFormatsWorker();
  window.addEventListener('beforeunload', (event) => {
    if (library.hasUnsavedWork) event.preventDefault();
  });
  void inTurn(restore);
  const token = serverToken();
  if (token) void inTurn(() => openServedFiles(token));
  // Coming back from another tab, the user should find what they did there.
  window.addEventListener('focus', () => void inTurn(async () => void (await library.refresh())));
  const stopWaiting = useWorkspace.subscribe(({ current }) => {
    if (!current?.editor.undoTitle) return;
    stopWaiting();
    // Otherwise the browser may clear the storage when the disk runs low.
    navigator.storage?.persist?.().catch(() => undefined);
  });
}

async function restore(): Promise<void> {
  const unreadable = await library.refresh();
  await showLast();
  useWorkspace.setState({ ready: true });
  if (unreadable === 0) return;
  const what = counted(unreadable, 'stored record');
  notify(
    `${what} could not be read (damaged, or from a newer Tierline). Nothing of it was changed.`,
    'error',
  );
}
