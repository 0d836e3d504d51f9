import type { ReactNode } from 'react';
import { onPicked, PICKER_ID } from './picker.ts';
import { useWorkspace } from './workspace-store.ts';
import './workspace.css';

export function WorkspaceOverlays(): ReactNode {
  const dropping = useWorkspace((state) => state.dropping);
  const progress = useWorkspace((state) => state.progress);
  return (
    <>
      <input
        id={PICKER_ID}
        type="file"
        multiple
        hidden
        aria-label="Files to open"
        onChange={({ target }) => {
          onPicked([...(target.files ?? [])]);
          // So that choosing the same file again is a change too.
          target.value = '';
        }}
      />
      {dropping && <div className="drop-highlight">Drop audio, annotations or folders to open them</div>}
      {progress && (
        <div className="workspace-progress">
          <span>{progress.title}</span>
          <progress
            aria-label={progress.title}
            max={progress.total}
            value={progress.total > 1 ? progress.done : undefined}
          />
          <button type="button" className="button" onClick={progress.cancel}>
            Cancel
          </button>
        </div>
      )}
    </>
  );
}
