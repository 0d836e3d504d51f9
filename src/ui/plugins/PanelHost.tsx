import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Frames, PluginPanel } from '../../plugins/plugin.ts';
import { playPosition, usePlayer } from '../audio/player.ts';
import { useGraph } from '../editing/current.ts';
import { useSelection } from '../editing/selection.ts';
import { messageOf } from '../kit/notices.ts';
import { loadTrack } from '../tracks/sources.ts';
import { useTracks } from '../tracks/track-store.ts';
import { shownNow } from './shown.ts';

type Tracks = ReadonlyMap<string, Required<Frames>>;
type Fail = (error: unknown) => void;

const NO_TRACKS: Tracks = new Map();

/** Has a plugin's panel draw itself. Its faults go to the guard around it. */
export function PanelHost({ panel }: { readonly panel: PluginPanel }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const [failure, fail] = useState<unknown>();
  const { graph, revision } = useGraph();
  const selection = useSelection();
  const playing = usePlayer((player) => player.playing);
  const now = shownNow();
  const wanted = now && (panel.shows?.(now) ?? true) ? panel.tracks?.(now) : undefined;
  const tracks = useNamedTracks(wanted ?? [], fail);

  useEffect(() => {
    let request = 0;
    const draw = (): void => {
      const shown = shownNow();
      if (!shown || !element.current || !tracks) return;
      const time = playPosition() ?? (shown.selection.start + shown.selection.end) / 2;
      try {
        const drawn: unknown = panel.draw(element.current, {
          ...shown,
          time,
          track: (name) => tracks.get(name),
          frame: (name, at = time) => frameAt(tracks.get(name), at),
        });
        if (drawn instanceof Promise) drawn.catch(fail);
        if (playing) request = requestAnimationFrame(draw);
      } catch (error) {
        fail(error);
      }
    };
    draw();
    return () => cancelAnimationFrame(request);
  }, [panel, tracks, graph, revision, selection, playing]);

  if (failure !== undefined) throw new Error(messageOf(failure));
  return <div ref={element} aria-busy={!tracks} style={{ visibility: tracks ? undefined : 'hidden' }} />;
}

/** Nothing while they are on their way. */
function useNamedTracks(names: readonly string[], fail: Fail): Tracks | undefined {
  const sources = useTracks((state) => state.sources);
  const recordingId = useTracks((state) => state.recordingId);
  const corrections = useTracks((state) => state.corrections);
  const [loaded, setLoaded] = useState<{ readonly recordingId: string; readonly tracks: Tracks }>();
  const key = names.join('\n');
  useEffect(() => {
    if (recordingId === undefined || key === '') return;
    let wanted = true;
    const loads = sources
      .filter(({ name }) => key.split('\n').includes(name))
      .map(async (source): Promise<[string, Required<Frames>][]> => {
        const found = await loadTrack(source, recordingId);
        if (!found) return [];
        const [{ rate, start }, { width, values }] = [found.track, found.column];
        return [[source.name, { rate, start, width, values }]];
      });
    Promise.all(loads).then(
      (entries) => wanted && setLoaded({ recordingId, tracks: new Map(entries.flat()) }),
      (error: unknown) => wanted && fail(error),
    );
    return () => void (wanted = false);
  }, [sources, recordingId, corrections, key, fail]);
  if (key === '') return NO_TRACKS;
  return loaded?.recordingId === recordingId ? loaded?.tracks : undefined;
}

function frameAt(track: Required<Frames> | undefined, time: number): number[] | undefined {
  if (!track) return undefined;
  const { rate, start, width, values } = track;
  const first = Math.round((time - start) * rate) * width;
  if (!(first >= 0 && first < values.length)) return undefined;
  return Array.from({ length: width }, (_, at) => values[first + at] ?? NaN);
}
