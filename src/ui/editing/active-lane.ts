import { labelsAreSpeakers } from '../../graph/speakers.ts';
import { shownLevels } from '../signal-view/view-options.ts';
import { currentGraph } from './current.ts';
import { type Lane, laneSpeakers } from './lane.ts';
import { activeLevel, useSelection } from './selection.ts';
import { speakerNames } from './speaker-list.ts';

/** Every lane on show, from the top down. */
export function shownLanes(): Lane[] {
  const graph = currentGraph();
  const everyone = speakerNames(graph);
  return shownLevels(graph).flatMap((level) =>
    laneSpeakers(graph, level, everyone).map((speaker) => ({ level, speaker })),
  );
}

/** The lane in which new labels go. */
export function activeLane(): Lane | undefined {
  const level = activeLevel();
  if (!level) return undefined;
  const graph = currentGraph();
  return { level, speaker: activeSpeaker(laneSpeakers(graph, level, speakerNames(graph))) };
}

export function activeSpeaker(lanes: readonly (string | undefined)[]): string | undefined {
  const { speaker } = useSelection.getState();
  return lanes.includes(speaker) ? speaker : lanes[0];
}

/** Whether a segment made in this lane still needs its text: a turn in a speaker's lane does not. */
export function needsText({ level, speaker }: Lane): boolean {
  return !labelsAreSpeakers(level) || speaker === undefined;
}
