import { beforeEach, expect, test } from 'vitest';
import { rebind, useKeyPreset } from './bindings.ts';
import { commandFor } from './dispatch.ts';

const command = (id: string, keys, more = {}) => ({
  id,
  title: id,
  menu: 'Edit',
  section: '',
  keys,
  run() {},
  ...more,
});
const COMMANDS = [
  command('off', ['Delete'], { enabled: () => false }),
  command('play', { praat: ['Tab'], emu: ['Space'] }),
  command('anywhere', ['Enter']),
  command('scoped', ['Enter'], { scope: 'tree' }),
  command('undo', ['Mod+Z']),
  command('help', ['F1', '?'], { whileTyping: true }),
];
const idFor = (chord: string, focus = 'work', scope = '') =>
  commandFor([chord], COMMANDS, { focus, inScope: (name) => name === scope })?.id;

beforeEach(() => useKeyPreset.setState({ preset: 'praat', own: {} }));

test('a disabled command leaves its key alone', () => {
  expect(idFor('Delete')).toBeUndefined();
});

test('a scoped command wins inside its scope only', () => {
  expect([idFor('Enter'), idFor('Enter', 'work', 'tree')]).toEqual(['anywhere', 'scoped']);
});

test('controls keep plain keys, and text fields all but those meant for typing', () => {
  const chords = ['Enter', 'Tab', 'Mod+Z', 'F1', '?'];
  expect(chords.map((chord) => idFor(chord, 'control') ?? '-').join()).toBe('-,-,undo,help,help');
  expect(chords.map((chord) => idFor(chord, 'text') ?? '-').join()).toBe('-,-,-,help,-');
});

test('the preset chooses keys, and the user’s own win over it', () => {
  useKeyPreset.setState({ preset: 'emu' });
  expect([idFor('Tab'), idFor('Space')]).toEqual([undefined, 'play']);
  rebind('undo', ['Space']);
  expect([idFor('Mod+Z'), idFor('Space')]).toEqual([undefined, 'undo']);
  rebind('undo', null);
  expect([idFor('Mod+Z'), idFor('Space')]).toEqual(['undo', 'play']);
});
