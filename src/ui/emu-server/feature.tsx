import { refreshCommands, registerCommands } from '../commands/registry.ts';
import { section } from '../editing/section.ts';
import { showDialog } from '../kit/dialogs.ts';
import { useServer } from './server-store.ts';

export function registerEmuServer(): void {
  registerCommands(
    section('File', 'server', [
      {
        id: 'server.connect',
        title: 'Connect to an EMU server…',
        run: async () => {
          const { ConnectDialog } = await import('./ConnectDialog.tsx');
          showDialog(<ConnectDialog />);
        },
      },
      {
        id: 'server.disconnect',
        title: 'Disconnect from the server',
        enabled: () => useServer.getState().disconnect !== null,
        run: () => useServer.getState().disconnect?.(),
      },
    ]),
  );
  useServer.subscribe(refreshCommands);
}
