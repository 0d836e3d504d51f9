import { type Command, InvalidArgumentError, Option } from 'commander';
import { withAnalysisFlags } from './analyse-command.ts';
import { repeatable, withInputFlags } from './file-commands.ts';
import type { QueryFlags } from './query.ts';

function share(text: string): number {
  if (!/^\d*\.?\d+$/.test(text) || Number(text) > 1)
    throw new InvalidArgumentError('Give a number from 0 to 1, such as 0.5.');
  return Number(text);
}

function points(text: string): number {
  if (!/^\d{1,4}$/.test(text) || Number(text) < 2)
    throw new InvalidArgumentError('Give a whole number from 2 to 9999.');
  return Number(text);
}

export function registerQuery(program: Command): void {
  const command = withInputFlags(program.command('query'))
    .description('search annotations with the Emu query language')
    .argument('<corpus>', 'a file, a folder, a zip or an Emu database')
    .argument('<query>', 'such as "[Phonetic == vowel ^ Syllable == S]"')
    .addOption(new Option('--json', 'print JSON').conflicts('csv'))
    .option('--csv', 'print CSV')
    .option(
      '--column <level|offset>',
      'add the labels above or below on a level, or so many places along',
      repeatable,
    )
    .option('--track <name>', 'add the values of a track: a declared one, or f0, formants or intensity')
    .addOption(
      new Option('--cut <share>', 'only the frame nearest this point of each hit')
        .argParser(share)
        .conflicts('points'),
    )
    .option('--points <count>', 'so many values for each hit, evenly spaced', points);
  withAnalysisFlags(command).action(async (corpus: string, text: string, flags: QueryFlags) =>
    (await import('./query.ts')).query(corpus, text, flags),
  );
}
