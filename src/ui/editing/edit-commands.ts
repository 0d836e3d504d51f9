import { type Change, createdArcs } from '../../graph/change.ts';
import { unanchorBoundary } from '../../graph/edits/boundaries.ts';
import { type Clip, copyArcs, pasteArcs } from '../../graph/edits/clipboard.ts';
import { deleteArcs } from '../../graph/edits/segments.ts';
import type { Command } from '../commands/command.ts';
import { useAudio } from '../audio/audio-store.ts';
import { usePlayer } from '../audio/player.ts';
import { reveal } from '../signal-view/viewport.ts';
import {
  boundaryInHand,
  joinToNearest,
  nudge,
  snapToTier,
  snapToZeroCrossing,
  unjoin,
} from './boundary-actions.ts';
import { commit, currentGraph } from './current.ts';
import { canTravel, travel } from './history.ts';
import { merge, removeBoundary } from './lane-edits.ts';
import { following } from './lane.ts';
import { markHere } from './marking.ts';
import { section } from './section.ts';
import {
  activeLevel,
  hasArcs,
  selectArcs,
  selectedArcs,
  selectRange,
  spanOf,
  useSelection,
} from './selection.ts';
import { startTyping } from './typing.ts';

let clip: Clip | undefined;

const hasBoundary = (): boolean => boundaryInHand() !== null;
const isTimed = (): boolean => (activeLevel()?.kind ?? 'timeless') !== 'timeless';

/** Brings the place of an undone or redone change into view. */
function show(change: Change | undefined): void {
  if (!change) return;
  const graph = currentGraph();
  const time = change.nodes.flat().find((node) => typeof node?.time === 'number')?.time;
  const arc = change.arcs.find(([, after]) => after)?.[1];
  const span = typeof time === 'number' ? { start: time, end: time } : arc && spanOf(graph, [arc.id]);
  if (span && change.arcs.length + change.nodes.length <= 20) reveal(span);
}

function typeLabel(): void {
  const arc = useSelection.getState().arcs.at(-1);
  if (arc !== undefined) startTyping(arc);
}

function copy(): void {
  clip = copyArcs(currentGraph(), useSelection.getState().arcs);
}

function paste(): void {
  const { range, level, arcs } = useSelection.getState();
  const time = arcs.length > 0 ? range.end : range.start;
  const held = clip;
  const change = held && commit('Paste', (graph) => pasteArcs(graph, held, time, level ?? undefined));
  if (change) selectArcs(createdArcs(change).map(({ id }) => id));
}

function removeBoundaryInHand(): void {
  const boundary = boundaryInHand();
  const change = boundary && commit('Remove boundary', (graph) => removeBoundary(graph, boundary));
  if (change) selectArcs(change.arcs.flatMap(([, after]) => after?.id ?? []));
}

function deleteSelected(): void {
  const { arcs, range } = useSelection.getState();
  if (arcs.length === 0) return removeBoundaryInHand();
  commit('Delete labels', (graph) => deleteArcs(graph, arcs));
  selectRange(range.start);
}

/** Merges the selected segments; one alone is merged with the next. */
function mergeSelected(): void {
  const arcs = selectedArcs();
  const [only] = arcs;
  const next = only && arcs.length === 1 ? following(currentGraph(), only, 1)?.arc : undefined;
  commit('Merge', (graph) =>
    merge(
      graph,
      [...arcs, ...(next ? [next] : [])].map(({ id }) => id),
    ),
  );
}

function unanchor(): void {
  const boundary = boundaryInHand();
  if (boundary) commit('Remove time', (graph) => unanchorBoundary(graph, boundary.node));
}

