import { onWorkerDeath } from '../../workers/client.ts';
import { startFormatsWorker } from '../../workers/formats-client.ts';
import { notify } from '../kit/notices.ts';
import { keepDrafts } from './drafts.ts';
import { installDropTarget } from './drop-target.ts';
import { keepForOffline } from './offline.ts';
import { inTurn } from './open-files.tsx';
import { watchOtherTabs } from './other-tabs.ts';
import { openServedFiles, serverToken } from './remote-files.ts';
import { library, noteUnreadable, showLast } from './session.ts';
import { useWorkspace } from './workspace-store.ts';

/** Brings back the last visit's work, opens the local server's files, and starts to take drops. */
export function startWorkspace(): void {
  installDropTarget();
  startFormatsWorkerOnUse();
  onWorkerDeath((purpose) =>
    notify(
      `The worker for ${purpose} stopped, and starts again when it is needed. Your labels are not affected.`,
      'error',
    ),
  );
  guardAgainstLeaving();
  watchOtherTabs();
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
  noteUnreadable(await library.refresh());
  await showLast();
  useWorkspace.setState({ ready: true });
  keepForOffline();
}

/** Its script is no part of the first screen, but should be ready by the time that a file is chosen or exported. */
function startFormatsWorkerOnUse(): void {
  for (const type of ['pointerdown', 'keydown', 'dragenter'])
    window.addEventListener(type, startFormatsWorker, { once: true, capture: true });
  useWorkspace.subscribe(({ current }, before) => current && !before.current && startFormatsWorker());
}

function guardAgainstLeaving(): void {
  window.addEventListener('beforeunload', (event) => {
    const { typing } = useWorkspace.getState();
    keepDrafts();
    if (typing || library.hasUnsavedWork) event.preventDefault();
  });
  // A hidden page may be ended without another word.
  document.addEventListener('visibilitychange', keepDrafts);
  window.addEventListener('pagehide', keepDrafts);
}
