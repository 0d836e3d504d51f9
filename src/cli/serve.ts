import { type Command, InvalidArgumentError } from 'commander';
import { pluginFiles } from './plugins.ts';

export function registerServe(program: Command): void {
  program
    .command('serve', { isDefault: true })
    .description('serve the app on 127.0.0.1 with these files or folders open (the default command)')
    .argument('[paths...]', 'audio, annotations, or folders of them')
    .option('--port <number>', 'the port; 0 takes any free one', parsePort)
    .option('--no-open', 'do not start a browser')
    .action(async (paths: string[], options: { port?: number; open: boolean }) => {
      const { launch } = await import('./server/launch.ts');
      await launch(paths, { ...options, plugins: pluginFiles });
    });
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(text);
}
