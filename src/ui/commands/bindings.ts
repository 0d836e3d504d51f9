import { create } from 'zustand';
import { oneOf, recall, remember } from '../kit/preferences.ts';
import { normalChord } from './chords.ts';
import type { Chords, Command, KeyPreset } from './command.ts';

export const PRESET_TITLES = { praat: 'Praat-like', emu: 'EMU-like' } satisfies Record<KeyPreset, string>;
export const PRESETS: readonly KeyPreset[] = ['praat', 'emu'];

/** The user's own keys, by command id. They hold under either preset. */
type OwnKeys = Readonly<Record<string, Chords>>;

function isOwnKeys(value: unknown): value is OwnKeys {
  if (typeof value !== 'object' || value === null) return false;
  return Object.values(value).every(
    (chords) => Array.isArray(chords) && chords.every((chord) => typeof chord === 'string'),
  );
}

export const useKeyPreset = create<{ readonly preset: KeyPreset; readonly own: OwnKeys }>(() => ({
  preset: recall('keyPreset', oneOf(PRESETS), 'praat'),
  own: recall('ownKeys', isOwnKeys, {}),
}));

useKeyPreset.subscribe(({ preset, own }) => {
  remember('keyPreset', preset);
  remember('ownKeys', own);
});

const NO_KEYS: Chords = [];
/** Every button asks for its keys after every edit. */
const normalised = new WeakMap<Chords, Chords>();

export function presetKeysOf({ keys = NO_KEYS }: Command, preset: KeyPreset): Chords {
  const chords = 'length' in keys ? keys : (keys[preset] ?? NO_KEYS);
  const known = normalised.get(chords) ?? chords.map((chord) => normalChord(chord));
  normalised.set(chords, known);
  return known;
}

export function keysOf(command: Command): Chords {
  const { preset, own } = useKeyPreset.getState();
  return own[command.id] ?? presetKeysOf(command, preset);
}

/** Gives a command the user's own keys, or with `null` those of the preset again. */
export function rebind(id: string, chords: Chords | null): void {
  const { [id]: _old, ...others } = useKeyPreset.getState().own;
  useKeyPreset.setState({ own: chords ? { ...others, [id]: [...new Set(chords)] } : others });
}

/** The other commands that `chord` would run in the same place. */
export function rivalsFor(command: Command, chord: string, commands: readonly Command[]): Command[] {
  return commands.filter(
    (other) => other.id !== command.id && other.scope === command.scope && keysOf(other).includes(chord),
  );
}
