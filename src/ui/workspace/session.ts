/** The page's one library, and which of its annotations is shown. */
import { BrowserStore } from '../../corpus/browser-store.ts';
import { Library } from '../../corpus/library.ts';
import { type AnnotationSummary, isUnread, type RecordingSummary } from '../../corpus/recording.ts';
import { inFormatsWorker } from '../../workers/formats-client.ts';
import { lull } from '../kit/lull.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { recall, remember } from '../kit/preferences.ts';
import { forgetAudio, showAudioOf } from './audio-files.ts';
import { passing } from './list-filter.ts';
import { readListed } from './mounts.ts';
import { useWorkspace } from './workspace-store.ts';

const LAST_SHOWN = 'lastAnnotation';
/** Copying more labels than this would slow the gesture that follows an edit. */
const SLOW_TO_COPY = 100_000;

export const store = new BrowserStore();
export const library = new Library(store, {
  onRecordings: followLibrary,
  onSaveState: (saving) => useWorkspace.setState({ saving }),
  onBranch: (original, copy) =>
    notify(
      `Another tab has changed “${original.name}”. Both versions are kept: you are now editing “${copy.name}”.`,
      'error',
    ),
  compact: (id) => inFormatsWorker((worker) => worker.compact(id)),
  async keepVersion(id, revision) {
    if ((useWorkspace.getState().current?.editor.graph.arcCount ?? 0) > SLOW_TO_COPY) await lull();
    await inFormatsWorker((worker) => worker.keepVersion(id, revision));
  },
  readListed,
});

/** The annotation last shown of each recording. */
const lastShown = new Map<string, string>();
let latestRequest = 0;

export function preferredAnnotationOf({ id, annotations }: RecordingSummary): AnnotationSummary | undefined {
  return annotations.find((annotation) => annotation.id === lastShown.get(id)) ?? annotations[0];
}

/** Shows one of a recording's annotations: the one named, else the one shown last. `picked` marks the user's own choice. */
export async function show(recordingId: string, annotationId?: string, picked = false): Promise<void> {
  const chosen = library.find(recordingId);
  const annotation =
    chosen && (chosen.annotations.find(({ id }) => id === annotationId) ?? preferredAnnotationOf(chosen));
  if (!annotation) return;
  const request = ++latestRequest;
  useWorkspace.setState({ chosenId: recordingId, pickedId: (picked && annotationId) || null });
  try {
    const editor = await library.editorOf(annotation.id);
    const recording = library.find(recordingId);
    if (request !== latestRequest || !recording) return;
    const { current } = useWorkspace.getState();
    if (current?.editor !== editor) current?.editor.abandon();
    markShown(recordingId, annotation.id);
    showAudioOf(recording, {
      recordings: library.recordings,
      current: { recording, annotationId: annotation.id, editor },
    });
  } catch (error) {
    library.distrust(annotation.id);
    if (!isUnread(annotation)) noteUnreadable([annotation.id]);
    const cause = messageOf(error);
    notify(
      `“${annotation.name}” of ${chosen.name} cannot be opened: ${cause}. It is left as it is.`,
      'error',
    );
  }
}

export function noteUnreadable(keys: readonly IDBValidKey[]): void {
  useWorkspace.setState(({ unreadable }) => ({ unreadable: [...new Set([...unreadable, ...keys])] }));
}

/** Shows what was shown last, in this visit or the one before. */
export async function showLast(): Promise<void> {
  const last = lastAnnotationId();
  const recording = library.ownerOf(last) ?? library.recordings[0];
  if (recording) await show(recording.id, last);
}

export function lastAnnotationId(): string {
  return recall(LAST_SHOWN, (value) => typeof value === 'string', '');
}

export function neighbour(step: 1 | -1): RecordingSummary | undefined {
  const { recordings, chosenId, filter } = useWorkspace.getState();
  const isListed = passing(filter);
  for (let at = recordings.findIndex(({ id }) => id === chosenId) + step; ; at += step) {
    const recording = recordings[at];
    if (!recording || isListed(recording)) return recording;
  }
}

export async function showNeighbour(step: 1 | -1): Promise<void> {
  const recording = neighbour(step);
  if (recording) await show(recording.id);
}

export function removeRecordings(ids: readonly string[]): void {
  const next = neighbour(1) ?? neighbour(-1);
  for (const id of ids) {
    library.removeRecording(id);
    forgetAudio(id);
  }
  if (next) void show(next.id);
}

function markShown(recordingId: string, annotationId: string): void {
  lastShown.set(recordingId, annotationId);
  remember(LAST_SHOWN, annotationId);
}

/** Keeps `current` true when its recording is renamed, removed, branched or changed by another tab. */
function followLibrary(): void {
  const { current } = useWorkspace.getState();
  const { recordings } = library;
  const annotationId = current && library.annotationOf(current.editor);
  const recording = annotationId ? library.ownerOf(annotationId) : undefined;
  if (current && annotationId && recording) {
    if (annotationId !== current.annotationId) markShown(recording.id, annotationId);
    const unchanged = recording === current.recording && annotationId === current.annotationId;
    showAudioOf(recording, {
      recordings,
      current: unchanged ? current : { ...current, recording, annotationId },
    });
  } else if (current) {
    showAudioOf(undefined, { recordings, current: null });
    // A recording that was chosen meanwhile, and is still loading, must not be displaced.
    const { chosenId } = useWorkspace.getState();
    if (chosenId === current.recording.id) void show(chosenId, current.annotationId);
  } else useWorkspace.setState({ recordings });
}
