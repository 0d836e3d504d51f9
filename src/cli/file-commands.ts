/** The commands' flags. Each body is loaded when its command runs, so that none slows another's start. */
import type { Command } from 'commander';
import type { ConvertFlags } from './convert.ts';
import type { ValidateFlags } from './validate.ts';

export function repeatable(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function withInputFlags(command: Command): Command {
  return command
    .option('--from <format>', 'the format to read, in place of the one that the content suggests')
    .option(
      '--columns <mapping>',
      'what the columns of a CSV or TSV hold, such as label=Word,start=2,end=3,unit=ms',
    )
    .option('--encoding <name>', 'the encoding of text that is not Unicode, such as windows-1252 or gb2312');
}

export function registerFileCommands(program: Command): void {
  withInputFlags(program.command('convert'))
    .description('convert annotation files to another format')
    .usage('[options] IN... OUT')
    .argument('<paths...>', 'files or folders to read, then a file, a folder, or - for standard output')
    .option('--to <format>', "the format to write, where OUT's name does not tell it (see: tierline formats)")
    .option(
      '--tier <name=role[:speaker]>',
      'what a tier stands for, such as A=transcript:Alice or notes=other',
      repeatable,
    )
    .option('--set <name=value>', 'a setting of the format written, such as columns=8', repeatable)
    .option('--recording <name>', 'convert only this recording', repeatable)
    .option('--skip-damaged', 'go on without damaged lines and files')
    .option('--strict', 'write nothing if the format cannot hold everything')
    .action(async (paths: string[], flags: ConvertFlags) =>
      (await import('./convert.ts')).convert(paths, flags),
    );

  withInputFlags(program.command('validate'))
    .description('check annotation files or an RT-03 submission (.tgz), and list each fault with its line')
    .argument('<paths...>', 'files or folders')
    .option('--strict', 'count warnings as faults')
    .option('--index <file>', 'the UEM index whose every input a submission must have')
    .action(async (paths: string[], flags: ValidateFlags) =>
      (await import('./validate.ts')).validate(paths, flags),
    );

  const TO = ['--to <format>', "the format to write, where OUT's name does not tell it"] as const;
  for (const [name, what] of [
    ['union', 'either annotation has'],
    ['intersection', 'both annotations have'],
    ['difference', 'the first annotation has and the second lacks'],
  ] as const) {
    withInputFlags(program.command(`${name} <first> <second> <out>`))
      .description(`write the labels that ${what}`)
      .option(...TO)
      .action(async (first: string, second: string, out: string, flags: ConvertFlags) =>
        (await import('./combine.ts')).combine(name, [first, second, out], flags),
      );
  }

  withInputFlags(program.command('project <in> <out>'))
    .description('write only some levels, with the links that run through the others')
    .requiredOption('--level <name>', 'a level to keep; give it once for each', repeatable)
    .option(...TO)
    .action(async (input: string, out: string, flags: ConvertFlags & { level: string[] }) =>
      (await import('./combine.ts')).project(input, out, flags),
    );

  program
    .command('formats')
    .description('list the formats and their settings')
    .action(async () => (await import('./list-formats.ts')).listFormats());
}
