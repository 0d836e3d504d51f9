import type { Shown } from '../../plugins/plugin.ts';
import { useSelection } from '../editing/selection.ts';
import { useTracks } from '../tracks/track-store.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';

/** What plugins are told of the recording on show. */
export function shownNow(): Shown | undefined {
  const { current } = useWorkspace.getState();
  const { range, arcs } = useSelection.getState();
  if (!current) return undefined;
  return {
    recording: current.recording.name,
    graph: current.editor.graph,
    trackNames: useTracks.getState().sources.map(({ name }) => name),
    selection: { ...range, arcs },
  };
}
