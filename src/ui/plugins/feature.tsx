import { isServedPlugins, PLUGINS_PATH } from '../../corpus/served.ts';
import { registerCommands } from '../commands/registry.ts';
import { section } from '../editing/section.ts';
import { showDialog } from '../kit/dialogs.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { useTracks } from '../tracks/track-store.ts';
import { inTurn } from '../workspace/open-files.tsx';
import { serverToken } from '../workspace/remote-files.ts';

export function registerPlugins(): void {
  const run = async (): Promise<void> => {
    const { PluginsDialog } = await import('./PluginsDialog.tsx');
    showDialog(<PluginsDialog />);
  };
  registerCommands(section('Tools', 'plugins', [{ id: 'tools.plugins', title: 'Plugins…', run }]));
}

/** Call it before the workspace starts, so that served files find their plugins' formats. */
export function startPlugins(): void {
  const token = serverToken();
  if (token) void inTurn(() => loadServed(token));
  const stopWaiting = useTracks.subscribe(({ sources }) => {
    if (!sources.some(({ inFile }) => inFile)) return;
    stopWaiting();
    Promise.all([import('./attach.tsx'), import('../articulation/plugin.ts')]).then(
      ([{ attachPlugin }, { articulation }]) => attachPlugin(articulation),
      report,
    );
  });
}

function report(error: unknown): void {
  notify(`A plugin was not loaded: ${messageOf(error)}`, 'error');
}

/** Those named by `tierline --plugin`. If the server is gone or refuses, opening its files says so. */
async function loadServed(token: string): Promise<void> {
  const plugins: unknown = await fetch(new URL(PLUGINS_PATH, document.baseURI), {
    headers: { Authorization: `Bearer ${token}` },
  })
    .then((response) => response.json())
    .catch(() => undefined);
  if (!isServedPlugins(plugins)) return;
  for (const { file, code } of plugins)
    await (await import('./load.ts')).loadPlugin(file, code).catch(report);
}
