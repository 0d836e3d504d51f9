/** Corrections as steps of the usual history, and their way into SSFF files. */
import { freshId } from '../../corpus/recording.ts';
import { timeOfFrame } from '../../signal/analysis/frames.ts';
import type { Stroke } from '../../signal/analysis/strokes.ts';
import { writeSsff } from '../../signal/ssff.ts';
import { FormDialog } from '../editing/FormDialog.tsx';
import { commitAside } from '../editing/history.ts';
import { showDialog } from '../kit/dialogs.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { withProgress } from '../workspace/progress.ts';
import { library } from '../workspace/session.ts';
import { saveSibling } from '../workspace/siblings.ts';
import { changeCorrections } from './correction-storage.ts';
import { refreshSources } from './following.ts';
import { loadTrack } from './sources.ts';
import {
  type Correction,
  correctedSources,
  correctionsOf,
  type OpenTrack,
  setPlace,
  shownSources,
  type TrackSource,
  useTracks,
} from './track-store.ts';
import { frameAt, openShown, type ShownTrack } from './use-track.ts';

/** Takes up the pen for the first track on show that can be corrected, showing the formants if there is none. */
export function startCorrecting(): void {
  const source =
    shownSources().find(({ kind }) => kind !== 'other') ??
    useTracks.getState().sources.find(({ kind }) => kind === 'formants');
  if (!source) return;
  if (!shownSources().includes(source)) setPlace(source.id, 'overlay');
  useTracks.setState({ pen: { trackId: source.id, place: 0 } });
}

export function commitStroke(source: TrackSource, shown: ShownTrack, stroke: Stroke): void {
  const { recordingId } = useTracks.getState();
  if (recordingId === undefined || stroke.values.length === 0) return;
  const before = stroke.values.map((_, at) => frameAt(shown, timeOfFrame(stroke, at))?.[stroke.place] ?? 0);
  let last: Correction | undefined;
  let drawn = false;
  // Once a stroke has gone into its file, only another that puts the old values back can undo it.
  const flip = (): void => {
    drawn = !drawn;
    const held = useTracks.getState().corrections.find(({ id }) => id === last?.id);
    const values = drawn ? stroke.values : before;
    last = held
      ? undefined
      : { ...stroke, values, id: freshId(), recordingId, trackId: source.id, channel: source.channel };
    changeCorrections(last ? [last] : [], held ? [held] : []);
  };
  flip();
  commitAside(`Correct ${source.title}`, flip);
}

/** Computes all that is missing of a track, with a progress bar. Gives nothing if that is cancelled. */
export async function complete(title: string, opened: OpenTrack | undefined): Promise<OpenTrack | undefined> {
  const jobs = opened?.missing?.({ start: -Infinity, end: Infinity }) ?? [];
  const finished = await withProgress(title, jobs.length, async (advance) => {
    for (const job of jobs) {
      await job();
      advance();
    }
  });
  return finished ? opened : undefined;
}

export async function saveCorrections(): Promise<void> {
  const { recordingId } = useTracks.getState();
  if (recordingId !== undefined)
    for (const source of correctedSources()) await saveTrack(source, recordingId);
}

export async function saveTrack(source: TrackSource, recordingId: string, overwrite = false): Promise<void> {
  const file = `${library.find(recordingId)?.name}.${source.extension}`;
  try {
    // A file is read afresh, since another of its columns may have been saved meanwhile.
    const opened = await (source.inFile ? source.open(recordingId) : openShown(source, recordingId));
    if (!opened) throw new Error(`open ${source.inFile ? 'that file' : 'its audio'} again first`);
    if (!(await complete(`Computing ${source.title}`, opened))) return;
    const saved = correctionsOf(source, recordingId);
    const values = await loadTrack({ ...source, open: async () => opened }, recordingId);
    const bytes = writeSsff((values ?? opened).track);
    const outcome = await saveSibling(recordingId, source.extension, bytes, {
      overwrite,
      fresh: !source.inFile,
    });
    if (outcome === 'changed') return askToReplace(file, () => void saveTrack(source, recordingId, true));
    notify(outcome === 'saved' ? `Saved ${file} in its folder.` : `Downloaded ${file}.`);
    if (outcome !== 'saved') return;
    if (source.inFile) changeCorrections([], saved);
    refreshSources();
  } catch (error) {
    notify(`${file} cannot be saved: ${messageOf(error)}. Your corrections are kept.`, 'error');
  }
}

function askToReplace(file: string, replace: () => void): void {
  const note = `The folder’s ${file} is not the one that this track came from. Replacing it cannot be undone.`;
  showDialog(
    <FormDialog title={`Replace ${file}?`} action="Replace" ready note={note} onSubmit={replace}>
      {null}
    </FormDialog>,
  );
}
