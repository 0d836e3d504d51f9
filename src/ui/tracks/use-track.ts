import { useEffect, useMemo, useState } from 'react';
import type { Span } from '../../graph/model.ts';
import { patchesOf } from '../../signal/analysis/strokes.ts';
import { frameCount, frameOf, type TrackValues } from '../../signal/track.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { library } from '../workspace/session.ts';
import { correctionsOf, type OpenTrack, type TrackSource, useTracks } from './track-store.ts';

/** Corrections lie over the values, so that a stroke does not copy hours of them. */
export interface ShownTrack extends TrackValues {
  readonly patches: ReadonlyMap<number, number>;
}

export interface TrackState {
  /** A new object whenever it must be drawn again. */
  readonly shown: ShownTrack | undefined;
  readonly busy: boolean;
  readonly failed: boolean;
}

const openings = new WeakMap<TrackSource, Promise<OpenTrack | undefined>>();

/** One of `useTracks().sources`, opened once for all who show it. */
export function openShown(source: TrackSource, recordingId: string): Promise<OpenTrack | undefined> {
  const opening = openings.get(source) ?? source.open(recordingId);
  openings.set(source, opening);
  return opening;
}

interface Progress {
  readonly source: TrackSource;
  readonly opened?: OpenTrack;
  readonly failed?: boolean;
}

/** A track of the recording on show. What is missing of it in `span` is computed, a block at a time. */
export function useTrack(source: TrackSource | undefined, { start, end }: Span): TrackState {
  const recordingId = useTracks((state) => state.recordingId);
  const corrections = useTracks((state) => state.corrections);
  const [latest, setLatest] = useState<Progress>();
  const progress = latest?.source === source ? latest : undefined;
  const { opened, failed = false } = progress ?? {};

  useEffect(() => {
    if (!source || recordingId === undefined || failed) return;
    let wanted = true;
    const fill = async (): Promise<void> => {
      const opened = await openShown(source, recordingId);
      if (wanted) setLatest((old) => (old?.source === source && !opened?.missing ? old : { source, opened }));
      for (const job of opened?.missing?.({ start, end }) ?? []) {
        if (wanted) await job();
        if (wanted) setLatest({ source, opened });
      }
    };
    fill().catch((error: unknown) => {
      if (!wanted) return;
      notify(`The track ${source.title} of ${library.find(recordingId)?.name}: ${messageOf(error)}`, 'error');
      setLatest({ source, failed: true });
    });
    return () => void (wanted = false);
  }, [source, recordingId, start, end, failed]);

  const patches = useMemo(
    () => source && opened && patchesOf(opened, correctionsOf(source, recordingId, corrections)),
    [source, opened, recordingId, corrections],
  );
  const shown = useMemo(
    () => progress?.opened && patches && { ...progress.opened, patches },
    [progress, patches],
  );
  return { shown, failed, busy: !progress || (opened?.missing?.({ start, end }).length ?? 0) > 0 };
}

export function valueAt({ column, patches }: ShownTrack, frame: number, place: number): number {
  const at = frame * column.width + place;
  return patches.get(at) ?? column.values[at] ?? NaN;
}

/** The values of the nearest frame; nothing beyond the track's ends. */
export function frameAt(shown: ShownTrack, time: number): number[] | undefined {
  const frame = Math.round((time - shown.track.start) * shown.track.rate);
  if (frame < 0 || frame >= frameCount(shown.column)) return undefined;
  return frameOf(shown.column, frame).map((_, place) => valueAt(shown, frame, place));
}

/** The first and last frame within a stretch, with `margin` more on each side. */
export function framesIn({ track, column }: TrackValues, { start, end }: Span, margin = 0): [number, number] {
  return [
    Math.max(0, Math.ceil((start - track.start) * track.rate) - margin),
    Math.min(frameCount(column) - 1, Math.floor((end - track.start) * track.rate) + margin),
  ];
}
