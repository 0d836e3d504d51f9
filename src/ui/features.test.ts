import { readFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { PRESET_TITLES, PRESETS, presetKeysOf } from './commands/bindings.ts';
import { showChord } from './commands/chords.ts';
import { MENUS } from './commands/command.ts';
import { GESTURES } from './commands/gestures.ts';
import { plainTitle, useCommands } from './commands/registry.ts';
import { registerFeatures } from './features.ts';

registerFeatures();
const { commands } = useCommands.getState();

test.each(PRESETS)('no key of the %s preset is kept by the browser', (preset) => {
  const kept = /^(Mod\+(Shift\+)?(N|T|W|Tab|PageUp|PageDown)|Mod\+Q|Alt\+Tab)$/;
  expect(
    commands.flatMap((command) => presetKeysOf(command, preset)).filter((key) => kept.test(key)),
  ).toEqual([]);
});

test.each(PRESETS)('no two commands share a key and a scope in the %s preset', (preset) => {
  const uses = commands.flatMap((command) =>
    presetKeysOf(command, preset).map((key) => `${key} ${command.scope ?? 'anywhere'}`),
  );
  expect(uses.filter((use, place) => uses.indexOf(use) !== place)).toEqual([]);
});

const table = (head: string[], rows: (readonly string[])[]) =>
  [head, head.map(() => '-'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

test('docs/keys.md lists the commands (to rewrite it: npx vitest run src/ui/features.test.ts -u)', async () => {
  const path = 'docs/keys.md';
  const [prose] = readFileSync(path, 'utf8').split('## Mouse');
  const menus = MENUS.flatMap((menu) => {
    const rows = commands
      .filter((command) => command.menu === menu)
      .map((command) => [
        plainTitle(command) + (command.scope ? ` (in the ${command.scope} view)` : ''),
        ...PRESETS.map((preset) =>
          presetKeysOf(command, preset)
            .map((chord) => `\`${showChord(chord, false)}\``)
            .join(', '),
        ),
      ]);
    const head = ['Command', ...PRESETS.map((preset) => PRESET_TITLES[preset])];
    return rows.length > 0 ? [`## ${menu}`, table(head, rows)] : [];
  });
  const text = [prose, '## Mouse', table(['Gesture', 'Effect'], [...GESTURES]), ...menus].join('\n\n');
  await expect(await format(text, { ...(await resolveConfig(path)), filepath: path })).toMatchFileSnapshot(
    `../../${path}`,
  );
});
