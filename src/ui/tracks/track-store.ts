import { create } from 'zustand';
import type { Span } from '../../graph/model.ts';
import { type AnalysisSettings, faultOf } from '../../signal/analysis/settings.ts';
import type { Stroke } from '../../signal/analysis/strokes.ts';
import type { TrackValues } from '../../signal/track.ts';
import { oneOf, recall, remember } from '../kit/preferences.ts';

export const ALL_TIME: Span = { start: -Infinity, end: Infinity };

export const PLACES = ['hidden', 'overlay', 'row'] as const;
export type Place = (typeof PLACES)[number];

/** A track without its corrections. A computed one starts as zeros, and is filled as it is needed. */
export interface OpenTrack extends TrackValues {
  /** One job for each part of a stretch that is still missing, in order of time. */
  missing?(span: Span): (() => Promise<void>)[];
}

export interface TrackSource {
  /** The same for this track of every recording. */
  readonly id: string;
  /** What queries and plugins call it. */
  readonly name: string;
  readonly title: string;
  readonly kind: 'pitch' | 'formants' | 'other';
  readonly unit?: string;
  /** Of its axis. By default, that of its values. */
  readonly range?: readonly [number, number];
  /** Where it shows until the user says otherwise. */
  readonly place?: Place;
  /** Of the SSFF file that it is saved as. */
  readonly extension: string;
  /** It is read from that file. */
  readonly inFile?: boolean;
  /** The one channel that it is computed from. */
  readonly channel?: number;
  /** Nothing if the recording lacks it. */
  open(recordingId: string): Promise<OpenTrack | undefined>;
}

export interface Correction extends Stroke {
  /** Sorts in order of drawing. */
  readonly id: string;
  readonly recordingId: string;
  readonly trackId: string;
  readonly channel?: number;
}

export interface TracksState {
  readonly settings: AnalysisSettings;
  /** By track id. */
  readonly places: Readonly<Record<string, Place>>;
  /** Those that plugins have added. */
  readonly registered: readonly TrackSource[];
  /** The recording on show, and its tracks. A source is replaced when its values may have changed. */
  readonly recordingId: string | undefined;
  readonly sources: readonly TrackSource[];
  /** Of every recording met in this visit. */
  readonly corrections: readonly Correction[];
  /** Strokes that browser storage does not hold yet. */
  readonly unstored: number;
  /** What a drag over a track draws, while the user is correcting. */
  readonly pen: { readonly trackId: string; readonly place: number } | null;
  readonly sliceShown: boolean;
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;
const isSettings = (value: unknown): value is AnalysisSettings =>
  isObject(value) && Object.values(value).every(Number.isFinite) && !faultOf(value);
const isPlaces = (value: unknown): value is Record<string, Place> =>
  isObject(value) && Object.values(value).every(oneOf(PLACES));

export const useTracks = create<TracksState>(() => ({
  settings: recall('tracks.settings', isSettings, {}),
  places: recall('tracks.places', isPlaces, {}),
  registered: [],
  recordingId: undefined,
  sources: [],
  corrections: [],
  unstored: 0,
  pen: null,
  sliceShown: false,
}));

export function setSettings(settings: AnalysisSettings): void {
  useTracks.setState({ settings });
  remember('tracks.settings', settings);
}

export function placeOf({ id, place }: Pick<TrackSource, 'id' | 'place'>): Place {
  return useTracks.getState().places[id] ?? place ?? 'hidden';
}

export function setPlace(id: string, place: Place): void {
  const places = { ...useTracks.getState().places, [id]: place };
  useTracks.setState({ places });
  remember('tracks.places', places);
}

export function shownSources(): TrackSource[] {
  return useTracks.getState().sources.filter((source) => placeOf(source) !== 'hidden');
}

export function correctionsOf(
  { id, channel }: TrackSource,
  recordingId: string | undefined,
  all = useTracks.getState().corrections,
): Correction[] {
  return all.filter(
    (each) => each.recordingId === recordingId && each.trackId === id && each.channel === channel,
  );
}

/** The tracks of the recording on show that have corrections. */
export function correctedSources(): TrackSource[] {
  const { sources, recordingId } = useTracks.getState();
  return sources.filter((source) => correctionsOf(source, recordingId).length > 0);
}
