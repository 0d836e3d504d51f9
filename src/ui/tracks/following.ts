/** Keeps the list of tracks, and their layers in the signal view, in step with the recording on show. */
import { type ComponentType, lazy } from 'react';
import type { Span } from '../../graph/model.ts';
import { useAudio } from '../audio/audio-store.ts';
import { currentGraph } from '../editing/current.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { addLayer, type Layer, removeLayer, useLayers } from '../signal-view/layers.ts';
import { useViewOptions } from '../signal-view/view-options.ts';
import { library } from '../workspace/session.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { recallCorrections } from './correction-storage.ts';
import { undeclaredSources } from './in-files.ts';
import { knownSources } from './sources.ts';
import { placeOf, shownSources, type TrackSource, useTracks } from './track-store.ts';

const Overlays = lazy(async () => ({ default: (await import('./TrackLayers.tsx')).TrackOverlays }));
const Rows = lazy(async () => ({ default: (await import('./TrackLayers.tsx')).TrackRows }));
const Bar = lazy(async () => ({ default: (await import('./CorrectionBar.tsx')).CorrectionBar }));

let basis: unknown[] = [];

/** Without a spectrogram, a track that would lie over it gets a row. */
export function isOverlaid(source: TrackSource): boolean {
  return placeOf(source) === 'overlay' && useViewOptions.getState().spectrogram;
}

function chosenChannel(): number | undefined {
  const { audio, channel } = useAudio.getState();
  return channel === 'all' || audio?.channels === 1 ? undefined : channel;
}

/** Has every track read or computed afresh. */
export function refreshSources(): void {
  const recordingId = useWorkspace.getState().current?.recording.id;
  const { template } = currentGraph();
  const sources = recordingId === undefined ? [] : knownSources(template, chosenChannel());
  useTracks.setState({ recordingId, sources });
  if (recordingId === undefined) return;
  const report = (error: unknown): void => notify(`The tracks cannot be read: ${messageOf(error)}`, 'error');
  recallCorrections(recordingId).catch(report);
  undeclaredSources(recordingId, template.tracks).then((found) => {
    if (useTracks.getState().sources === sources) useTracks.setState({ sources: [...sources, ...found] });
  }, report);
}

function keepLayer(place: Layer['place'], component: ComponentType<Span>, wanted: boolean): void {
  const id = `tracks.${place}`;
  if (wanted === useLayers.getState().layers.some((layer) => layer.id === id)) return;
  if (wanted) addLayer({ id, place, component });
  else removeLayer(id);
}

function follow(): void {
  const { current, media, mounts } = useWorkspace.getState();
  const { settings, registered } = useTracks.getState();
  const declared = JSON.stringify(currentGraph().template.tracks);
  const now = [current?.recording.id, media, mounts, declared, settings, registered, chosenChannel()];
  if (now.some((part, at) => part !== basis[at])) {
    basis = now;
    refreshSources();
  }
  const { pen, corrections, recordingId } = useTracks.getState();
  const shown = shownSources();
  keepLayer('spectrogram', Overlays, shown.some(isOverlaid));
  keepLayer('signal', Rows, !shown.every(isOverlaid));
  keepLayer('tiers', Bar, pen !== null || corrections.some((each) => each.recordingId === recordingId));
}

export function followRecordings(): void {
  for (const store of [useWorkspace, useAudio, useViewOptions, useTracks]) store.subscribe(follow);
  library.onEdit(follow);
  follow();
  window.addEventListener('beforeunload', (event) => {
    if (useTracks.getState().unstored > 0) event.preventDefault();
  });
}
