import { Keyboard } from 'lucide-react';
import type { ReactNode } from 'react';
import { PRESET_TITLES, useKeyPreset } from '../commands/bindings.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { Guard } from '../kit/Guard.tsx';
import { ViewStatus } from '../signal-view/ViewStatus.tsx';
import { SaveStatus } from '../workspace/SaveStatus.tsx';
import { useWorkspace } from '../workspace/workspace-store.ts';

export function StatusBar(): ReactNode {
  const annotationId = useWorkspace(({ current }) => current?.annotationId);
  const preset = useKeyPreset((state) => state.preset);
  return (
    <footer className="status-bar">
      <div className="status-view">
        <Guard name="The read-out" resetOn={annotationId}>
          {annotationId && <ViewStatus />}
        </Guard>
      </div>
      <CommandButton
        id="help.keys"
        className="quiet"
        icon={Keyboard}
        label={`${PRESET_TITLES[preset]} keys`}
      />
      <SaveStatus />
    </footer>
  );
}
