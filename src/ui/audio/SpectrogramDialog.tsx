import { type ReactNode, useState } from 'react';
import { DEFAULT_SPECTROGRAM } from '../../signal/spectrogram.ts';
import { Dialog } from '../kit/Dialog.tsx';
import { closeDialog } from '../kit/dialogs.ts';
import './audio.css';
import {
  applyPreset,
  LIMITS,
  type NumericSetting,
  PRESET_WINDOWS,
  setSpectrogramSettings,
  useFrequencyRange,
  useSpectrogramSettings,
  WINDOW_SHAPES,
  withinLimits,
} from './spectrogram-settings.ts';

interface FieldProps {
  readonly name: NumericSetting;
  readonly label: string;
  /** Shown units to one stored unit. */
  readonly scale?: number;
}

/** Applies a value as it is typed, once it is a legal one. */
function Field({ name, label, scale = 1 }: FieldProps): ReactNode {
  const value = useSpectrogramSettings((settings) => settings[name]);
  const [draft, setDraft] = useState<string | null>(null);
  const parse = (text: string): number => (text.trim() ? Number(text.replace(',', '.')) / scale : NaN);
  const invalid = draft !== null && !withinLimits(name, parse(draft));
  return (
    <>
      <label>
        <span>{label}</span>
        <input
          inputMode="decimal"
          value={draft ?? String(Number((value * scale).toFixed(6)))}
          aria-invalid={invalid}
          onBlur={() => setDraft(null)}
          onChange={({ target }) => {
            setDraft(target.value);
            if (withinLimits(name, parse(target.value)))
              setSpectrogramSettings({ [name]: parse(target.value) });
          }}
        />
      </label>
      {invalid && (
        <span role="alert" className="soft" style={{ gridColumn: 2 }}>
          Give a number from {LIMITS[name][0] * scale} to {LIMITS[name][1] * scale}.
        </span>
      )}
    </>
  );
}

export function SpectrogramDialog(): ReactNode {
  const settings = useSpectrogramSettings();
  const [lowest, highest] = useFrequencyRange();
  const footer = (
    <>
      <button type="button" className="button" onClick={() => setSpectrogramSettings(DEFAULT_SPECTROGRAM)}>
        Restore defaults
      </button>
      <button type="button" className="button primary" onClick={closeDialog}>
        Done
      </button>
    </>
  );
  return (
    <Dialog title="Spectrogram settings" width={380} footer={footer}>
      <div className="spectrogram-presets">
        {(['wide', 'narrow'] as const).map((preset) => (
          <button
            key={preset}
            type="button"
            className="button"
            aria-pressed={settings.windowLength === PRESET_WINDOWS[preset]}
            onClick={() => applyPreset(preset)}
          >
            {preset === 'wide' ? 'Wide' : 'Narrow'} band ({PRESET_WINDOWS[preset] * 1000} ms)
          </button>
        ))}
      </div>
      <div className="fields spectrogram-fields">
        <Field name="minFrequency" label="Lowest frequency (Hz)" />
        <Field name="maxFrequency" label="Highest frequency (Hz)" />
        <Field name="windowLength" label="Window length (ms)" scale={1000} />
        <label>
          <span>Window shape</span>
          <select
            value={settings.windowShape}
            onChange={({ target }) =>
              setSpectrogramSettings({ windowShape: WINDOW_SHAPES[target.selectedIndex] ?? 'gaussian' })
            }
          >
            {WINDOW_SHAPES.map((shape) => (
              <option key={shape} value={shape}>
                {shape.charAt(0).toUpperCase() + shape.slice(1)}
              </option>
            ))}
          </select>
        </label>
        <Field name="dynamicRange" label="Dynamic range (dB)" />
        <Field name="preEmphasis" label="Pre-emphasis (dB/octave)" />
      </div>
      {(lowest !== settings.minFrequency || highest !== settings.maxFrequency) && (
        <p className="callout">
          {lowest} to {highest} Hz is shown:{' '}
          {highest < settings.maxFrequency
            ? 'this recording holds nothing higher.'
            : 'the lowest frequency must lie below the highest.'}
        </p>
      )}
    </Dialog>
  );
}
