/** The one place where features join the page. Their order here is their order in menus and toolbar. */
import { Info, Users } from 'lucide-react';
import { lazy } from 'react';
import { helpCommands } from './commands/help-commands.tsx';
import { registerCommands } from './commands/registry.ts';
import { registerCompare } from './compare/feature.ts';
import { registerDetectors } from './detect/feature.tsx';
import { labellingCommands } from './editing/commands.ts';
import { startEditing } from './editing/start.ts';
import { registerEmuServer } from './emu-server/feature.tsx';
import { exportCommands } from './export/commands.tsx';
import { registerHierarchy } from './hierarchy/feature.ts';
import { registerLinks, startLinks } from './links/feature.ts';
import { registerPlugins, startPlugins } from './plugins/feature.tsx';
import { registerSearch } from './search/feature.ts';
import { shellCommands } from './shell/commands.ts';
import { registerPanel } from './shell/panels.ts';
import { registerTemplates } from './template/feature.tsx';
import { registerTracks } from './tracks/feature.tsx';
import { registerTranscript } from './transcript/feature.ts';
import { registerVideo, startVideo } from './video/feature.ts';
import { workspaceCommands } from './workspace/commands.tsx';
import { askWhenHeaderless, headerlessCommands } from './workspace/headerless-commands.ts';
import { startWorkspace } from './workspace/start-workspace.ts';

export function registerFeatures(): void {
  registerCommands(workspaceCommands);
  registerCommands(headerlessCommands);
  registerCommands(exportCommands);
  registerCommands(labellingCommands);
  registerEmuServer();
  registerLinks();
  registerDetectors();

  registerPanel({
    id: 'inspector',
    title: 'Inspector',
    icon: Info,
    place: 'sidebar',
    component: lazy(async () => ({ default: (await import('./inspector/Inspector.tsx')).Inspector })),
  });
  registerPanel({
    id: 'speakers',
    title: 'Speakers',
    icon: Users,
    place: 'sidebar',
    component: lazy(async () => ({ default: (await import('./inspector/SpeakersPanel.tsx')).SpeakersPanel })),
  });

  registerTracks();
  registerHierarchy();
  registerTranscript();
  registerCompare();
  registerSearch();
  registerTemplates();
  registerVideo();
  registerPlugins();

  registerCommands(shellCommands);
  registerCommands(helpCommands);
}

export function startFeatures(): void {
  startEditing();
  askWhenHeaderless();
  startVideo();
  startPlugins();
  startWorkspace();
  startLinks();
}
