import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import { create } from 'zustand';
import type { Command } from '../commands/command.ts';
import { registerCommands, useCommandFact } from '../commands/registry.ts';
import { recall, remember } from '../kit/preferences.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { useLayout } from './layout.ts';

export type Side = 'beside' | 'below';

/** A companion of the signal view, of which one shows at a time, or a section of the sidebar. */
export interface Panel {
  readonly id: string;
  readonly title: string;
  readonly icon: LucideIcon;
  /** Where it stands until the user moves it. */
  readonly place: Side | 'sidebar';
  /** It stands above the sidebar's other sections, as what follows playback should. */
  readonly leads?: boolean;
  /** Made with `lazy`, so that its code loads when it is first shown. */
  readonly component: ComponentType;
  /** By default, while a recording is open. It is asked again on `refreshCommands`. */
  readonly available?: () => boolean;
  /** For its command, `panel.ID`. */
  readonly keys?: Command['keys'];
}

export interface PanelsState {
  readonly panels: readonly Panel[];
  /** The id of the chosen companion. */
  readonly companion: string | null;
  /** The ids of the companions that the user has put on their other side. */
  readonly turned: readonly string[];
  /** The ids of the sidebar's folded sections. */
  readonly folded: readonly string[];
  readonly maximised: boolean;
  /** The companion's own window, if it has one. */
  readonly ownWindow: Window | null;
}

const isIds = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((id) => typeof id === 'string');

export const usePanels = create<PanelsState>(() => ({
  panels: [],
  companion: recall<string | null>('companion', (value) => typeof value === 'string', null),
  turned: recall('turnedPanels', isIds, []),
  folded: recall('foldedPanels', isIds, []),
  maximised: false,
  ownWindow: null,
}));

usePanels.subscribe(({ companion, turned, folded, ownWindow }, before) => {
  remember('companion', companion);
  remember('turnedPanels', turned);
  remember('foldedPanels', folded);
  if (ownWindow !== before.ownWindow) before.ownWindow?.close();
});

export const panelCommandId = (id: string): string => `panel.${id}`;

/** Adds a panel, with a command in the View menu and, for a companion, a switch in the toolbar. */
export function registerPanel(panel: Panel): void {
  const { id, title, keys } = panel;
  usePanels.setState(({ panels }) => {
    const others = panels.filter((other) => other.id !== id);
    return { panels: panel.leads ? [panel, ...others] : [...others, panel] };
  });
  registerCommands([
    {
      id: panelCommandId(id),
      title,
      menu: 'View',
      section: 'panels',
      keys,
      whileTyping: true,
      enabled: () => isAvailable(panel),
      checked: () => isPanelShown(id),
      run: () => (isPanelShown(id) ? hidePanel(id) : showPanel(id)),
    },
  ]);
}

function findPanel(id: string | null): Panel | undefined {
  return usePanels.getState().panels.find((panel) => panel.id === id);
}

export function isAvailable(panel: Panel): boolean {
  return panel.available?.() ?? useWorkspace.getState().current !== null;
}

export function isPanelShown(id: string): boolean {
  const panel = findPanel(id);
  if (!panel || !isAvailable(panel)) return false;
  const { companion, folded } = usePanels.getState();
  return panel.place === 'sidebar'
    ? useLayout.getState().sidebarShown && !folded.includes(id)
    : companion === id;
}

export function showPanel(id: string): void {
  if (findPanel(id)?.place !== 'sidebar') return usePanels.setState({ companion: id });
  usePanels.setState(({ folded }) => ({ folded: folded.filter((other) => other !== id) }));
  useLayout.setState({ sidebarShown: true });
}

export function hidePanel(id: string): void {
  const { companion, folded } = usePanels.getState();
  if (companion === id) usePanels.setState({ companion: null, maximised: false, ownWindow: null });
  else if (findPanel(id)?.place === 'sidebar') usePanels.setState({ folded: [...new Set([...folded, id])] });
}

/** The companion on show. */
export function shownCompanion(): Panel | undefined {
  const panel = findPanel(usePanels.getState().companion);
  return panel && isAvailable(panel) ? panel : undefined;
}

export function useCompanion(): Panel | undefined {
  const id = useCommandFact(() => shownCompanion()?.id);
  return usePanels(({ panels }) => panels.find((panel) => panel.id === id));
}

export function sideOf({ id, place }: Panel, turned: readonly string[]): Side {
  return (place === 'below') !== turned.includes(id) ? 'below' : 'beside';
}

export function moveCompanion(side: Side): void {
  const panel = shownCompanion();
  if (!panel) return;
  const others = usePanels.getState().turned.filter((id) => id !== panel.id);
  const turned = side === panel.place ? others : [...others, panel.id];
  usePanels.setState({ turned, maximised: false, ownWindow: null });
}
