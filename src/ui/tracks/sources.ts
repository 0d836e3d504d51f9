/** Where the tracks of any recording come from, for display, extraction, plots and plugins. */
import { useMemo } from 'react';
import type { Span } from '../../graph/model.ts';
import type { Template } from '../../graph/template.ts';
import { ANALYSES } from '../../signal/analysis/settings.ts';
import { corrected } from '../../signal/analysis/strokes.ts';
import type { AudioSource } from '../../signal/source.ts';
import type { Track, TrackValues } from '../../signal/track.ts';
import { usePlayTime } from '../audio/use-play-time.ts';
import { useSelection } from '../editing/selection.ts';
import { audioSourceOf, computedSource } from './computed.ts';
import { recallCorrections } from './correction-storage.ts';
import { fileSource } from './in-files.ts';
import { ALL_TIME, correctionsOf, type TrackSource, useTracks } from './track-store.ts';
import { frameAt, useTrack } from './use-track.ts';

export interface TrackMaker extends Pick<TrackSource, 'name' | 'unit' | 'range'> {
  readonly title?: string;
  /** The result's first column is the track. */
  compute(audio: AudioSource): Promise<Track>;
}

/** Adds a track, in place of any added under its name. It shows in a row, and serves queries and plots. */
export function registerTrack(maker: TrackMaker): void {
  const { name, title = name, unit, range } = maker;
  const open: TrackSource['open'] = async (recordingId) => {
    const audio = await audioSourceOf(recordingId);
    if (!audio) return undefined;
    const track = await maker.compute(audio);
    const [column] = track.columns;
    if (!column || !(track.rate > 0 && Number.isFinite(track.rate + track.start) && column.width >= 1))
      throw new Error('it needs a rate, a start and a column');
    return { track, column };
  };
  const id = `added:${name}`;
  const source: TrackSource = {
    id,
    name,
    title,
    unit,
    range,
    kind: 'other',
    place: 'row',
    extension: 'ssff',
    open,
  };
  useTracks.setState(({ registered }) => ({
    registered: [...registered.filter((old) => old.id !== id), source],
  }));
}

/** The tracks that a template declares, then the computed ones, of one channel or of their mix. */
export function knownSources({ tracks }: Template, channel?: number): TrackSource[] {
  const { settings, registered } = useTracks.getState();
  const computed = [...ANALYSES.map((name) => computedSource(name, settings, channel)), ...registered];
  return [
    ...tracks.map(fileSource),
    ...computed.map((source) =>
      tracks.some(({ name }) => name === source.name)
        ? { ...source, name: `${source.name} (computed)` }
        : source,
    ),
  ];
}

/** Those, and the undeclared ones that lie beside the recording on show. */
export function trackSources(template: Template): TrackSource[] {
  const known = knownSources(template);
  const found = useTracks.getState().sources.filter(({ id }) => !known.some((source) => source.id === id));
  return [...known, ...found];
}

/** A track with its corrections, or nothing if the recording lacks it. Only `spans` of it need be computed. */
export async function loadTrack(
  source: TrackSource,
  recordingId: string,
  spans: readonly Span[] = [ALL_TIME],
): Promise<TrackValues | undefined> {
  const [opened] = await Promise.all([source.open(recordingId), recallCorrections(recordingId)]);
  for (const span of spans) for (const job of opened?.missing?.(span) ?? []) await job();
  return opened && corrected(opened, correctionsOf(source, recordingId));
}

/** The time being heard; when nothing plays, the cursor or the middle of the selection. */
export function useTimeInHand(): number {
  const cursor = useSelection(({ range }) => (range.start + range.end) / 2);
  return usePlayTime() ?? cursor;
}

/** The values of a named track of the recording on show at `useTimeInHand`, if it has any there. */
export function useTrackFrame(name: string): number[] | undefined {
  const source = useTracks(({ sources }) => sources.find((each) => each.name === name));
  const time = useTimeInHand();
  const { shown, busy } = useTrack(source, { start: time, end: time });
  return useMemo(() => (shown && !busy ? frameAt(shown, time) : undefined), [shown, busy, time]);
}
