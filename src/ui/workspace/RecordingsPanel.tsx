import { useVirtualizer } from '@tanstack/react-virtual';
import { FolderOpen, Plus, Volume2, VolumeX } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import type { RecordingSummary } from '../../corpus/recording.ts';
import { focusWorkAfterClick } from '../kit/focus.ts';
import { addAnnotation, askToRenameAnnotation, askToRenameRecording } from './commands.tsx';
import { pickFiles } from './picker.ts';
import { show } from './session.ts';
import { type OpenAnnotation, useWorkspace } from './workspace-store.ts';
import './workspace.css';

const ROW_HEIGHT = 26;
const folded = (text: string): string => text.normalize('NFC').toLowerCase();

function showClicked(recordingId: string, annotationId?: string): void {
  focusWorkAfterClick();
  void show(recordingId, annotationId);
}

export function RecordingsPanel(): ReactNode {
  const recordings = useWorkspace((state) => state.recordings);
  const current = useWorkspace((state) => state.current);
  const [filter, setFilter] = useState('');
  const listed = useMemo(
    () => recordings.filter(({ name }) => folded(name).includes(folded(filter.trim()))),
    [recordings, filter],
  );
  return (
    <div className="recordings">
      <header>
        <h2 className="panel-title">Recordings</h2>
        <span className="soft">
          {filter ? `${listed.length} of ${recordings.length}` : recordings.length}
        </span>
        <button
          type="button"
          className="button icon"
          aria-label="Add files"
          title="Add files"
          onClick={pickFiles}
        >
          <FolderOpen size={15} />
        </button>
      </header>
      {(recordings.length > 1 || filter) && (
        <input
          type="search"
          aria-label="Filter recordings"
          placeholder="Filter"
          value={filter}
          onChange={(event) => setFilter(event.target.value)}
        />
      )}
      {listed.length === 0 && filter && <p className="soft">No name contains that.</p>}
      <RecordingList recordings={listed} />
      {current && <Annotations current={current} />}
    </div>
  );
}

function RecordingList({ recordings }: { readonly recordings: readonly RecordingSummary[] }): ReactNode {
  const chosenId = useWorkspace((state) => state.chosenId);
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: recordings.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });
  const chosen = recordings.findIndex(({ id }) => id === chosenId);
  useEffect(() => {
    if (chosen >= 0) rows.scrollToIndex(chosen);
  }, [chosen, rows]);

  const rename = (): void => {
    const { current } = useWorkspace.getState();
    if (current?.recording.id === chosenId) askToRenameRecording(current);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const places = new Map([
      ['ArrowDown', chosen + 1],
      ['ArrowUp', chosen - 1],
      ['Home', 0],
      ['End', recordings.length - 1],
    ]);
    const place = places.get(event.key);
    if (place === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    const target = recordings[place];
    if (target) void show(target.id);
  };
  return (
    <div
      ref={scroller}
      className="recording-list"
      role="listbox"
      aria-label="Recordings"
      aria-activedescendant={chosen >= 0 ? `recording-${chosenId}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => {
          const recording = recordings[index];
          return (
            recording && (
              <div
                key={recording.id}
                id={`recording-${recording.id}`}
                className="workspace-row"
                role="option"
                aria-selected={index === chosen}
                aria-posinset={index + 1}
                aria-setsize={recordings.length}
                title={recording.folder ? `${recording.name}, in ${recording.folder}` : recording.name}
                style={{ top: start }}
                onClick={() => showClicked(recording.id)}
                onDoubleClick={rename}
              >
                <span>{recording.name}</span>
                {!recording.media && <VolumeX size={13} aria-hidden />}
              </div>
            )
          );
        })}
      </div>
    </div>
  );
}

function Annotations({ current }: { readonly current: OpenAnnotation }): ReactNode {
  const { recording, annotationId } = current;
  const heard = useWorkspace((state) => state.media !== null || state.mediaLoading);
  return (
    <section className="annotations" aria-label="Annotations">
      <header>
        <h2 className="panel-title">Annotations</h2>
        <button
          type="button"
          className="button icon"
          aria-label="New annotation"
          title="New annotation"
          onClick={() => void addAnnotation(current)}
        >
          <Plus size={15} />
        </button>
      </header>
      <div className="annotation-list">
        {recording.annotations.map(({ id, name }) => (
          <button
            key={id}
            type="button"
            className="workspace-row"
            aria-current={id === annotationId}
            title={name}
            onClick={() => showClicked(recording.id, id)}
            onDoubleClick={() => id === annotationId && askToRenameAnnotation(current)}
          >
            <span>{name}</span>
          </button>
        ))}
      </div>
      <p className="workspace-row soft" title={recording.media?.name}>
        {heard ? <Volume2 size={14} aria-hidden /> : <VolumeX size={14} aria-hidden />}
        <span>{heard ? recording.media?.name : 'No audio'}</span>
      </p>
    </section>
  );
}
