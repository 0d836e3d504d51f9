import {
  Download,
  MoveHorizontal,
  PanelLeft,
  PanelRight,
  Play,
  Redo2,
  Repeat,
  ScanSearch,
  Command,
  Square,
  Undo2,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { ChannelSelect, SpeedSelect } from '../audio/PlayControls.tsx';
import { usePlayer } from '../audio/player.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { MenuBar } from '../commands/MenuBar.tsx';
import { useSize } from '../kit/canvas.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { panelCommandId, usePanels } from './panels.ts';

/** The room, in pixels, that a view's switch takes in each of its forms. */
const SWITCH_WIDTH = { both: 94, title: 74, icon: 28 };

export function Toolbar(): ReactNode {
  const any = useWorkspace(({ recordings }) => recordings.length > 0);
  const playing = usePlayer((state) => state.playing);
  return (
    <header className="toolbar" data-region>
      <MenuBar />
      {any && (
        <>
          <div className="toolbar-group" role="group" aria-label="History">
            <CommandButton id="edit.undo" icon={Undo2} />
            <CommandButton id="edit.redo" icon={Redo2} />
          </div>
          <div className="toolbar-group" role="group" aria-label="Playback">
            <CommandButton id="play.toggle" icon={playing ? Square : Play} />
            <CommandButton id="play.loop" icon={Repeat} />
            <SpeedSelect />
            <ChannelSelect />
          </div>
          <div className="toolbar-group" role="group" aria-label="Zoom">
            <CommandButton id="view.zoomOut" icon={ZoomOut} />
            <CommandButton id="view.zoomIn" icon={ZoomIn} />
            <CommandButton id="view.selection" icon={ScanSearch} />
            <CommandButton id="view.all" icon={MoveHorizontal} />
          </div>
        </>
      )}
      <ViewSwitches />
      <CommandButton id="help.palette" icon={Command} />
      {any && (
        <>
          <CommandButton id="layout.recordings" className="plain" icon={PanelLeft} />
          <CommandButton id="layout.sidebar" className="plain" icon={PanelRight} />
          <CommandButton id="file.export" className="primary" icon={Download} label="Export" />
        </>
      )}
    </header>
  );
}

function ViewSwitches(): ReactNode {
  const companions = usePanels((state) => state.panels).filter(({ place }) => place !== 'sidebar');
  const room = useRef<HTMLDivElement>(null);
  const each = useSize(room).width / companions.length;
  const titled = each >= SWITCH_WIDTH.title;
  return (
    <div
      ref={room}
      className="view-switches"
      role="group"
      aria-label="Views"
      style={{ minWidth: companions.length * SWITCH_WIDTH.icon }}
    >
      {companions.map(({ id, icon, title }) => (
        <CommandButton
          key={id}
          id={panelCommandId(id)}
          className="quiet"
          icon={titled && each < SWITCH_WIDTH.both ? undefined : icon}
          label={titled ? title : undefined}
        />
      ))}
    </div>
  );
}
