import { create } from 'zustand';
import { oneOf, recall, remember } from './preferences.ts';

export const THEMES = ['system', 'light', 'dark'] as const;
export type Theme = (typeof THEMES)[number];

const SYSTEM_DARK = '(prefers-color-scheme: dark)';

/** Canvases select `dark` to be drawn again when the colours change. */
export const useAppearance = create<{ readonly theme: Theme; readonly dark: boolean }>(() => ({
  theme: 'system',
  dark: false,
}));

const resolved = new Map<string, string>();

export function setTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  remember('theme', theme);
  resolved.clear();
  useAppearance.setState({
    theme,
    dark: theme === 'system' ? matchMedia(SYSTEM_DARK).matches : theme === 'dark',
  });
}

/** Takes up the remembered theme, and follows the system's. */
export function startAppearance(): void {
  setTheme(recall('theme', oneOf(THEMES), 'system'));
  matchMedia(SYSTEM_DARK).addEventListener('change', () => setTheme(useAppearance.getState().theme));
}

/** A colour of theme.css, such as `--wave`, in a form that a canvas takes. */
export function themeColour(variable: string): string {
  let colour = resolved.get(variable);
  if (colour === undefined) {
    const probe = document.body.appendChild(document.createElement('span'));
    probe.style.color = `var(${variable})`;
    colour = getComputedStyle(probe).color;
    probe.remove();
    resolved.set(variable, colour);
  }
  return colour;
}
