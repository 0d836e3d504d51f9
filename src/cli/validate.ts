import type { Diagnostic, NamedGraph } from '../formats/format.ts';
import { findFormat } from '../formats/registry.ts';
import { isSubmissionName } from '../formats/rt03/check.ts';
import { describeProblem, findProblems, isError } from '../graph/problems.ts';
import { pluginProblems } from '../plugins/installed.ts';
import { EXIT } from './failure.ts';
import { counted, type InputFlags, readInputs, report } from './inputs.ts';
import { validateSubmissions } from './validate-submission.ts';

export interface ValidateFlags extends InputFlags {
  readonly strict?: boolean;
  readonly index?: string;
}

/** Reads every file to its end, so that one run lists all that needs mending. */
export function validate(paths: readonly string[], flags: ValidateFlags): void {
  validateSubmissions(paths.filter(isSubmissionName), flags);
  const others = paths.filter((path) => !isSubmissionName(path));
  for (const { path, format, graphs, diagnostics } of readInputs(others, flags)) {
    const all = [...diagnostics, ...graphs.flatMap((named) => problemsOf(path, named))];
    const errors = report(all, Infinity);
    if (errors > 0 || (flags.strict && all.length > 0)) {
      process.exitCode = EXIT.badInput;
      continue;
    }
    const labels = graphs.reduce((sum, { graph }) => sum + graph.arcCount, 0);
    const facts = `${counted(graphs.length, 'recording')}, ${counted(labels, 'label')}`;
    process.stdout.write(`${path}: valid ${findFormat(format ?? '')?.title}, ${facts}\n`);
  }
}

function problemsOf(file: string, { recording, graph }: NamedGraph): Diagnostic[] {
  const faults: Diagnostic[] = [];
  const added = pluginProblems(graph, (cause) => faults.push({ severity: 'error', file, cause }));
  const found = [...findProblems(graph), ...added].map((problem): Diagnostic => ({
    severity: isError(problem) ? 'error' : 'warning',
    file,
    cause: `${recording}: ${describeProblem(graph, problem)}`,
  }));
  return [...found, ...faults];
}
