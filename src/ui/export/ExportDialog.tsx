import { type ReactNode, useMemo, useState } from 'react';
import type { Exported } from '../../corpus/exporting.ts';
import type { Setting } from '../../formats/format.ts';
import { native } from '../../formats/native/native.ts';
import type { TierUse } from '../../graph/roles.ts';
import { Dialog } from '../kit/Dialog.tsx';
import { closeDialog } from '../kit/dialogs.ts';
import { oneOf, recall, remember } from '../kit/preferences.ts';
import { counted } from '../workspace/counted.ts';
import { download } from '../workspace/downloads.ts';
import { CancelButton } from '../workspace/RecordingDialogs.tsx';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { type Target, targetGroups, targets } from './targets.ts';
import { TierUses } from './TierUses.tsx';
import { type Scope, useExport } from './use-export.ts';
import './export.css';

const LAST_FORMAT = 'exportFormat';

/** The format exported last, else the one that the annotation came in. */
function firstChoice(): Target {
  const { current } = useWorkspace.getState();
  const origin = current?.recording.annotations.find(({ id }) => id === current.annotationId)?.source?.format;
  const id = recall(LAST_FORMAT, oneOf(targets().map(({ id }) => id)), origin ?? 'textgrid');
  return targets().find((format) => format.id === id) ?? native;
}

export function ExportDialog(): ReactNode {
  const recordingCount = useWorkspace((state) => state.recordings.length);
  const [format, setFormat] = useState(firstChoice);
  const [wanted, setScope] = useState<Scope>('one');
  const scope = wanted === 'apart' && !format.manyRecordings ? 'all' : wanted;
  const [uses, setUses] = useState<ReadonlyMap<string, TierUse>>(new Map());
  const [settings, setSettings] = useState<Readonly<Record<string, string>>>({});
  const options = useMemo(() => ({ tiers: Object.fromEntries(uses), settings }), [uses, settings]);
  const { tiers, value: exported, error, fresh } = useExport(format.id, scope, options);

  const chooseFormat = (id: string): void => {
    setFormat(targets().find((target) => target.id === id) ?? native);
    setSettings({});
  };
  const save = (): void => {
    if (!exported) return;
    remember(LAST_FORMAT, format.id);
    download(exported);
    closeDialog();
  };
  const footer = (
    <>
      <span className="export-name soft">{exported?.fileName}</span>
      <CancelButton />
      <button type="button" className="button primary" disabled={!fresh || !exported} onClick={save}>
        Download
      </button>
    </>
  );
  return (
    <Dialog title="Export" width={1060} footer={footer}>
      <div className="export">
        <div className="export-choices">
          <div className="fields">
            <label>
              <span>Format</span>
              <select
                autoFocus
                aria-label="Format"
                value={format.id}
                onChange={(event) => chooseFormat(event.target.value)}
              >
                {targetGroups().map((group) => (
                  <optgroup key={group.title} label={group.title}>
                    {group.members.map(({ id, title, extensions }) => (
                      <option key={id} value={id}>
                        {title} ({extensions[0]})
                      </option>
                    ))}
                  </optgroup>
                ))}
              </select>
            </label>
            <p className="soft">Keeps: {format.keeps}</p>
            {recordingCount > 1 && (
              <label>
                <span>Recordings</span>
                <select
                  aria-label="Recordings"
                  value={scope}
                  onChange={({ target: { value } }) =>
                    setScope(value === 'all' || value === 'apart' ? value : 'one')
                  }
                >
                  <option value="one">This recording</option>
                  <option value="all">
                    All {counted(recordingCount, 'recording')}, in one{' '}
                    {format.manyRecordings ? 'file' : 'zip'}
                  </option>
                  {format.manyRecordings && <option value="apart">All, in a zip with a file for each</option>}
                </select>
              </label>
            )}
            {format.settings?.map((setting) => (
              <SettingField
                key={setting.id}
                setting={setting}
                value={settings[setting.id]}
                onChange={(value) => setSettings({ ...settings, [setting.id]: value })}
              />
            ))}
          </div>
          {format.roles && (
            <TierUses
              tiers={tiers}
              roles={format.roles}
              chosen={uses}
              onChoose={(level, use) => setUses(new Map(uses).set(level, use))}
            />
          )}
        </div>
        <div className="export-result" aria-busy={!fresh}>
          {error && (
            <p className="callout error" role="alert">
              {error}
            </p>
          )}
          {exported ? (
            <Result exported={exported} format={format} />
          ) : (
            !error && <p className="soft">Preparing…</p>
          )}
        </div>
      </div>
    </Dialog>
  );
}

interface SettingProps {
  readonly setting: Setting;
  readonly value: string | undefined;
  readonly onChange: (value: string) => void;
}

function SettingField({ setting: { title, choices }, value, onChange }: SettingProps): ReactNode {
  return (
    <label>
      <span>{title}</span>
      {choices ? (
        <select
          aria-label={title}
          value={value ?? choices[0]?.value}
          onChange={(event) => onChange(event.target.value)}
        >
          {choices.map((choice) => (
            <option key={choice.value} value={choice.value}>
              {choice.title}
            </option>
          ))}
        </select>
      ) : (
        <input value={value ?? ''} onChange={(event) => onChange(event.target.value)} />
      )}
    </label>
  );
}

function Result({ exported, format }: { readonly exported: Exported; readonly format: Target }): ReactNode {
  const { preview, previewIsCut, fileCount, losses } = exported;
  return (
    <>
      <h3 className="panel-title">
        Preview{fileCount > 1 && ` of the first of ${fileCount} files`}
        {previewIsCut && ' (the start)'}
      </h3>
      <pre role="region" aria-label="Preview" tabIndex={0}>
        {preview || 'The file would be empty. Check what each tier becomes.'}
      </pre>
      {losses.length === 0 ? (
        <p className="callout">Nothing is lost in this export.</p>
      ) : (
        <section className="callout warning" aria-label="What is lost" tabIndex={0}>
          <strong>What {format.title} cannot hold</strong>
          <ul>
            {losses.map(({ what, count }) => (
              <li key={what}>
                {what}
                {count > 1 && <span className="soft"> × {count.toLocaleString('en')}</span>}
              </li>
            ))}
          </ul>
        </section>
      )}
    </>
  );
}
