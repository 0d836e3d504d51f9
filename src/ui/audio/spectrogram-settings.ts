import { useMemo } from 'react';
import { create } from 'zustand';
import {
  DEFAULT_SPECTROGRAM,
  frequencyRange,
  type SpectrogramSettings,
  type WindowShape,
} from '../../signal/spectrogram.ts';
import { oneOf, recall, remember } from '../kit/preferences.ts';
import { useAudio } from './audio-store.ts';

export type NumericSetting = Exclude<keyof SpectrogramSettings, 'windowShape'>;

export const LIMITS: Record<NumericSetting, readonly [number, number]> = {
  minFrequency: [0, 500_000],
  maxFrequency: [10, 500_000],
  windowLength: [0.0005, 0.5],
  dynamicRange: [5, 200],
  preEmphasis: [0, 24],
};
export const WINDOW_SHAPES: readonly WindowShape[] = ['gaussian', 'hann', 'hamming', 'rectangular'];
export const PRESET_WINDOWS = { wide: 0.005, narrow: 0.03 } as const;

export function withinLimits(name: NumericSetting, value: unknown): value is number {
  return typeof value === 'number' && value >= LIMITS[name][0] && value <= LIMITS[name][1];
}

function recalled(name: NumericSetting): number {
  return recall(`spectrogram.${name}`, (value) => withinLimits(name, value), DEFAULT_SPECTROGRAM[name]);
}

export const useSpectrogramSettings = create<SpectrogramSettings>(() => ({
  minFrequency: recalled('minFrequency'),
  maxFrequency: recalled('maxFrequency'),
  windowLength: recalled('windowLength'),
  windowShape: recall('spectrogram.windowShape', oneOf(WINDOW_SHAPES), DEFAULT_SPECTROGRAM.windowShape),
  dynamicRange: recalled('dynamicRange'),
  preEmphasis: recalled('preEmphasis'),
}));

export function setSpectrogramSettings(changes: Partial<SpectrogramSettings>): void {
  useSpectrogramSettings.setState(changes);
  for (const [name, value] of Object.entries(changes)) remember(`spectrogram.${name}`, value);
}

/** Wide band shows formants and pitch pulses; narrow band shows harmonics. */
export function applyPreset(preset: keyof typeof PRESET_WINDOWS): void {
  setSpectrogramSettings({ windowLength: PRESET_WINDOWS[preset] });
}

/** The frequencies at the spectrogram's bottom and top edges. */
export function useFrequencyRange(): [number, number] {
  const settings = useSpectrogramSettings();
  const sampleRate = useAudio((state) => state.audio?.sampleRate ?? Infinity);
  return useMemo(() => frequencyRange(settings, sampleRate), [settings, sampleRate]);
}
