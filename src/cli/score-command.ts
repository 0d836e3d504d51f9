import { Argument, type Command, InvalidArgumentError, Option } from 'commander';
import { repeatable, withInputFlags } from './file-commands.ts';
import type { ScoreFlags } from './score-job.ts';

function seconds(text: string): number {
  if (!/^\d*\.?\d+$/.test(text)) throw new InvalidArgumentError('Give a number of seconds, such as 0.25.');
  return Number(text);
}

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number above 0.');
  return Number(text);
}

export function registerScore(program: Command): void {
  withInputFlags(program.command('score'))
    .description('score system output against a reference, as NIST does')
    .addArgument(
      new Argument('<task>', 'speakers, words, metadata, or two labellers').choices([
        'der',
        'wer',
        'mde',
        'agreement',
      ]),
    )
    .requiredOption('--ref <path>', 'the reference: a file or a folder')
    .requiredOption('--hyp <path>', 'a system’s output; give it again to compare systems', repeatable)
    .option('--uem <file>', 'the regions to score')
    .addOption(
      new Option('--preset <name>', 'an evaluation’s settings, which other flags override').choices([
        'rt03s',
        'dihard',
        'callhome',
      ]),
    )
    .option('--match-ids', 'pair ids that differ in case, extension or folder, and channel A with 1')
    .option('--merge-channels', 'score all channels as one')
    .option('--by <group>', 'add a table by channel, speaker, category or overlap', repeatable)
    .addOption(new Option('--json', 'print JSON').conflicts('csv'))
    .option('--csv', 'print CSV')
    .option('--html <file>', 'also write a report that needs no other file')
    .optionsGroup('der:')
    .option('--collar <seconds>', 'leave this much unscored on each side of a reference boundary', seconds)
    .option('--skip-overlap', 'leave overlapping speech unscored')
    .option('--bridge <seconds>', 'first bridge a speaker’s pauses that are shorter than this', seconds)
    .option('--speaker-types', 'score speaker types in place of speakers')
    .optionsGroup('wer:')
    .option('--fragments', 'a word fragment matches any word that it begins or ends')
    .option('--optional-deletes', 'words in parentheses may be left out')
    .option('--chars', 'score non-ASCII text by character')
    .option('--case-sensitive', 'tell letter cases apart')
    .option('--split-hyphens', 'split words at inner hyphens')
    .option('--token-types', 'apply RT-03’s rules for token types')
    .addOption(new Option('--denominator <kind>', 'which alternative counts').choices(['aligned', 'longest']))
    .option('--glm <file>', 'rewrite both sides by these rules first')
    .option('--overlap-limit <speakers>', 'align overlapping speech of up to this many speakers', count)
    .addOption(
      new Option('--permute-speakers', 'cpWER: join each speaker’s words, and pair the speakers').conflicts(
        'overlapLimit',
      ),
    )
    .optionsGroup('mde:')
    .addOption(new Option('--align <by>', 'match events by words or by time').choices(['word', 'time']))
    .optionsGroup('agreement:')
    .option('--tier <name>', 'the tier to compare')
    .option('--tolerance <seconds>', 'how close boundaries must be to agree', seconds)
    .action(async (task: ScoreFlags['task'], flags: Omit<ScoreFlags, 'task'>) => {
      if (task === 'der') (await import('./small-job.ts')).hurryIfSmall([flags.ref, ...flags.hyp]);
      (await import('./score.ts')).score({ ...flags, task });
    });
}
