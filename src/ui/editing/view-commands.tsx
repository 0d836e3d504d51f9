import { applyPreset, PRESET_WINDOWS, useSpectrogramSettings } from '../audio/spectrogram-settings.ts';
import type { Command } from '../commands/command.ts';
import { showDialog } from '../kit/dialogs.ts';
import { type Switch, toggle, useViewOptions } from '../signal-view/view-options.ts';
import { panBy, setView, useViewport, zoomAbout, zoomTo } from '../signal-view/viewport.ts';
import { section } from './section.ts';
import { hasRange, useSelection } from './selection.ts';

/** Zooms about the selection if it is in view, else about the middle. */
function zoom(factor: number): void {
  const { start, end } = useViewport.getState();
  const { range } = useSelection.getState();
  const middle = (range.start + range.end) / 2;
  zoomAbout(middle > start && middle < end ? middle : (start + end) / 2, factor);
}

function page(share: number): void {
  const { start, end } = useViewport.getState();
  panBy(share * (end - start));
}

export function switching(name: Switch): Pick<Command, 'checked' | 'run'> {
  return { checked: () => useViewOptions.getState()[name], run: () => toggle(name) };
}

function band(preset: keyof typeof PRESET_WINDOWS): Pick<Command, 'checked' | 'run'> {
  return {
    checked: () => useSpectrogramSettings.getState().windowLength === PRESET_WINDOWS[preset],
    run: () => applyPreset(preset),
  };
}

async function showSpectrogramSettings(): Promise<void> {
  const { SpectrogramDialog } = await import('../audio/SpectrogramDialog.tsx');
  showDialog(<SpectrogramDialog />);
}

export const viewCommands: Command[] = [
  ...section('View', 'zoom', [
    {
      id: 'view.zoomIn',
      title: 'Zoom in',
      keys: { praat: ['Mod+I', 'Mod+='], emu: ['W', 'Mod+='] },
      run: () => zoom(0.5),
    },
    {
      id: 'view.zoomOut',
      title: 'Zoom out',
      keys: { praat: ['Mod+U', 'Mod+-'], emu: ['S', 'Mod+-'] },
      run: () => zoom(2),
    },
    {
      id: 'view.selection',
      title: 'Zoom to the selection',
      keys: { praat: ['Mod+B'], emu: ['E'] },
      enabled: hasRange,
      run: () => zoomTo(useSelection.getState().range),
    },
    {
      id: 'view.all',
      title: 'Show the whole recording',
      keys: { praat: ['Mod+A'], emu: ['Q'] },
      run: () => setView(0, useViewport.getState().duration),
    },
    {
      id: 'view.back',
      title: 'Scroll back',
      keys: { praat: ['PageUp'], emu: ['A', 'PageUp'] },
      run: () => page(-0.75),
    },
    {
      id: 'view.forward',
      title: 'Scroll forward',
      keys: { praat: ['PageDown'], emu: ['D', 'PageDown'] },
      run: () => page(0.75),
    },
  ]),
  ...section('View', 'signal', [
    { id: 'view.waveform', title: 'Waveform', ...switching('waveform') },
    { id: 'view.spectrogram', title: 'Spectrogram', ...switching('spectrogram') },
    { id: 'view.wideBand', title: 'Wide band', ...band('wide') },
    { id: 'view.narrowBand', title: 'Narrow band', ...band('narrow') },
    { id: 'view.spectrogramSettings', title: 'Spectrogram settings…', run: showSpectrogramSettings },
  ]),
  ...section('Edit', 'boundaries', [
    { id: 'edit.snapping', title: 'Snap while dragging', ...switching('snap') },
  ]),
];
