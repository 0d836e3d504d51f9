import { CircleAlert, TriangleAlert, VolumeX, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { describe } from '../../formats/diagnostics.ts';
import { useAudio } from '../audio/audio-store.ts';
import { showDialog } from '../kit/dialogs.ts';
import { counted } from './counted.ts';
import { downloadUnreadable, downloadUnsaved } from './downloads.ts';
import { askForCurrentLayout } from './headerless-commands.ts';
import { pickAudioFor } from './picker.ts';
import { ProblemsDialog } from './ProblemsDialog.tsx';
import { useWorkspace } from './workspace-store.ts';
import './workspace.css';

export function WorkspaceBanners(): ReactNode {
  return (
    <>
      <StorageBanner />
      <UnreadableBanner />
      <OtherTabBanner />
      <AudioBanner />
      <AudioFailureBanner />
      <WarningsBanner />
    </>
  );
}

function StorageBanner(): ReactNode {
  const saving = useWorkspace((state) => state.saving);
  const hasWork = useWorkspace((state) => state.current !== null);
  if (saving.state !== 'failed') return null;
  return (
    <div className="workspace-banner error" role="alert">
      <CircleAlert size={15} aria-hidden />
      <span>
        <strong>{saving.cause}.</strong> Your work is kept only while this page is open, so download it before
        you leave. Tierline keeps trying to save.
      </span>
      {hasWork && (
        <button type="button" className="button" onClick={() => void downloadUnsaved()}>
          Download my work
        </button>
      )}
    </div>
  );
}

function UnreadableBanner(): ReactNode {
  const count = useWorkspace((state) => state.unreadable.length);
  if (count === 0) return null;
  return (
    <div className="workspace-banner error" role="status">
      <CircleAlert size={15} aria-hidden />
      <span>
        <strong>{counted(count, 'stored record')} cannot be read</strong> (damaged, or from a newer Tierline).
        Nothing of it was changed, and your other work is not affected.
      </span>
      <button type="button" className="button" onClick={() => void downloadUnreadable()}>
        Download raw records
      </button>
      <button
        type="button"
        className="button icon"
        aria-label="Dismiss"
        onClick={() => useWorkspace.setState({ unreadable: [] })}
      >
        <X size={15} />
      </button>
    </div>
  );
}

function OtherTabBanner(): ReactNode {
  const isShared = useWorkspace(({ inOtherTab, current }) => inOtherTab === current?.recording.id);
  if (!isShared) return null;
  return (
    <div className="workspace-banner warning" role="status">
      <TriangleAlert size={15} aria-hidden />
      <span>
        This recording is open in another tab too. If edits in the two cross, both versions are kept.
      </span>
    </div>
  );
}

function AudioBanner(): ReactNode {
  const recording = useWorkspace((state) =>
    state.media || state.mediaLoading ? undefined : state.current?.recording,
  );
  if (!recording) return null;
  return (
    <div className={`workspace-banner ${recording.media ? 'warning' : ''}`}>
      <VolumeX size={15} aria-hidden />
      {recording.media ? (
        <span>
          To hear this recording, open <strong>{recording.media.name}</strong> again. The browser has no copy
          of it.
        </span>
      ) : (
        <span>This annotation is open without sound. You can still edit and export it.</span>
      )}
      <button type="button" className="button" onClick={() => pickAudioFor(recording.id)}>
        Choose audio…
      </button>
    </div>
  );
}

function AudioFailureBanner(): ReactNode {
  const error = useAudio((state) => state.error);
  const recording = useWorkspace((state) => state.current?.recording);
  if (error === null || !recording) return null;
  return (
    <div className="workspace-banner error" role="alert">
      <VolumeX size={15} aria-hidden />
      <span>{error}. You can still edit and export the labels.</span>
      <button type="button" className="button" onClick={() => void askForCurrentLayout()}>
        Read as headerless…
      </button>
      <button type="button" className="button" onClick={() => pickAudioFor(recording.id)}>
        Choose audio…
      </button>
    </div>
  );
}

function WarningsBanner(): ReactNode {
  const warnings = useWorkspace((state) => state.warnings);
  const [first] = warnings;
  if (!first) return null;
  return (
    <div className="workspace-banner warning">
      <TriangleAlert size={15} aria-hidden />
      <span>{describe(first)}</span>
      {warnings.length > 1 && (
        <button
          type="button"
          className="button"
          onClick={() => showDialog(<ProblemsDialog diagnostics={warnings} />)}
        >
          Show {counted(warnings.length, 'warning')}
        </button>
      )}
      <button
        type="button"
        className="button icon"
        aria-label="Dismiss warnings"
        onClick={() => useWorkspace.setState({ warnings: [] })}
      >
        <X size={15} />
      </button>
    </div>
  );
}
