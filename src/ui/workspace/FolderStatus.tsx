import { FolderCheck, Save } from 'lucide-react';
import type { ReactNode } from 'react';
import { belongsInFolder } from '../../corpus/recording.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { counted } from './counted.ts';
import { isForServer, mountFor, unwrittenAnnotations } from './unwritten.ts';
import { useWorkspace } from './workspace-store.ts';

/** What the folder still lacks, and the button that saves it. */
export function FolderStatus(): ReactNode {
  useWorkspace((state) => state.recordings);
  useWorkspace((state) => state.mounts);
  const current = useWorkspace((state) => state.current);
  const writing = useWorkspace((state) => state.writing);
  const unwritten = unwrittenAnnotations();
  if (unwritten.length === 0) {
    const shown = current?.recording.annotations.find(({ id }) => id === current.annotationId);
    if (
      !current ||
      !shown ||
      !belongsInFolder(current.recording, shown) ||
      !mountFor(current.recording, shown)?.writer
    )
      return null;
    return (
      <span className="save-status saved" role="status" aria-label="Folder state">
        <FolderCheck size={14} aria-hidden />
        {isForServer(current) ? 'Server has every label' : 'Folder has every edit'}
      </span>
    );
  }
  const reachable = unwritten.flatMap(({ mount }) => mount ?? []);
  const onServer = unwritten.every(isForServer);
  return (
    <span className="save-status unwritten">
      <span role="status" aria-label="Folder state">
        {writing
          ? 'Writing…'
          : `${counted(unwritten.length, 'annotation')} not yet ${onServer ? 'on the server' : 'in the folder'}`}
      </span>
      {reachable.length === 0 ? (
        <CommandButton
          id={onServer ? 'server.connect' : 'file.openFolder'}
          label={onServer ? 'Connect again' : 'Open the folder again'}
        />
      ) : (
        <CommandButton
          id="file.save"
          icon={Save}
          label={
            onServer
              ? 'Save to server'
              : reachable.some(({ writer }) => writer)
                ? 'Save to folder'
                : 'Download changes'
          }
        />
      )}
    </span>
  );
}
