import { useAudio } from '../audio/audio-store.ts';
import { usePlayer } from '../audio/player.ts';
import { installKeys } from '../commands/dispatch.ts';
import { refreshCommands } from '../commands/registry.ts';
import { currentEditor } from '../editing/current.ts';
import { useSelection } from '../editing/selection.ts';
import { typeIntoLabel } from '../editing/typing.ts';
import { startAppearance } from '../kit/appearance.ts';
import { trackFocus } from '../kit/focus.ts';
import { watchGestures } from '../kit/lull.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { useLayout } from './layout.ts';
import { usePanels } from './panels.ts';

export function startShell(): void {
  startAppearance();
  trackFocus(window);
  watchGestures(window);
  installKeys(window, typeIntoLabel);
  for (const store of [useWorkspace, usePlayer, usePanels, useLayout]) store.subscribe(refreshCommands);
  useAudio.subscribe(
    ({ status, audio, channel }, before) =>
      (status !== before.status || audio !== before.audio || channel !== before.channel) && refreshCommands(),
  );
  // A drag moves the selection on every frame, and no command can run until it ends.
  useSelection.subscribe(() => currentEditor()?.isPreviewing || refreshCommands());
  let stopWatching: (() => void) | undefined;
  useWorkspace.subscribe(({ current }, before) => {
    if (current?.editor !== before.current?.editor) {
      stopWatching?.();
      stopWatching = current?.editor.watchSettled(refreshCommands);
    }
    if (current !== before.current)
      document.title = current ? `${current.recording.name} – Tierline` : 'Tierline';
  });
  window.addEventListener('pagehide', () => usePanels.setState({ ownWindow: null }));
}
