import { Fragment, type ReactNode, useState } from 'react';
import {
  faultOf,
  SETTING_NAMES,
  type SettingName,
  settingOf,
  SETTINGS,
} from '../../signal/analysis/settings.ts';
import { FormDialog } from '../editing/FormDialog.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { closeDialog } from '../kit/dialogs.ts';
import { saveTracks } from './correcting.tsx';
import { placeOf, PLACES, setPlace, setSettings, useTracks } from './track-store.ts';
import './tracks.css';

const PLACE_TITLES = { hidden: 'Hidden', overlay: 'Over the spectrogram', row: 'In its own row' };

export function ChooseTracksDialog(): ReactNode {
  const { sources, recordingId } = useTracks();
  const footer = (
    <button type="button" className="button primary" onClick={closeDialog}>
      Done
    </button>
  );
  return (
    <Dialog title="Tracks" width={480} footer={footer}>
      <div className="fields track-choices">
        {sources.map((source, at) => (
          <Fragment key={at}>
            <label>
              <span>{source.title}</span>
              <select
                aria-label={source.title}
                value={placeOf(source)}
                onChange={({ target }) => setPlace(source.id, PLACES[target.selectedIndex] ?? 'hidden')}
              >
                {PLACES.map((place) => (
                  <option key={place} value={place}>
                    {PLACE_TITLES[place]}
                  </option>
                ))}
              </select>
            </label>
            {source.inFile || recordingId === undefined ? (
              <span className="soft">from .{source.extension}</span>
            ) : (
              <button
                type="button"
                className="button"
                aria-label={`Save as SSFF: ${source.title}`}
                onClick={() => void saveTracks([source], recordingId)}
              >
                Save as SSFF
              </button>
            )}
          </Fragment>
        ))}
      </div>
      <p className="soft">To add a track, drop an SSFF file that has the recording’s name on the page.</p>
    </Dialog>
  );
}

const GROUP_TITLES = { f0: 'Pitch', formants: 'Formants', intensity: 'Intensity', all: 'All three' };

export function AnalysisSettingsDialog(): ReactNode {
  const [base, setBase] = useState(useTracks.getState().settings);
  const [texts, setTexts] = useState<Partial<Record<SettingName, string>>>({});
  const typed = Object.entries(texts).map(([name, text]): [string, number] => {
    return [name, text.trim() ? Number(text.replace(',', '.')) : NaN];
  });
  const settings = { ...base, ...Object.fromEntries(typed) };
  const fault = faultOf(settings);
  const restore = (): void => {
    setBase({});
    setTexts({});
  };
  return (
    <FormDialog
      title="Analysis settings"
      action="Apply"
      ready={!fault}
      note={fault && <span role="alert">{fault}</span>}
      onSubmit={() => setSettings(settings)}
    >
      {SETTING_NAMES.map((name, at) => (
        <Fragment key={name}>
          {SETTING_NAMES.findIndex((other) => SETTINGS[other].of === SETTINGS[name].of) === at && (
            <h3 className="panel-title track-heading">{GROUP_TITLES[SETTINGS[name].of]}</h3>
          )}
          <label>
            <span>{SETTINGS[name].title}</span>
            <input
              inputMode="decimal"
              value={texts[name] ?? settingOf(base, name)}
              onChange={({ target }) => setTexts({ ...texts, [name]: target.value })}
            />
          </label>
        </Fragment>
      ))}
      <button type="button" className="button" onClick={restore}>
        Restore defaults
      </button>
    </FormDialog>
  );
}
