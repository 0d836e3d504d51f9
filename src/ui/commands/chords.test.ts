import { expect, test } from 'vitest';
import { chordsOfPress, normalChord, showChord } from './chords.ts';

const press = (key: string, code: string, held = '') => ({
  key,
  code,
  ctrlKey: held.includes('ctrl'),
  metaKey: held.includes('meta'),
  altKey: held.includes('alt'),
  shiftKey: held.includes('shift'),
});

test.each([
  ['Ctrl', press('z', 'KeyZ', 'ctrl'), false, ['Mod+Z']],
  ['⌘ and Shift on a Mac', press('z', 'KeyZ', 'meta shift'), true, ['Mod+Shift+Z']],
  ['Ctrl on a Mac', press('a', 'KeyA', 'ctrl'), true, ['Ctrl+A']],
  ['Caps Lock', press('A', 'KeyA'), false, ['A']],
  ['the space bar', press(' ', 'Space', 'shift'), false, ['Shift+Space']],
  ['a German Z', press('z', 'KeyY', 'ctrl'), false, ['Mod+Z']],
  ['a Russian Z', press('я', 'KeyZ', 'ctrl'), false, ['Mod+Z', 'Mod+Я']],
  ['a Russian letter alone', press('я', 'KeyZ'), false, ['Я']],
  ['Option and a letter', press('∫', 'KeyB', 'alt'), true, ['Alt+B', 'Alt+∫']],
  ['Option and a dead key', press('Dead', 'KeyE', 'alt'), true, ['Alt+E']],
  ['Option and a bracket', press('“', 'BracketLeft', 'alt'), true, ['Alt+[', 'Alt+“']],
  ['a question mark', press('?', 'Slash', 'shift'), false, ['?', 'Shift+?', 'Shift+/']],
  ['a French digit', press('1', 'Digit1', 'shift'), false, ['1', 'Shift+1']],
  ['a modifier alone', press('Shift', 'ShiftLeft', 'shift'), false, []],
  ['an input method', press('Process', 'KeyA'), false, []],
])('%s', (_, event, mac, chords) => {
  expect(chordsOfPress(event, mac)).toEqual(chords);
});

test('chords have one spelling, and are shown as the platform writes them', () => {
  expect(normalChord('Shift+Ctrl+z', false)).toBe('Mod+Shift+Z');
  expect(normalChord('Mod++', false)).toBe('Mod++');
  expect(showChord('Mod+Shift+ArrowLeft', false)).toBe('Ctrl+Shift+←');
  expect(showChord('Mod+Shift+Z', true)).toBe('⌘⇧Z');
});
