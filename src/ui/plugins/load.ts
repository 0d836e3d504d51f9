import { importPluginCode, installPlugin } from '../../plugins/install.ts';
import { addWorkerPlugin } from '../../workers/formats-client.ts';
import { attachPlugin } from './attach.tsx';
import { usePlugins } from './plugin-store.ts';

/** Runs a plugin that the user has chosen. A faulty one throws, and adds nothing. */
export async function loadPlugin(file: string, code: string): Promise<void> {
  const plugin = await importPluginCode(file, code);
  if (plugin.formats?.length) await addWorkerPlugin({ file, code });
  installPlugin(plugin);
  attachPlugin(plugin);
  usePlugins.setState(({ loaded }) => ({ loaded: [...loaded, { file, plugin }] }));
}
