export const MENUS = [
  'File',
  'Edit',
  'Tier',
  'Speaker',
  'Hierarchy',
  'Select',
  'View',
  'Tracks',
  'Play',
  'Tools',
  'Help',
] as const;
export type Menu = (typeof MENUS)[number];

export type KeyPreset = 'praat' | 'emu';

/** Chords such as `Mod+Shift+Z`, `Alt+ArrowLeft` or `?`. `Mod` is Ctrl, or ⌘ on a Mac. */
export type Chords = readonly string[];

/** One thing that a user can do. Menus, keys, the palette and the help sheet are all made from these. */
export interface Command {
  readonly id: string;
  readonly title: string;
  readonly menu: Menu;
  /** Commands of a menu with the same section stand together, between separators. */
  readonly section: string;
  readonly keys?: Chords | Readonly<Partial<Record<KeyPreset, Chords>>>;
  /** Its keys also work while a text field has the focus. */
  readonly whileTyping?: boolean;
  /** Its keys work, and win over others, only while the focus is inside `[data-keys~=scope]`. */
  readonly scope?: string;
  /** Left out of the menus, where a run of like commands would crowd them. */
  readonly unlisted?: boolean;
  readonly enabled?: () => boolean;
  readonly checked?: () => boolean;
  readonly run: () => void | Promise<void>;
}
