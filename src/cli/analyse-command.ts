import { type Command, InvalidArgumentError, Option } from 'commander';
import { ANALYSES, SETTING_NAMES, SETTINGS } from '../signal/analysis/settings.ts';
import type { AnalyseFlags } from './analyse.ts';

function decimal(text: string): number {
  if (!/^\d*\.?\d+$/.test(text)) throw new InvalidArgumentError('Give a number, such as 75 or 0.01.');
  return Number(text);
}

function channel(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a channel’s number, from 1.');
  return Number(text) - 1;
}

/** A flag for each setting of the analyses: `--pitch-floor` for `pitchFloor`. */
export function withAnalysisFlags(command: Command): Command {
  for (const name of SETTING_NAMES) {
    const { of, title, standard } = SETTINGS[name];
    const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    command.option(`--${flag} <number>`, `${of === 'all' ? 'any track' : of}: ${title}`, decimal, standard);
  }
  return command;
}

export function registerAnalyse(program: Command): void {
  const command = program
    .command('analyse')
    .description('compute pitch, formants or intensity')
    .argument('<audio>', 'a WAV, SPHERE, AIFF or AU file')
    .requiredOption('--track <name>', `what to compute: ${ANALYSES.join(', ')}, or a plugin’s track`)
    .option('-o, --out <file>', 'where to write; - is standard output', '-')
    .addOption(
      new Option('--to <format>', 'by default SSFF for .ssff, .f0, .fms and .rms, else CSV').choices([
        'csv',
        'ssff',
      ]),
    )
    .option('--channel <number>', 'one channel, from 1, in place of the mix', channel);
  withAnalysisFlags(command).action(async (audio: string, flags: AnalyseFlags) =>
    (await import('./analyse.ts')).analyse(audio, flags),
  );
}
