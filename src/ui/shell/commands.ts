import type { Command } from '../commands/command.ts';
import { setTheme, THEMES, useAppearance } from '../kit/appearance.ts';
import { focusRegion } from '../kit/focus.ts';
import { resetLayout, useLayout } from './layout.ts';
import { openOwnWindow } from './own-window.ts';
import { moveCompanion, shownCompanion, type Side, sideOf, usePanels } from './panels.ts';

const THEME_TITLES = { system: 'Theme of the system', light: 'Light theme', dark: 'Dark theme' };

/** These have buttons on the companion view itself. */
const onCompanion = {
  menu: 'View',
  section: 'companion',
  unlisted: true,
  enabled: () => shownCompanion() !== undefined,
} as const;

function standsAt(side: Side): boolean {
  const { turned, maximised, ownWindow } = usePanels.getState();
  const panel = shownCompanion();
  return panel !== undefined && !maximised && !ownWindow && sideOf(panel, turned) === side;
}

export const shellCommands: Command[] = [
  {
    id: 'layout.recordings',
    title: 'Recordings list',
    menu: 'View',
    section: 'layout',
    keys: ['Mod+Shift+L'],
    checked: () => useLayout.getState().recordingsShown,
    run: () => useLayout.setState(({ recordingsShown }) => ({ recordingsShown: !recordingsShown })),
  },
  {
    id: 'layout.sidebar',
    title: 'Sidebar',
    menu: 'View',
    section: 'layout',
    keys: ['Mod+Shift+B'],
    checked: () => useLayout.getState().sidebarShown,
    run: () => useLayout.setState(({ sidebarShown }) => ({ sidebarShown: !sidebarShown })),
  },
  { id: 'layout.reset', title: 'Reset the layout', menu: 'View', section: 'layout', run: resetLayout },
  {
    ...onCompanion,
    id: 'layout.beside',
    title: 'Put the view beside the signal',
    checked: () => standsAt('beside'),
    run: () => moveCompanion('beside'),
  },
  {
    ...onCompanion,
    id: 'layout.below',
    title: 'Put the view below the signal',
    checked: () => standsAt('below'),
    run: () => moveCompanion('below'),
  },
  {
    ...onCompanion,
    id: 'layout.maximise',
    title: 'Maximise the view',
    checked: () => usePanels.getState().maximised,
    run: () => usePanels.setState(({ maximised }) => ({ maximised: !maximised, ownWindow: null })),
  },
  {
    ...onCompanion,
    id: 'layout.window',
    title: 'Put the view in its own window',
    checked: () => usePanels.getState().ownWindow !== null,
    run: () => (usePanels.getState().ownWindow ? usePanels.setState({ ownWindow: null }) : openOwnWindow()),
  },
  ...([1, -1] as const).map((step): Command => ({
    id: step > 0 ? 'layout.nextRegion' : 'layout.previousRegion',
    title: `Go to the ${step > 0 ? 'next' : 'previous'} part of the page`,
    menu: 'View',
    section: 'layout',
    keys: [step > 0 ? 'F6' : 'Shift+F6'],
    whileTyping: true,
    unlisted: true,
    run: () => focusRegion(step),
  })),
  ...THEMES.map((theme): Command => ({
    id: `theme.${theme}`,
    title: THEME_TITLES[theme],
    menu: 'View',
    section: 'theme',
    checked: () => useAppearance.getState().theme === theme,
    run: () => setTheme(theme),
  })),
];
