/** Corrections as steps of the usual history, and their way into SSFF files. */
import { freshId } from '../../corpus/recording.ts';
import { timeOfFrame } from '../../signal/analysis/frames.ts';
import { corrected, type Stroke } from '../../signal/analysis/strokes.ts';
import { writeSsff } from '../../signal/ssff.ts';
import { FormDialog } from '../editing/FormDialog.tsx';
import { commitAside } from '../editing/history.ts';
import { showDialog } from '../kit/dialogs.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { withProgress } from '../workspace/progress.ts';
import { library } from '../workspace/session.ts';
import { saveSibling } from '../workspace/siblings.ts';
import { changeCorrections, recallCorrections } from './correction-storage.ts';
import { refreshSources } from './following.ts';
import { fileTrackId } from './in-files.ts';
import {
  ALL_TIME,
  type Correction,
  correctedSources,
  correctionsOf,
  type OpenTrack,
  placeOf,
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
  const jobs = opened?.missing?.(ALL_TIME) ?? [];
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
  if (recordingId !== undefined) await saveTracks(correctedSources(), recordingId);
}

/** Saves each track as SSFF, and asks once about all the files that are in the way. */
export async function saveTracks(
  sources: readonly TrackSource[],
  recordingId: string,
  overwrite = false,
): Promise<void> {
  const fileOf = ({ extension }: TrackSource): string => `${library.find(recordingId)?.name}.${extension}`;
  const blocked: TrackSource[] = [];
  for (const source of sources) {
    try {
      const outcome = await saveTrack(source, recordingId, overwrite);
      if (outcome === 'cancelled') return;
      if (outcome === 'changed') blocked.push(source);
      else
        notify(
          outcome === 'saved' ? `Saved ${fileOf(source)} in its folder.` : `Downloaded ${fileOf(source)}.`,
        );
    } catch (error) {
      notify(`${fileOf(source)} cannot be saved: ${messageOf(error)}. Your corrections are kept.`, 'error');
    }
  }
  if (blocked.length === 0) return;
  const files = blocked.map(fileOf).join(' and ');
  showDialog(
    <FormDialog
      title={`Replace ${files}?`}
      action="Replace"
      ready
      note={`The folder already has ${files}. Replacing cannot be undone.`}
      onSubmit={() => void saveTracks(blocked, recordingId, true)}
    >
      {null}
    </FormDialog>,
  );
}

async function saveTrack(
  source: TrackSource,
  recordingId: string,
  overwrite: boolean,
): Promise<Awaited<ReturnType<typeof saveSibling>> | 'cancelled'> {
  const { inFile, extension } = source;
  // A file is read afresh, since another of its columns may have been saved meanwhile.
  const opened = await (inFile ? source.open(recordingId) : openShown(source, recordingId));
  if (!opened) throw new Error(`open ${inFile ? 'that file' : 'its audio'} again first`);
  if (!(await complete(`Computing ${source.title}`, opened))) return 'cancelled';
  await recallCorrections(recordingId);
  const strokes = correctionsOf(source, recordingId);
  const bytes = writeSsff(corrected(opened, strokes).track);
  const outcome = await saveSibling(recordingId, extension, bytes, { overwrite, fresh: !inFile });
  if (outcome !== 'saved') return outcome;
  // The new file's contour would otherwise appear on top of its twin.
  const twin = fileTrackId(extension, opened.column.name);
  if (inFile) changeCorrections([], strokes);
  else if (!useTracks.getState().sources.some(({ id }) => id === twin)) setPlace(twin, placeOf({ id: twin }));
  refreshSources();
  return outcome;
}
