import type { Command } from '../commands/command.ts';
import { showDialog } from '../kit/dialogs.ts';
import { reveal, useViewport } from '../signal-view/viewport.ts';
import { GoToDialog } from './GoToDialog.tsx';
import { changeLane, extend, selectAll, selectNeighbour, stepAlong, stepBoundary } from './navigation.ts';
import { section } from './section.ts';
import { selectRange, useSelection } from './selection.ts';

function goTo(time: number): void {
  selectRange(time);
  reveal({ start: time, end: time });
}

export const selectCommands: Command[] = [
  ...section('Select', 'labels', [
    { id: 'select.next', title: 'Next label', keys: ['Alt+ArrowRight'], run: () => selectNeighbour(1) },
    {
      id: 'select.previous',
      title: 'Previous label',
      keys: ['Alt+ArrowLeft'],
      run: () => selectNeighbour(-1),
    },
    {
      id: 'select.tabNext',
      title: 'Next label, by Tab',
      keys: { emu: ['Tab'] },
      scope: 'signal',
      unlisted: true,
      run: () => selectNeighbour(1),
    },
    {
      id: 'select.tabPrevious',
      title: 'Previous label, by Tab',
      keys: { emu: ['Shift+Tab'] },
      scope: 'signal',
      unlisted: true,
      run: () => selectNeighbour(-1),
    },
    {
      id: 'select.above',
      title: 'Tier or lane above',
      keys: ['ArrowUp', 'Alt+ArrowUp'],
      run: () => changeLane(-1),
    },
    {
      id: 'select.below',
      title: 'Tier or lane below',
      keys: ['ArrowDown', 'Alt+ArrowDown'],
      run: () => changeLane(1),
    },
    {
      id: 'select.startBoundary',
      title: 'Start or previous boundary',
      keys: ['Alt+['],
      run: () => stepBoundary(-1),
    },
    { id: 'select.endBoundary', title: 'End or next boundary', keys: ['Alt+]'], run: () => stepBoundary(1) },
  ]),
  ...section('Select', 'cursor', [
    { id: 'select.left', title: 'Step left', keys: ['ArrowLeft'], run: () => stepAlong(-1) },
    { id: 'select.right', title: 'Step right', keys: ['ArrowRight'], run: () => stepAlong(1) },
    { id: 'select.extendLeft', title: 'Extend left', keys: ['Shift+ArrowLeft'], run: () => extend(-1) },
    { id: 'select.extendRight', title: 'Extend right', keys: ['Shift+ArrowRight'], run: () => extend(1) },
    { id: 'select.start', title: 'Go to the start', keys: ['Home'], run: () => goTo(0) },
    {
      id: 'select.end',
      title: 'Go to the end',
      keys: ['End'],
      run: () => goTo(useViewport.getState().duration),
    },
    { id: 'select.goTo', title: 'Go to a time…', keys: ['Mod+G'], run: () => showDialog(<GoToDialog />) },
  ]),
  ...section('Select', 'all', [
    {
      id: 'select.all',
      title: 'All labels of the tier or stretch',
      keys: ['Mod+Shift+A', 'Alt+A'],
      run: selectAll,
    },
    {
      id: 'select.none',
      title: 'Nothing',
      keys: ['Escape'],
      run: () => selectRange(useSelection.getState().range.start),
    },
  ]),
];
