/** Chords as text: how a key press is named, and how that name is shown. */

export type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

export const ON_MAC = typeof navigator !== 'undefined' && /Mac|iPhone|iPad/.test(navigator.platform);

const MODIFIERS = ['Mod', 'Ctrl', 'Meta', 'Alt', 'Shift'];
const NOT_KEYS = new Set([
  'Control',
  'Meta',
  'Alt',
  'AltGraph',
  'Shift',
  'CapsLock',
  'Process',
  'Unidentified',
]);

const PUNCTUATION = new Map(
  Object.entries({
    BracketLeft: '[',
    BracketRight: ']',
    Comma: ',',
    Period: '.',
    Slash: '/',
    Backslash: '\\',
    Semicolon: ';',
    Quote: "'",
    Backquote: '`',
    Minus: '-',
    Equal: '=',
  }),
);

const SHOWN = new Map(
  Object.entries({
    ArrowLeft: '←',
    ArrowRight: '→',
    ArrowUp: '↑',
    ArrowDown: '↓',
    Escape: 'Esc',
    Mod: 'Ctrl',
  }),
);
const SHOWN_ON_MAC = new Map(Object.entries({ Mod: '⌘', Ctrl: '⌃', Alt: '⌥', Shift: '⇧' }));

export function partsOf(chord: string): { modifiers: string[]; key: string } {
  // The key itself may be a plus sign.
  const parts = chord.split(/\+(?=.)/);
  return { key: parts.pop() ?? '', modifiers: parts };
}

function join(modifiers: readonly string[], key: string): string {
  const name = key === ' ' ? 'Space' : /^\p{Ll}$/u.test(key) && key !== 'ß' ? key.toUpperCase() : key;
  return [...MODIFIERS.filter((modifier) => modifiers.includes(modifier)), name].join('+');
}

/** The one spelling of a chord: `Shift+Mod+z` is `Mod+Shift+Z`. */
export function normalChord(chord: string, mac = ON_MAC): string {
  const { modifiers, key } = partsOf(chord);
  return join(mac ? modifiers : modifiers.map((name) => (name === 'Ctrl' ? 'Mod' : name)), key);
}

/**
 * The chords that a key press may stand for, the likeliest first. With a modifier held, the key's place
 * counts where its character is no help: a Mac types ∫ for Alt+B, and a Russian keyboard я for Ctrl+Z.
 */
export function chordsOfPress(press: KeyPress, mac = ON_MAC): string[] {
  const { key, code, ctrlKey, metaKey, altKey, shiftKey } = press;
  if (NOT_KEYS.has(key)) return [];
  const held = [
    ...(ctrlKey ? [mac ? 'Ctrl' : 'Mod'] : []),
    ...(metaKey ? [mac ? 'Mod' : 'Meta'] : []),
    ...(altKey ? ['Alt'] : []),
  ];
  const withShift = shiftKey ? [...held, 'Shift'] : held;
  const place = /^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? PUNCTUATION.get(code);
  const isSymbol = /^[^\p{L} ]$/u.test(key);
  // Shift is part of typing a symbol such as ?, so the chord need not name it.
  const unshifted = isSymbol && shiftKey ? [join(held, key)] : [];
  const byCharacter = key === 'Dead' ? [] : [...unshifted, join(withShift, key)];
  if (place === undefined) return byCharacter;
  const byPlace = join(withShift, place);
  const placeFirst = held.length > 0 && (!/^[ -~]$/.test(key) || (altKey && shiftKey && isSymbol));
  if (placeFirst) return [...new Set([byPlace, ...byCharacter])];
  return isSymbol && (shiftKey || altKey) ? [...new Set([...byCharacter, byPlace])] : byCharacter;
}

export function showChord(chord: string, mac = ON_MAC): string {
  const { modifiers, key } = partsOf(chord);
  return [...modifiers, key]
    .map((part) => (mac ? SHOWN_ON_MAC.get(part) : undefined) ?? SHOWN.get(part) ?? part)
    .join(mac ? '' : '+');
}
