/** Going to an error, hearing it, and mending it. */
import type { Mark } from '../../scoring/scorer.ts';
import { play } from '../audio/player.ts';
import { commit, currentGraph } from '../editing/current.ts';
import { selectArcs, selectRange, useSelection } from '../editing/selection.ts';
import { focusSignal } from '../kit/focus.ts';
import { notify } from '../kit/notices.ts';
import { reveal, useViewport, zoomTo } from '../signal-view/viewport.ts';
import { library, show } from '../workspace/session.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { acceptMark } from './accept.ts';
import { useCompare } from './compare-store.ts';
import { boutsOnShow } from './live-scoring.ts';

/** Heard before and after an error. */
const CONTEXT_SECONDS = 0.5;
/** In a longer view than this, a word is too small to read. */
const LONGEST_VIEW = 30;

/** Shows a recording's reference. */
export async function openRecording(name: string): Promise<void> {
  const id = useCompare
    .getState()
    .contest?.systems[0]?.bouts.find(({ recording }) => recording === name)?.reference;
  const owner = library.ownerOf(id ?? '');
  if (owner && useWorkspace.getState().current?.annotationId !== id) await show(owner.id, id);
}

export function isSameMark(one: Mark | null, other: Mark): boolean {
  return (
    one === other ||
    (one !== null &&
      one.kind === other.kind &&
      one.span?.start === other.span?.start &&
      JSON.stringify(one) === JSON.stringify(other))
  );
}

/** Waits until the marks are those of the annotations as they stand, or scoring has stopped. */
function freshMarks(): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      const { stale, halted, contest } = useCompare.getState();
      if (stale && halted === null && contest) return;
      stop();
      resolve();
    };
    const stop = useCompare.subscribe(check);
    check();
  });
}

function referenceIsOnShow(): boolean {
  const { contest } = useCompare.getState();
  return (
    contest !== null && boutsOnShow(contest)[0]?.reference === useWorkspace.getState().current?.annotationId
  );
}

/** Selects a mark's place, brings it into view and plays it. */
export function goToMark(mark: Mark, system = useCompare.getState().system): void {
  useCompare.setState({ mark, system });
  const { span, reference } = mark;
  const byLabel = useCompare.getState().contest?.job.task !== 'der' && referenceIsOnShow();
  const arc = byLabel ? currentGraph().findArc(reference?.arc ?? -1) : undefined;
  if (arc) selectArcs([arc.id]);
  else if (span) selectRange(span.start, span.end);
  if (!span) return;
  const { start, end } = useViewport.getState();
  if (end - start > LONGEST_VIEW) zoomTo({ start: span.start - 4, end: span.end + 4 });
  else reveal(span);
  play(span.start - CONTEXT_SECONDS, span.end + CONTEXT_SECONDS);
}

/** The errors of the chosen system and kind in the recording on show, in order of time. */
export function listedErrors({ details, system, kind } = useCompare.getState()): Mark[] {
  const errors = (details[system]?.marks ?? []).filter(
    (mark) => mark.kind !== 'correct' && mark.kind === (kind ?? mark.kind),
  );
  return errors.sort((a, b) => (a.span?.start ?? 0) - (b.span?.start ?? 0));
}

/** Goes on from the current error or, if the user has moved away or mended it, from the selection. */
export async function stepError(step: 1 | -1): Promise<void> {
  await freshMarks();
  const errors = listedErrors();
  const { mark } = useCompare.getState();
  const { start, end } = useSelection.getState().range;
  const stayed = mark !== null && (!mark.span || (mark.span.start <= end && mark.span.end >= start));
  const at = stayed ? errors.findIndex((other) => isSameMark(mark, other)) : -1;
  const time = stayed ? (mark.span?.start ?? start) : start;
  const beyond =
    step > 0
      ? errors.find(({ span }) => (span?.start ?? 0) >= time)
      : errors.findLast(({ span }) => (span?.start ?? 0) < time);
  const next = at < 0 ? beyond : errors[at + step];
  if (next) goToMark(next);
  else notify(`There is no ${step > 0 ? 'later' : 'earlier'} error in this recording.`);
  focusSignal();
}

export async function acceptError(): Promise<void> {
  await freshMarks();
  const { contest, details, system, mark } = useCompare.getState();
  const score = details[system];
  const current = score?.marks.find((other) => isSameMark(mark, other));
  if (!contest || !score || !current || current.kind === 'correct') return notify('Go to an error first.');
  await openRecording(score.recording);
  if (referenceIsOnShow())
    commit('Accept the system’s version', (graph) => acceptMark(graph, contest.job, score, current));
}
