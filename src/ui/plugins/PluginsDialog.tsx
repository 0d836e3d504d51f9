import { type ReactNode, useRef, useState } from 'react';
import type { Plugin } from '../../plugins/plugin.ts';
import { Dialog } from '../kit/Dialog.tsx';
import { closeDialog } from '../kit/dialogs.ts';
import { messageOf } from '../kit/notices.ts';
import { loadPlugin } from './load.ts';
import { usePlugins } from './plugin-store.ts';
import './plugins.css';

export function PluginsDialog(): ReactNode {
  const loaded = usePlugins((state) => state.loaded);
  const [failure, setFailure] = useState<string>();
  const picker = useRef<HTMLInputElement>(null);
  const load = async (file: File): Promise<void> => {
    setFailure(undefined);
    await loadPlugin(file.name, await file.text());
  };
  return (
    <Dialog
      title="Plugins"
      width={520}
      footer={
        <>
          <button type="button" className="button" onClick={() => picker.current?.click()}>
            Load and run a plugin…
          </button>
          <button type="button" className="button primary" onClick={closeDialog}>
            Done
          </button>
        </>
      }
    >
      <div className="plugins">
        <p className="callout warning">
          A plugin is a program. It runs as soon as you choose it, and can read and change all your recordings
          and labels here. Load only one that you trust.
        </p>
        {loaded.length === 0 ? (
          <p className="soft">
            No plugin is loaded. One can add formats, tracks, panels, commands and rules.
          </p>
        ) : (
          <ul aria-label="Loaded plugins">
            {loaded.map(({ file, plugin }) => (
              <li key={plugin.name}>
                <strong>{plugin.name}</strong> <span className="soft">{file}</span>
                <Parts plugin={plugin} />
              </li>
            ))}
          </ul>
        )}
        {failure !== undefined && (
          <p className="callout error" role="alert">
            Not loaded. {failure}
          </p>
        )}
        <p className="soft">Plugins stay until you close or reload the page.</p>
        <input
          ref={picker}
          type="file"
          accept=".js,.mjs"
          aria-label="Plugin file"
          hidden
          onChange={({ target }) => {
            const file = target.files?.[0];
            if (file) load(file).catch((error: unknown) => setFailure(messageOf(error)));
            target.value = '';
          }}
        />
      </div>
    </Dialog>
  );
}

function Parts({ plugin }: { readonly plugin: Plugin }): ReactNode {
  const parts = {
    Formats: plugin.formats?.map(({ title, extensions }) => `${title} (${extensions.join(', ')})`),
    Tracks: plugin.tracks?.map(({ name, title }) => title ?? name),
    Panels: plugin.panels?.map(({ title }) => title),
    Commands: plugin.commands?.map(({ title }) => title),
    Rules: plugin.rules?.map(({ name }) => name),
  };
  return (
    <dl>
      {Object.entries(parts).map(
        ([kind, names = []]) =>
          names.length > 0 && (
            <div key={kind}>
              <dt className="soft">{kind}</dt>
              <dd>{names.join(', ')}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
