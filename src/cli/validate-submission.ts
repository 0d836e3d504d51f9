import { readFileSync, statSync } from 'node:fs';
import { Damage } from '../formats/diagnostics.ts';
import type { InputFile } from '../formats/format.ts';
import { checkSubmission } from '../formats/rt03/check.ts';
import { inputsOfIndex } from '../formats/rt03/submission.ts';
import { MAX_BYTES, TOO_LARGE } from '../formats/text/gunzip.ts';
import { causeOf, EXIT, Failure, tell } from './failure.ts';
import { counted, report } from './inputs.ts';

function load(name: string): InputFile {
  try {
    if (statSync(name).size > MAX_BYTES) throw new Damage(TOO_LARGE);
    return { name, bytes: readFileSync(name) };
  } catch (error) {
    throw new Damage(`${name}: ${error instanceof Damage ? error.message : causeOf(error)}`);
  }
}

export function validateSubmissions(
  paths: readonly string[],
  flags: { index?: string; strict?: boolean },
): void {
  if (flags.index !== undefined && paths.length === 0)
    throw new Failure('--index applies to an RT-03 submission, and no .tgz was given', EXIT.badUsage);
  for (const path of paths) {
    try {
      const inputs = flags.index === undefined ? undefined : inputsOfIndex(load(flags.index));
      const { experiments, outputs, diagnostics } = checkSubmission(load(path), inputs);
      const facts = `${counted(experiments, 'experiment')}, ${counted(outputs, 'output file')}`;
      if (report(diagnostics, Infinity) > 0 || (flags.strict && diagnostics.length > 0))
        process.exitCode = EXIT.badInput;
      else process.stdout.write(`${path}: valid RT-03 submission, ${facts}\n`);
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      tell(error.message);
      process.exitCode = EXIT.badInput;
    }
  }
}
