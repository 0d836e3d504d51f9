import { showDialog } from '../kit/dialogs.ts';
import { PRESET_TITLES, PRESETS, useKeyPreset } from './bindings.ts';
import type { Command } from './command.ts';
import { HelpSheet } from './HelpSheet.tsx';
import { Palette } from './Palette.tsx';

// Neither dialog is loaded lazily: what the user types next would go into a label meanwhile.
export const helpCommands: Command[] = [
  {
    id: 'help.palette',
    title: 'Find a command…',
    menu: 'Help',
    section: 'help',
    keys: ['Mod+K'],
    whileTyping: true,
    run: () => showDialog(<Palette />),
  },
  {
    id: 'help.keys',
    title: 'Keys and mouse…',
    menu: 'Help',
    section: 'help',
    keys: ['F1', '?'],
    whileTyping: true,
    run: () => showDialog(<HelpSheet />),
  },
  ...PRESETS.map((preset): Command => ({
    id: `help.preset.${preset}`,
    title: `${PRESET_TITLES[preset]} keys`,
    menu: 'Help',
    section: 'preset',
    checked: () => useKeyPreset.getState().preset === preset,
    run: () => useKeyPreset.setState({ preset }),
  })),
];
