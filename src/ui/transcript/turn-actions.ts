/** Working through a dialogue turn by turn. */
import { createdArcs } from '../../graph/change.ts';
import { assignSpeaker } from '../../graph/edits/speakers.ts';
import { addTurn, splitTurn } from '../../graph/edits/turns.ts';
import { type Paragraph, textOf } from '../../graph/paragraphs.ts';
import { play, playPosition, stop } from '../audio/player.ts';
import { commit, currentGraph } from '../editing/current.ts';
import { freshSpeakerName, merge } from '../editing/lane-edits.ts';
import { hasArcs, hasRange, selectArcs, selectRange, useSelection } from '../editing/selection.ts';
import { speakerNames } from '../editing/speaker-list.ts';
import { useHierarchy } from '../hierarchy/hierarchy-store.ts';
import { notify } from '../kit/notices.ts';
import { isPanelShown } from '../shell/panels.ts';
import { reveal, roundToView, useViewport, zoomTo } from '../signal-view/viewport.ts';
import { currentTranscript, keyOf, useTranscript } from './transcript-store.ts';

const STEP_BACK_SECONDS = 2;

/** The paragraph that was last typed in or stepped to. */
let active: number | undefined;

export function activate(paragraph: Paragraph): void {
  const { start, end } = useSelection.getState().range;
  active = keyOf(paragraph);
  // A cursor inside the turn is where the user has listened to.
  if (playPosition() !== null || (start === end && start >= paragraph.start && start < paragraph.end)) return;
  selectRange(paragraph.start, paragraph.end);
  reveal(paragraph);
}

/** The paragraph being worked on, unless the selection has moved off it. */
export function paragraphInHand(): Paragraph | undefined {
  const { paragraphs } = currentTranscript();
  const { range, arcs } = useSelection.getState();
  const time = playPosition() ?? (range.start + range.end) / 2;
  const holds = ({ start, end }: Paragraph): boolean => start <= time && time <= end;
  const isTyping = document.activeElement?.matches('.paragraph textarea') ?? false;
  const lead = arcs.at(-1);
  return (
    paragraphs.find((each) => keyOf(each) === active && (isTyping || (lead === undefined && holds(each)))) ??
    paragraphs.find(
      (each) => holds(each) && (each.turn?.id === lead || each.words.some(({ id }) => id === lead)),
    ) ??
    paragraphs.findLast(holds)
  );
}

function typeIn(key: number, caret: number): void {
  active = key;
  if (isPanelShown('transcript')) useTranscript.setState({ mode: 'Text', wanted: { key, caret } });
}

/** Shows one turn as if it were a short utterance, in the signal and in the hierarchy. */
export function zoomToTurn(paragraph = paragraphInHand()): void {
  if (!paragraph) return notify('There is no turn at the cursor.');
  active = keyOf(paragraph);
  if (paragraph.turn) selectArcs([paragraph.turn.id]);
  else selectRange(paragraph.start, paragraph.end);
  zoomTo(paragraph);
  useHierarchy.setState({ followsView: true, zoom: null, scroll: 0 });
}

export function neighbourOf(paragraph: Paragraph | undefined, step: 1 | -1): Paragraph | undefined {
  const { paragraphs } = currentTranscript();
  const time = useSelection.getState().range.start;
  if (paragraph) return paragraphs[paragraphs.findIndex((other) => keyOf(other) === keyOf(paragraph)) + step];
  return step > 0
    ? paragraphs.find(({ start }) => start >= time)
    : paragraphs.findLast(({ start }) => start < time);
}

export function stepTurn(step: 1 | -1): void {
  const next = neighbourOf(paragraphInHand(), step);
  const isTyping = document.activeElement?.matches('.paragraph textarea');
  if (next) zoomToTurn(next);
  if (next && isTyping) typeIn(keyOf(next), Infinity);
}

export function moveCaretTo(paragraph: Paragraph | undefined, caret: number): void {
  if (paragraph) typeIn(keyOf(paragraph), caret);
}

/** A turn over the selected stretch, else from the cursor or the end of the turn there, up to the next. */
export function newTurn(): void {
  const graph = currentGraph();
  const { range } = useSelection.getState();
  const here = paragraphInHand();
  const isOwnStretch = hasRange() && !hasArcs() && !(range.start === here?.start && range.end === here.end);
  const start = isOwnStretch ? range.start : (here?.end ?? range.start);
  const end = isOwnStretch
    ? range.end
    : (currentTranscript().paragraphs.find((other) => other.start >= start)?.start ??
      useViewport.getState().duration);
  if (!(end > start)) return notify('There is no room here. Select a stretch for the new turn.');
  const speaker = here?.speaker ?? speakerNames(graph)[0] ?? freshSpeakerName(graph);
  const change = commit('Add turn', () => addTurn(graph, { start, end }, speaker));
  const [turn] = change ? createdArcs(change) : [];
  if (turn) typeIn(turn.id, 0);
}

/** Splits before the word at place `at`. After the last word, with the sound not stopped inside the turn, it starts the next. */
export function splitAt(paragraph: Paragraph, at: number, isLast: boolean): void {
  const heard = roundToView(playPosition() ?? (hasRange() ? -1 : useSelection.getState().range.start));
  if (isLast && !(heard > paragraph.start && heard < paragraph.end)) return newTurn();
  if (!paragraph.turn)
    commit('Add turn', (graph) => addTurn(graph, paragraph, paragraph.speaker ?? freshSpeakerName(graph)));
  const whole = currentTranscript().paragraphs.find(
    ({ turn, words }) =>
      turn && (turn === paragraph.turn || (!paragraph.turn && words[0] === paragraph.words[0])),
  );
  const change = whole && commit('Split turn', (graph) => splitTurn(graph, whole, at, heard));
  const second = change && createdArcs(change).find(({ level }) => level === whole.turn?.level);
  if (second) typeIn(second.id, 0);
}

export function joinToPrevious(paragraph: Paragraph): void {
  const previous = neighbourOf(paragraph, -1);
  const [first, second] = [previous?.turn, paragraph.turn];
  if (!previous || !first || !second) return;
  if (previous.speaker !== paragraph.speaker) return notify('The turn before is another speaker’s.');
  const caret = textOf(previous).length;
  if (commit('Join turns', (graph) => merge(graph, [first.id, second.id]))) typeIn(first.id, caret);
}

export function giveTurn(paragraph: Paragraph | undefined, number: number): void {
  if (!paragraph) return;
  const arcs = [...(paragraph.turn ? [paragraph.turn] : []), ...paragraph.words].map(({ id }) => id);
  commit('Assign speaker', (graph) =>
    assignSpeaker(graph, arcs, speakerNames(graph)[number - 1] ?? freshSpeakerName(graph)),
  );
}

/** Pauses, or plays on to the turn's end from where the sound was paused. */
export function playOrPause(): void {
  const heard = playPosition();
  if (heard === null) return playOn(0);
  stop();
  selectRange(roundToView(heard));
}

export function stepBack(): void {
  playOn(STEP_BACK_SECONDS);
}

function playOn(rewind: number): void {
  const { start = 0, end = Infinity } = paragraphInHand() ?? {};
  const from = playPosition() ?? useSelection.getState().range.start;
  play(from >= start && from < end ? Math.max(0, from - rewind) : start, end);
}
