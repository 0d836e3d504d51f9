import { create } from 'zustand';
import { recall, remember } from '../kit/preferences.ts';

const DEFAULTS = {
  recordingsShown: true,
  sidebarShown: true,
  /** Each fraction is that of its parent which lies before the splitter. */
  recordingsFraction: 0.14,
  sidebarFraction: 0.8,
  besideFraction: 0.6,
  belowFraction: 0.58,
};

export type Layout = typeof DEFAULTS;

function isLayout(value: unknown): value is Layout {
  const stored = new Map(Object.entries(value ?? {}));
  return Object.entries(DEFAULTS).every(([name, usual]) => {
    const given: unknown = stored.get(name);
    return typeof given === typeof usual && (typeof given !== 'number' || (given > 0 && given < 1));
  });
}

export const useLayout = create<Layout>(() => recall('layout', isLayout, DEFAULTS));

useLayout.subscribe((layout) => remember('layout', layout));

export function resetLayout(): void {
  useLayout.setState(DEFAULTS);
}
