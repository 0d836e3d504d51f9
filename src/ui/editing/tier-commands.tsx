import { joinCoinciding } from '../../graph/edits/boundaries.ts';
import { deleteLevel, moveLevel } from '../../graph/edits/levels.ts';
import { assignSpeaker } from '../../graph/edits/speakers.ts';
import { speakersOf } from '../../graph/speakers.ts';
import type { Level } from '../../graph/template.ts';
import type { Command } from '../commands/command.ts';
import { showDialog } from '../kit/dialogs.ts';
import { notify } from '../kit/notices.ts';
import { hideLevel, shownLevels, useViewOptions } from '../signal-view/view-options.ts';
import { activeLane } from './active-lane.ts';
import { commit, currentGraph } from './current.ts';
import { bearsSpeakers } from './lane.ts';
import { giveToSpeaker } from './marking.ts';
import { section } from './section.ts';
import { activeLevel, hasArcs, selectRange, useSelection } from './selection.ts';
import { SpeakerDialog } from './SpeakerDialog.tsx';
import { TierDialog } from './TierDialog.tsx';

function onLevel(run: (level: Level) => void): Pick<Command, 'enabled' | 'run'> {
  return {
    enabled: () => activeLevel() !== undefined,
    run: () => {
      const level = activeLevel();
      if (level) run(level);
    },
  };
}

/** Moves a tier past the next one that is shown. */
function move(level: Level, step: 1 | -1): void {
  const shown = shownLevels(currentGraph());
  const other = shown[shown.indexOf(level) + step];
  if (other) commit('Move tier', (graph) => moveLevel(graph, level.id, graph.levels.indexOf(other)));
}

function hide(level: Level): void {
  hideLevel(level.id);
  const { start, end } = useSelection.getState().range;
  selectRange(start, end, { level: shownLevels(currentGraph())[0]?.id ?? null, speaker: undefined });
}

function remove(level: Level): void {
  if (commit('Delete tier', (graph) => deleteLevel(graph, level.id)))
    notify(`Deleted “${level.name}”. Undo brings it back.`);
}

function joinAll(): void {
  const change = commit('Join boundaries', (graph) =>
    joinCoinciding(
      graph,
      shownLevels(graph).map(({ id }) => id),
    ),
  );
  notify(`Boundaries joined to another at the same time: ${change?.nodes.length ?? 0}.`);
}

export const tierCommands: Command[] = [
  ...section('Tier', 'tier', [
    { id: 'tier.add', title: 'Add tier…', keys: ['Alt+N'], run: () => showDialog(<TierDialog />) },
    {
      id: 'tier.rename',
      title: 'Rename tier…',
      ...onLevel((level) => showDialog(<TierDialog level={level} />)),
    },
    {
      id: 'tier.up',
      title: 'Move tier up',
      keys: ['Alt+Shift+ArrowUp'],
      ...onLevel((level) => move(level, -1)),
    },
    {
      id: 'tier.down',
      title: 'Move tier down',
      keys: ['Alt+Shift+ArrowDown'],
      ...onLevel((level) => move(level, 1)),
    },
    { id: 'tier.hide', title: 'Hide tier', ...onLevel(hide) },
    {
      id: 'tier.showAll',
      title: 'Show all tiers',
      enabled: () => shownLevels(currentGraph()).length < currentGraph().levels.length,
      run: () =>
        useViewOptions.setState({ shown: new Map(currentGraph().levels.map(({ id }) => [id, true])) }),
    },
    { id: 'tier.delete', title: 'Delete tier', ...onLevel(remove) },
  ]),
  ...section('Tier', 'join', [
    { id: 'tier.joinAll', title: 'Join all boundaries that coincide', run: joinAll },
  ]),
];

/** Elsewhere a digit is the start of a label, such as a break index. */
function takesSpeakerKeys(): boolean {
  const level = activeLevel();
  return level !== undefined && bearsSpeakers(currentGraph(), level);
}

function editActiveSpeaker(): void {
  const speaker = speakersOf(currentGraph()).find(({ name }) => name === activeLane()?.speaker);
  if (speaker) showDialog(<SpeakerDialog speaker={speaker} />);
}

export const speakerCommands: Command[] = [
  ...section('Speaker', 'speakers', [
    { id: 'speaker.add', title: 'Add speaker…', run: () => showDialog(<SpeakerDialog />) },
    {
      id: 'speaker.edit',
      title: 'Rename, merge or set type…',
      enabled: () => activeLane()?.speaker !== undefined,
      run: editActiveSpeaker,
    },
  ]),
  ...section('Speaker', 'assign', [
    ...[1, 2, 3, 4, 5, 6, 7, 8, 9].map((number) => ({
      id: `speaker.assign${number}`,
      title: `Give to speaker ${number}`,
      keys: [String(number)],
      unlisted: number > 4,
      enabled: takesSpeakerKeys,
      run: () => giveToSpeaker(number),
    })),
    {
      id: 'speaker.clear',
      title: 'Give to no speaker',
      keys: ['0'],
      enabled: () => takesSpeakerKeys() && hasArcs(),
      run: () =>
        void commit('Clear speaker', (graph) => assignSpeaker(graph, useSelection.getState().arcs, '')),
    },
  ]),
];
