/** Goes to the place that the address names, as soon as its recording is open. */
import type { RecordingSummary } from '../../corpus/recording.ts';
import type { Span } from '../../graph/model.ts';
import { useAudio } from '../audio/audio-store.ts';
import { selectRange, useSelection } from '../editing/selection.ts';
import { useServer } from '../emu-server/server-store.ts';
import { dismiss, notify, useNotices } from '../kit/notices.ts';
import { useSearch } from '../search/search-store.ts';
import { showPanel } from '../shell/panels.ts';
import { useViewport, zoomTo } from '../signal-view/viewport.ts';
import { inTurn } from '../workspace/open-files.tsx';
import { library, show } from '../workspace/session.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { type Link, parseLink } from './link.ts';

let stopWaiting = (): void => {};

export function followLink(fragment: string): void {
  stopWaiting();
  const link = parseLink(fragment);
  if (link.server) useServer.setState({ suggested: link.server });
  if (!link.recording && !link.time && !link.query) return;
  let notice = 0;
  let isWanted = true;
  // In turn, so that files which are being opened have first shown their own first recording.
  const attempt = (): void =>
    void inTurn(async () => {
      if (!isWanted) return;
      const recording = recordingFor(link);
      if (recording) {
        stopWaiting();
        await goTo(recording, link);
      } else if (notice === 0) {
        const wanted = link.recording ? `the recording “${link.recording}”` : 'a recording';
        notify(`This link needs ${wanted}. Open it, and the page will go to the place.`, 'error');
        notice = useNotices.getState().notices.at(-1)?.id ?? 0;
      }
    });
  const unsubscribe = useWorkspace.subscribe(
    ({ recordings }, before) => recordings !== before.recordings && attempt(),
  );
  stopWaiting = () => {
    isWanted = false;
    unsubscribe();
    dismiss(notice);
  };
  attempt();
}

function recordingFor({ recording: wanted }: Link): RecordingSummary | undefined {
  const { recordings } = library;
  if (wanted === undefined) return useWorkspace.getState().current?.recording ?? recordings[0];
  return recordings.find(({ name }) => name.normalize('NFC') === wanted.normalize('NFC'));
}

async function goTo(recording: RecordingSummary, { annotation, time, query }: Link): Promise<void> {
  const named = recording.annotations.find(({ name }) => name === annotation);
  await show(recording.id, named?.id);
  if (useWorkspace.getState().current?.recording.id !== recording.id) return;
  // Else a reload would come back here, and not to where the user has got to.
  history.replaceState(null, '', location.pathname + location.search);
  if (annotation && !named) notify(`The link names the annotation “${annotation}”, which is not open.`);
  if (time) showTime(time);
  if (!query) return;
  useSearch.setState({ page: 'Query' });
  showPanel('search');
  void (await import('../search/searching.ts')).search(query);
}

/** A recording's length is known only once its audio is, so the view may have to be set a second time. */
function showTime(time: Span): void {
  selectRange(time.start, time.end);
  zoomTo(time);
  if (useAudio.getState().audio) return warnIfBeyond(time);
  const { range } = useSelection.getState();
  const stop = useAudio.subscribe(({ audio }) => {
    if (!audio) return;
    stop();
    if (useSelection.getState().range !== range) return;
    zoomTo(time);
    warnIfBeyond(time);
  });
}

function warnIfBeyond({ start }: Span): void {
  if (start > useViewport.getState().duration)
    notify(`The link’s time, ${start} s, is after the recording’s end.`);
}
