import { readFileSync } from 'node:fs';
import type { Command } from 'commander';
import type { ServedPlugin } from '../corpus/served.ts';
import { causeOf, Failure } from './failure.ts';
import { repeatable } from './file-commands.ts';

/** The code that was loaded, which `serve` hands to the page as it was then. */
export const pluginFiles: ServedPlugin[] = [];

/** Gives `--plugin` to every command registered so far. */
export function registerPluginFlag(program: Command): void {
  for (const command of program.commands)
    command.option('--plugin <file>', 'run this JavaScript plugin; give it once for each', repeatable);
  program.hook('preAction', async (_, command) => {
    for (const path of command.opts<{ plugin?: string[] }>().plugin ?? []) await loadPlugin(path);
  });
}

async function loadPlugin(file: string): Promise<void> {
  const { importPlugin, installPlugin } = await import('../plugins/install.ts');
  const code = readCode(file);
  // As in the page, it is a module whatever its name, and has no files around it.
  const url = `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`;
  installPlugin(
    await importPlugin(file, url).catch((error: unknown) => {
      throw new Failure(causeOf(error));
    }),
  );
  pluginFiles.push({ file, code });
}

function readCode(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    throw new Failure(`${file}: ${causeOf(error)}`);
  }
}
