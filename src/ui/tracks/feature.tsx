/** The Tracks menu. All else loads with the first recording, or when it is first shown. */
import { ChartSpline } from 'lucide-react';
import { lazy } from 'react';
import type { AnalysisName } from '../../signal/analysis/settings.ts';
import { useAudio } from '../audio/audio-store.ts';
import type { Command } from '../commands/command.ts';
import { refreshCommands, registerCommands } from '../commands/registry.ts';
import { hasAnnotation } from '../editing/current.ts';
import { section } from '../editing/section.ts';
import { showDialog } from '../kit/dialogs.ts';
import { isPanelShown, panelCommandId, registerPanel, showPanel } from '../shell/panels.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { correctedSources, placeOf, setPlace, useTracks } from './track-store.ts';

const hasSound = (): boolean => useAudio.getState().audio !== null && useTracks.getState().sources.length > 0;

function switching(id: AnalysisName, title: string, key: string): Omit<Command, 'menu' | 'section'> {
  const checked = (): boolean => placeOf({ id }) !== 'hidden';
  const run = (): void => setPlace(id, checked() ? 'hidden' : 'overlay');
  return { id: `tracks.${id}`, title, keys: [key], enabled: hasAnnotation, checked, run };
}

async function openDialog(name: 'ChooseTracksDialog' | 'AnalysisSettingsDialog'): Promise<void> {
  const Content = (await import('./TrackDialogs.tsx'))[name];
  showDialog(<Content />);
}

export function registerTracks(): void {
  registerPanel({
    id: 'slice',
    title: 'Spectral slice',
    icon: ChartSpline,
    place: 'sidebar',
    available: () => useTracks.getState().sliceShown && hasSound(),
    component: lazy(async () => ({ default: (await import('./SlicePanel.tsx')).SlicePanel })),
  });
  registerCommands([
    ...section('Tracks', 'shown', [
      switching('f0', 'Pitch', 'Alt+Shift+P'),
      switching('formants', 'Formants', 'Alt+Shift+F'),
      switching('intensity', 'Intensity', 'Alt+Shift+E'),
      // This replaces the panel's own command, so that it takes no room in the sidebar until it is asked for.
      {
        id: panelCommandId('slice'),
        title: 'Spectral slice',
        enabled: hasSound,
        checked: () => isPanelShown('slice'),
        run: () => {
          const sliceShown = !isPanelShown('slice');
          useTracks.setState({ sliceShown });
          if (sliceShown) showPanel('slice');
        },
      },
      {
        id: 'tracks.choose',
        title: 'Choose tracks…',
        enabled: hasAnnotation,
        run: () => openDialog('ChooseTracksDialog'),
      },
      { id: 'tracks.settings', title: 'Analysis settings…', run: () => openDialog('AnalysisSettingsDialog') },
    ]),
    ...section('Tracks', 'correcting', [
      {
        id: 'tracks.correct',
        title: 'Correct by drawing',
        keys: ['Alt+Shift+C'],
        enabled: () => hasSound() || useTracks.getState().pen !== null,
        checked: () => useTracks.getState().pen !== null,
        run: async () =>
          useTracks.getState().pen
            ? useTracks.setState({ pen: null })
            : (await import('./correcting.tsx')).startCorrecting(),
      },
      {
        id: 'tracks.type',
        title: 'Correct by typing…',
        keys: ['Alt+Shift+V'],
        enabled: () => hasSound() || useTracks.getState().pen !== null,
        run: async () => {
          const { TypeValuesDialog } = await import('./TypeValuesDialog.tsx');
          if (!useTracks.getState().pen) (await import('./correcting.tsx')).startCorrecting();
          showDialog(<TypeValuesDialog />);
        },
      },
      {
        id: 'tracks.save',
        title: 'Save corrections as SSFF',
        enabled: () => correctedSources().length > 0,
        run: async () => (await import('./correcting.tsx')).saveCorrections(),
      },
    ]),
    ...section('Tracks', 'speech', [
      {
        id: 'tracks.speech',
        title: 'Propose speech segments',
        enabled: hasSound,
        run: async () => (await import('./propose-speech.ts')).proposeSpeech(),
      },
    ]),
  ]);
  useTracks.subscribe(refreshCommands);
  const stop = useWorkspace.subscribe(({ current }) => {
    if (!current) return;
    stop();
    void import('./following.ts').then(({ followRecordings }) => followRecordings());
  });
}
