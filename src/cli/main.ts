#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { registerAnalyse } from './analyse-command.ts';
import { registerDetectors } from './detect-command.ts';
import { causeOf, EXIT, Failure, tell } from './failure.ts';
import { registerFileCommands } from './file-commands.ts';
import { registerPluginFlag } from './plugins.ts';
import { registerQuery } from './query-command.ts';
import { registerScore } from './score-command.ts';
import { registerServe } from './serve.ts';

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  tell(`stdout: ${causeOf(error)}`);
  process.exitCode = EXIT.badInput;
});
process.stderr.on('error', () => undefined);

const program = new Command('tierline')
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError('(add --help for usage)')
  .exitOverride();
registerServe(program);
registerFileCommands(program);
registerScore(program);
registerQuery(program);
registerAnalyse(program);
registerDetectors(program);
registerPluginFlag(program);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    // Commander calls all its own complaints 1. A command that calls `error` has chosen its status.
    const isUsage = error.exitCode !== 0 && error.code !== 'commander.error';
    process.exitCode = isUsage ? EXIT.badUsage : error.exitCode;
  } else {
    tell(error instanceof Failure ? error.message : `tierline: ${causeOf(error)}`);
    process.exitCode = error instanceof Failure ? error.status : EXIT.badInput;
  }
});
