/** From a hit to its place and its sound. */
import type { ArcId, Span } from '../../graph/model.ts';
import type { ShownHit } from '../../workers/query.ts';
import { useAudio } from '../audio/audio-store.ts';
import { play } from '../audio/player.ts';
import { currentGraph } from '../editing/current.ts';
import { selectArcs, useSelection } from '../editing/selection.ts';
import { revealLevel } from '../signal-view/view-options.ts';
import { reveal } from '../signal-view/viewport.ts';
import type { Fellow } from '../workspace/fellows.ts';
import { show } from '../workspace/session.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { useSearch } from './search-store.ts';

/** Heard on each side of an event. */
const CONTEXT_SECONDS = 0.25;

let stopWaiting = (): void => {};

/** Shows an annotation with some of its arcs selected. Gives whether it is on show. */
export async function visit({ recordingId, annotation }: Fellow, arcs: readonly ArcId[]): Promise<boolean> {
  stopWaiting();
  const isShown = (): boolean => useWorkspace.getState().current?.annotationId === annotation;
  if (!isShown()) await show(recordingId, annotation);
  if (!isShown()) return false;
  const found = arcs.flatMap((id) => currentGraph().findArc(id) ?? []);
  selectArcs(found.map(({ id }) => id));
  if (found[0]) revealLevel(found[0].level);
  reveal(useSelection.getState().range);
  return true;
}

export async function visitHit(hit: ShownHit, heard: boolean): Promise<void> {
  const member = useSearch.getState().results?.members[hit.owner];
  useSearch.setState({ current: hit });
  if (member && (await visit(member, hit.arcs)) && heard && hit.span)
    playWhenReady(hit.span, member.annotation);
}

export function stepHit(step: 1 | -1): Promise<void> | undefined {
  const { results, current } = useSearch.getState();
  const hit = results?.hits[(current ? results.hits.indexOf(current) : -1) + step];
  return hit && visitHit(hit, true);
}

/** Another recording's audio takes a moment to open. */
function playWhenReady({ start, end }: Span, annotation: string): void {
  const attempt = (): void => {
    if (!useAudio.getState().audio) return;
    stopWaiting();
    const margin = end > start ? 0 : CONTEXT_SECONDS;
    if (useWorkspace.getState().current?.annotationId === annotation) play(start - margin, end + margin);
  };
  stopWaiting = useAudio.subscribe(attempt);
  attempt();
}
