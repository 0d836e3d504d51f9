import { create } from 'zustand';

export type Theme = 'system' | 'light' | 'dark';

const systemDark = matchMedia('(prefers-color-scheme: dark)');

/** Canvases select `dark` to be drawn again when the colours change. */
export const useAppearance = create<{ readonly theme: Theme; readonly dark: boolean }>(() => ({
  theme: 'system',
  dark: systemDark.matches,
}));

const resolved = new Map<string, string>();

export function setTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  resolved.clear();
  useAppearance.setState({ theme, dark: theme === 'system' ? systemDark.matches : theme === 'dark' });
}

systemDark.addEventListener('change', () => setTheme(useAppearance.getState().theme));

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
