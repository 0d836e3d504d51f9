/** Finds out whether another tab shows the same recording. Each tab holds a shared lock named after the one it shows. */
import { useWorkspace } from './workspace-store.ts';

let shown: string | undefined;
let release = (): void => undefined;

const lockOf = (recording: string): string => `tierline-recording ${recording}`;

export function watchOtherTabs(): void {
  if (!navigator.locks) return;
  window.addEventListener('focus', () => void look());
  useWorkspace.subscribe(({ current }) => {
    if (current?.recording.id === shown) return;
    shown = current?.recording.id;
    release();
    if (shown === undefined) return;
    const released = new Promise<void>((resolve) => (release = resolve));
    navigator.locks
      .request(lockOf(shown), { mode: 'shared' }, () => look().then(() => released))
      .catch(() => undefined);
  });
}

async function look(): Promise<void> {
  const recording = shown;
  if (recording === undefined) return;
  const { held = [] } = await navigator.locks.query().catch((): LockManagerSnapshot => ({}));
  const tabs = new Set(held.filter(({ name }) => name === lockOf(recording)).map(({ clientId }) => clientId));
  const inOtherTab = tabs.size > 1 ? recording : null;
  if (recording === shown && inOtherTab !== useWorkspace.getState().inOtherTab)
    useWorkspace.setState({ inOtherTab });
}
