/** Finds each recording's audio: among this visit's files, else in browser storage. */
import { AudioStore } from '../../corpus/audio-store.ts';
import type { AudioFile } from '../../corpus/opening.ts';
import { isSameAudio } from '../../corpus/pairing.ts';
import type { MediaSummary, RecordingSummary } from '../../corpus/recording.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { useWorkspace, type WorkspaceState } from './workspace-store.ts';

/** The labels are drawn before the copy begins. */
const STORE_AFTER_MS = 150;

const store = new AudioStore();
const offered = new Map<string, AudioFile>();
let shown: { readonly recording: string; readonly media: MediaSummary } | undefined;
let storing = Promise.resolve();

export function offerAudio(recording: string, file: AudioFile): void {
  offered.set(recording, file);
  if (shown?.recording === recording && !useWorkspace.getState().media) shown = undefined;
}

export function forgetAudio(recording: string): void {
  offered.delete(recording);
  storing = storing.then(() => store.remove(recording));
}

/** Sets `state` and the recording's audio together, so that labels are never seen over another's sound. */
export function showAudioOf(recording: RecordingSummary | undefined, state: Partial<WorkspaceState>): void {
  const media = recording?.media;
  if (
    media &&
    shown?.recording === recording.id &&
    isSameAudio(shown.media, media) &&
    JSON.stringify(shown.media.raw) === JSON.stringify(media.raw)
  )
    return useWorkspace.setState(state);
  const request = (shown = media && { recording: recording.id, media });
  useWorkspace.setState({ ...state, media: null, mediaLoading: request !== undefined });
  if (!request) return;
  void find(request.recording, request.media).then((blob) => {
    if (shown !== request) return;
    useWorkspace.setState({
      media: blob ? { name: request.media.name, raw: request.media.raw, blob } : null,
      mediaLoading: false,
    });
  });
}

/** Copies audio into browser storage, one file at a time. */
export function keepAudio(recording: string, file: AudioFile): void {
  useWorkspace.setState({ storingAudio: true });
  const pause = new Promise((resolve) => setTimeout(resolve, STORE_AFTER_MS));
  const turn: Promise<void> = Promise.all([storing, pause])
    .then(async () => offered.has(recording) && store.put(recording, file, await file.content()))
    .catch(() => undefined)
    .then(() => useWorkspace.setState({ storingAudio: storing !== turn }));
  storing = turn;
}

async function find(recording: string, media: MediaSummary): Promise<Blob | undefined> {
  const file = offered.get(recording);
  if (!file || !isSameAudio(media, file)) return store.get(recording, media);
  try {
    const blob = await file.content();
    keepAudio(recording, { ...file, content: () => Promise.resolve(blob) });
    return blob;
  } catch (error) {
    const stored = await store.get(recording, media);
    if (!stored) notify(`${file.name} cannot be read: ${messageOf(error)}`, 'error');
    return stored;
  }
}

/** A recording's audio, for work on one that is not on show. */
export async function audioOf({ id, media }: RecordingSummary): Promise<Blob | undefined> {
  const file = offered.get(id);
  if (!media) return undefined;
  return file && isSameAudio(media, file)
    ? file.content().catch(() => store.get(id, media))
    : store.get(id, media);
}
