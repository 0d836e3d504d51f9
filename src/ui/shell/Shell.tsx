import type { ReactNode } from 'react';
import { useCommandFact } from '../commands/registry.ts';
import { Guard } from '../kit/Guard.tsx';
import { Splitter } from '../kit/Splitter.tsx';
import { RecordingsPanel } from '../workspace/RecordingsPanel.tsx';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { WorkspaceBanners } from '../workspace/WorkspaceBanners.tsx';
import { WorkspaceOverlays } from '../workspace/WorkspaceOverlays.tsx';
import { useLayout } from './layout.ts';
import { MainArea } from './MainArea.tsx';
import { DialogHost, Notices } from './Overlays.tsx';
import { isAvailable, usePanels } from './panels.ts';
import { Sidebar } from './Sidebar.tsx';
import { StatusBar } from './StatusBar.tsx';
import { Toolbar } from './Toolbar.tsx';
import './shell.css';

export function Shell(): ReactNode {
  return (
    <div className="shell">
      <Guard name="The toolbar">
        <Toolbar />
      </Guard>
      <Guard name="A banner">
        <WorkspaceBanners />
      </Guard>
      <div className="shell-row">
        <RecordingsColumn />
        <div className="shell-row">
          <MainArea />
          <SidebarColumn />
        </div>
      </div>
      <StatusBar />
      <WorkspaceOverlays />
      <Notices />
      <DialogHost />
    </div>
  );
}

function RecordingsColumn(): ReactNode {
  const { recordingsShown, recordingsFraction } = useLayout();
  const any = useWorkspace(({ recordings }) => recordings.length > 0);
  if (!recordingsShown || !any) return null;
  return (
    <>
      <aside
        className="shell-side"
        aria-label="Open recordings"
        data-region
        style={{ width: `${recordingsFraction * 100}%` }}
      >
        <Guard name="The recordings list">
          <RecordingsPanel />
        </Guard>
      </aside>
      <Splitter
        orientation="vertical"
        label="Width of the recordings list"
        value={recordingsFraction}
        min={0.08}
        max={0.4}
        onChange={(recordingsFraction) => useLayout.setState({ recordingsFraction })}
      />
    </>
  );
}

function SidebarColumn(): ReactNode {
  const { sidebarShown, sidebarFraction } = useLayout();
  const any = useCommandFact(() =>
    usePanels.getState().panels.some((panel) => panel.place === 'sidebar' && isAvailable(panel)),
  );
  if (!sidebarShown || !any) return null;
  return (
    <>
      <Splitter
        orientation="vertical"
        label="Width of the sidebar"
        value={sidebarFraction}
        min={0.5}
        max={0.88}
        onChange={(sidebarFraction) => useLayout.setState({ sidebarFraction })}
      />
      <aside
        className="shell-side shell-sidebar"
        aria-label="Sidebar"
        data-region
        style={{ width: `${(1 - sidebarFraction) * 100}%` }}
      >
        <Sidebar />
      </aside>
    </>
  );
}