export const editCommands: Command[] = [
  ...section('Edit', 'history', [
    {
      id: 'edit.undo',
      title: 'Undo',
      keys: { praat: ['Mod+Z'], emu: ['Z', 'Mod+Z'] },
      enabled: () => canTravel('undo'),
      run: () => show(travel('undo')),
    },
    {
      id: 'edit.redo',
      title: 'Redo',
      keys: { praat: ['Mod+Y', 'Mod+Shift+Z'], emu: ['Shift+Z', 'Mod+Shift+Z', 'Mod+Y'] },
      enabled: () => canTravel('redo'),
      run: () => show(travel('redo')),
    },
  ]),
  ...section('Edit', 'clipboard', [
    {
      id: 'edit.cut',
      title: 'Cut labels',
      keys: ['Mod+X'],
      scope: 'signal',
      enabled: hasArcs,
      run: () => {
        copy();
        deleteSelected();
      },
    },
    { id: 'edit.copy', title: 'Copy labels', keys: ['Mod+C'], scope: 'signal', enabled: hasArcs, run: copy },
    {
      id: 'edit.paste',
      title: 'Paste labels at the cursor',
      keys: ['Mod+V'],
      scope: 'signal',
      enabled: () => clip !== undefined,
      run: paste,
    },
    {
      id: 'edit.delete',
      title: 'Delete',
      keys: ['Delete', 'Backspace'],
      enabled: () => hasArcs() || hasBoundary(),
      run: deleteSelected,
    },
  ]),
  ...section('Edit', 'labels', [
    {
      id: 'edit.enter',
      title: 'Type the selected label, else add a boundary or segment',
      keys: ['Enter'],
      unlisted: true,
      enabled: () => hasArcs() || isTimed(),
      run: () => (hasArcs() && !(usePlayer.getState().playing && isTimed()) ? typeLabel() : markHere()),
    },
    { id: 'edit.label', title: 'Type the label', keys: ['F2'], enabled: hasArcs, run: typeLabel },
    {
      id: 'edit.boundary',
      title: 'Add boundary or segment (split)',
      keys: ['Mod+Enter'],
      enabled: isTimed,
      run: () => markHere(),
    },
    {
      id: 'edit.removeBoundary',
      title: 'Remove boundary',
      keys: ['Alt+Backspace'],
      enabled: hasBoundary,
      run: removeBoundaryInHand,
    },
    {
      id: 'edit.merge',
      title: 'Merge segments',
      keys: { praat: ['Alt+M'], emu: ['M', 'Alt+M'] },
      enabled: hasArcs,
      run: mergeSelected,
    },
  ]),
  ...section('Edit', 'nudge', [
    { id: 'edit.nudgeLeft', title: 'Nudge earlier', keys: ['Mod+ArrowLeft'], run: () => nudge(-1) },
    { id: 'edit.nudgeRight', title: 'Nudge later', keys: ['Mod+ArrowRight'], run: () => nudge(1) },
    {
      id: 'edit.pushLeft',
      title: 'Nudge earlier by ten steps',
      keys: ['Mod+Shift+ArrowLeft'],
      unlisted: true,
      run: () => nudge(-10),
    },
    {
      id: 'edit.pushRight',
      title: 'Nudge later by ten steps',
      keys: ['Mod+Shift+ArrowRight'],
      unlisted: true,
      run: () => nudge(10),
    },
  ]),
  ...section('Edit', 'boundaries', [
    {
      id: 'edit.zeroCrossing',
      title: 'Snap to a zero crossing',
      keys: { praat: ['Alt+0'], emu: ['X'] },
      enabled: () => useAudio.getState().audio !== null,
      run: snapToZeroCrossing,
    },
    {
      id: 'edit.snapAbove',
      title: 'Snap to the tier above',
      keys: { praat: ['Alt+T'], emu: ['T'] },
      run: () => snapToTier(-1),
    },
    {
      id: 'edit.snapBelow',
      title: 'Snap to the tier below',
      keys: { praat: ['Alt+B'], emu: ['B'] },
      run: () => snapToTier(1),
    },
    {
      id: 'edit.join',
      title: 'Join boundary to the nearest',
      keys: { praat: ['Alt+J'], emu: ['J'] },
      enabled: hasBoundary,
      run: joinToNearest,
    },
    {
      id: 'edit.unjoin',
      title: 'Unjoin boundary',
      keys: { praat: ['Alt+U'], emu: ['U'] },
      enabled: hasBoundary,
      run: unjoin,
    },
    { id: 'edit.unanchor', title: 'Remove the boundary’s time', enabled: hasBoundary, run: unanchor },
  ]),
];
