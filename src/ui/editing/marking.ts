/** Making labels at the cursor or over the selection. */
import type { Change } from '../../graph/change.ts';
import { inSequence } from '../../graph/edits/draft.ts';
import { addSpeaker, assignSpeaker } from '../../graph/edits/speakers.ts';
import { type Seconds, tidyTime } from '../../graph/model.ts';
import { playPosition } from '../audio/player.ts';
import { useViewport } from '../signal-view/viewport.ts';
import { activeLane, needsText } from './active-lane.ts';
import { commit, currentGraph } from './current.ts';
import type { Lane } from './lane.ts';
import { arcStartingAt, drawSegment, freshSpeakerName, markInstant, markStretch } from './lane-edits.ts';
import { hasArcs, hasRange, selectArcs, useSelection } from './selection.ts';
import { speakerNames } from './speaker-list.ts';
import { startTyping } from './typing.ts';

/** Selects the arc that `change` made to start at `time` and, unless told not to, asks for its text. */
export function takeUp(lane: Lane, change: Change | undefined, time: Seconds, type = needsText(lane)): void {
  const arc = change && arcStartingAt(currentGraph(), lane, change, time);
  if (arc === undefined) return;
  if (type) startTyping(arc, true);
  else selectArcs([arc]);
}

/** Adds a boundary at the play head or the cursor, or a segment over the selection. */
export function markHere(lane = activeLane()): void {
  if (!lane) return;
  const heard = playPosition();
  const { range } = useSelection.getState();
  if (heard === null && hasRange() && lane.level.kind !== 'event') {
    return takeUp(
      lane,
      commit('Add segment', (graph) => markStretch(graph, lane, range)),
      range.start,
    );
  }
  const time = heard === null ? range.start : tidyTime(Math.round(heard * 1000) / 1000);
  const isEvent = lane.level.kind === 'event';
  const change = commit(isEvent ? 'Add event' : 'Add boundary', (graph) =>
    markInstant(graph, lane, time, useViewport.getState().duration),
  );
  takeUp(lane, change, time, isEvent && heard === null);
}

/** Gives the selection to the speaker with this number, or to a new one if there are fewer. */
export function giveToSpeaker(number: number): void {
  const graph = currentGraph();
  const name = speakerNames(graph)[number - 1] ?? freshSpeakerName(graph);
  const { arcs, range } = useSelection.getState();
  const level = activeLane()?.level;
  if (hasArcs()) {
    commit('Assign speaker', () => assignSpeaker(graph, arcs, name));
  } else if (level?.kind === 'segment' && hasRange()) {
    const lane = { level, speaker: name };
    const edits = [() => addSpeaker(graph, name), () => drawSegment(graph, lane, range)];
    takeUp(
      lane,
      commit('Add segment', () => inSequence(graph, edits)),
      range.start,
    );
  } else {
    commit('Add speaker', () => addSpeaker(graph, name));
    useSelection.setState({ speaker: name, boundary: null });
  }
}
