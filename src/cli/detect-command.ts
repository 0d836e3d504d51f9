import { type Command, InvalidArgumentError, Option } from 'commander';
import type { DetectFlags } from './detect.ts';
import { repeatable, withInputFlags } from './file-commands.ts';
import type { TrainFlags } from './train.ts';

function posteriors(text: string): number[] {
  const numbers = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (!numbers.every((number) => number >= 0 && number < Infinity) || !numbers.some((number) => number > 0))
    throw new InvalidArgumentError('Give a probability for each input, such as 0.6,0.3,0.1.');
  return numbers;
}

function withSpeechFlags(command: Command): Command {
  return withInputFlags(command)
    .option('--tier <name=role[:speaker]>', 'what a tier stands for, such as A=word:Alice', repeatable)
    .option('--no-audio', 'do not read the audio that lies beside the annotations')
    .option('--skip-damaged', 'go on without damaged lines and files');
}

export function registerDetectors(program: Command): void {
  withSpeechFlags(program.command('detect'))
    .description('propose sentence units, edits, fillers and interruption points on words')
    .usage('[options] IN... OUT')
    .argument('<paths...>', 'files or folders with words, then a file, a folder, or - for standard output')
    .option('--model <file>', 'a model from tierline train, in place of the English one')
    .option('--to <format>', "the format to write, where OUT's name does not tell it")
    .option(
      '--posteriors <list>',
      'the inputs are N-best hypotheses with these posteriors, such as 0.6,0.4',
      posteriors,
    )
    .addOption(
      new Option('--method <name>', 'how to combine the three models, or which to use alone')
        .choices(['interpolation', 'vote', 'hmm', 'maxent', 'crf'])
        .default('interpolation'),
    )
    .action(async (paths: string[], flags: DetectFlags) =>
      (await import('./detect.ts')).detectFiles(paths, flags),
    );

  withSpeechFlags(program.command('train'))
    .description('train detectors on words that are marked with sentence units, edits and fillers')
    .argument('<paths...>', 'files or folders')
    .requiredOption('--out <file>', 'the model to write')
    .option('--no-hold-out', 'skip the trial on held-out recordings, which halves the time')
    .action(async (paths: string[], flags: TrainFlags) =>
      (await import('./train.ts')).trainOnFiles(paths, flags),
    );
}
