import { useVirtualizer } from '@tanstack/react-virtual';
import { Check, Dot, FilePlus, Flag, FolderOpen, MessageSquare, Plus, Volume2, VolumeX } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useMemo, useRef } from 'react';
import type { RecordingSummary } from '../../corpus/recording.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { focusWorkAfterClick } from '../kit/focus.ts';
import { addAnnotation, askToRenameAnnotation, askToRenameRecording } from './commands.tsx';
import { isShownChoice, type ListFilter, passing, SHOWN } from './list-filter.ts';
import { pickFiles } from './picker.ts';
import { RecordingNotes } from './RecordingNotes.tsx';
import { show } from './session.ts';
import { type OpenAnnotation, useWorkspace } from './workspace-store.ts';
import './workspace.css';

const ROW_HEIGHT = 26;
const setFilter = (part: Partial<ListFilter>): void =>
  useWorkspace.setState(({ filter }) => ({ filter: { ...filter, ...part } }));

function showClicked(recordingId: string, annotationId?: string): void {
  focusWorkAfterClick();
  void show(recordingId, annotationId, true);
}

export function RecordingsPanel(): ReactNode {
  const recordings = useWorkspace((state) => state.recordings);
  const current = useWorkspace((state) => state.current);
  const filter = useWorkspace((state) => state.filter);
  const narrowed = filter.text !== '' || filter.shown !== 'all';
  const listed = useMemo(() => recordings.filter(passing(filter)), [recordings, filter]);
  return (
    <div className="recordings">
      <header>
        <h2 className="panel-title">Recordings</h2>
        <span className="soft">
          {narrowed ? `${listed.length} of ${recordings.length}` : recordings.length}
        </span>
        <button
          type="button"
          className="button icon"
          aria-label="Add files"
          title="Add files"
          onClick={pickFiles}
        >
          <FilePlus size={15} />
        </button>
        <CommandButton id="file.openFolder" icon={<FolderOpen size={15} />} />
      </header>
      {(recordings.length > 1 || narrowed) && (
        <div className="recordings-filter">
          <input
            type="search"
            aria-label="Filter recordings"
            placeholder="Filter"
            value={filter.text}
            onChange={({ target }) => setFilter({ text: target.value })}
          />
          <select
            aria-label="Listed by mark"
            value={filter.shown}
            onChange={({ target: { value } }) => isShownChoice(value) && setFilter({ shown: value })}
          >
            {Object.entries(SHOWN).map(([value, { title }]) => (
              <option key={value} value={value}>
                {title}
              </option>
            ))}
          </select>
        </div>
      )}
      {listed.length === 0 && narrowed && <p className="soft">No recording fits that.</p>}
      <RecordingList recordings={listed} />
      {current && (recordings.length > 1 || current.recording.mark || current.recording.comment) && (
        <RecordingNotes recording={current.recording} />
      )}
      {current && <Annotations current={current} />}
    </div>
  );
}

function hintOf({ name, folder, mark, comment, annotations }: RecordingSummary): string {
  const unwritten =
    annotations.some((annotation) => annotation.unwritten) && 'Has edits that are not yet in the folder';
  return [folder ? `${name}, in ${folder}` : name, mark && SHOWN[mark].title, comment, unwritten]
    .filter(Boolean)
    .join('\n');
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
                title={hintOf(recording)}
                style={{ top: start }}
                onClick={() => showClicked(recording.id)}
                onDoubleClick={rename}
              >
                <span>{recording.name}</span>
                {recording.annotations.some(({ unwritten }) => unwritten) && (
                  <Dot className="unwritten" size={13} strokeWidth={9} aria-hidden />
                )}
                {recording.comment && <MessageSquare size={13} aria-hidden />}
                {recording.mark === 'todo' && <Flag className="todo" size={13} aria-hidden />}
                {recording.mark === 'done' && <Check className="done" size={14} aria-hidden />}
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
