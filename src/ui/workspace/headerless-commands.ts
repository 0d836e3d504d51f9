import { NO_HEADER } from '../../signal/headerless.ts';
import { useAudio } from '../audio/audio-store.ts';
import type { Command } from '../commands/command.ts';
import { inTurn, openSources } from './open-files.tsx';
import { useWorkspace } from './workspace-store.ts';

export async function askForCurrentLayout(): Promise<void> {
  const id = useWorkspace.getState().current?.recording.id;
  if (id) (await import('./headerless.tsx')).askForLayout(id);
}

export function askWhenHeaderless(): void {
  useAudio.subscribe(({ error }, before) => {
    if (error !== before.error && error?.endsWith(NO_HEADER)) void askForCurrentLayout();
  });
}

function pickHeaderless(): void {
  const input = Object.assign(document.createElement('input'), { type: 'file' });
  input.addEventListener('change', () => {
    const file = input.files?.[0];
    if (!file) return;
    void inTurn(async () =>
      (await import('./headerless.tsx')).openHeaderless(file, (audio) =>
        openSources([{ ...audio, audioDigest: audio.digest }]),
      ),
    );
  });
  input.click();
}

export const headerlessCommands: Command[] = [
  {
    id: 'file.openHeaderless',
    title: 'Open headerless audio…',
    menu: 'File',
    section: 'open',
    run: pickHeaderless,
  },
  {
    id: 'file.audioLayout',
    title: 'Rate and coding of headerless audio…',
    menu: 'File',
    section: 'open',
    enabled: () => Boolean(useWorkspace.getState().media?.raw ?? useAudio.getState().error),
    run: askForCurrentLayout,
  },
];
