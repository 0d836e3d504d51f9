/** Times the built command and NIST's md-eval on the same files, each as a whole process. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { readFile } from '../src/formats/read.ts';
import type { Graph } from '../src/graph/graph.ts';
import type { Scorer } from '../src/scoring/scorer.ts';

const COMMAND = process.env.TIERLINE_CLI ?? 'dist/cli/main.js';
const RUNS = 5;

interface Race {
  readonly title: string;
  readonly task: 'der' | 'mde';
  readonly ref: string;
  readonly hyp: string;
  readonly nistFlags: readonly string[];
  readonly nistRuns: number;
  /** Finds in md-eval's output the rate that is first in ours. */
  readonly rate: RegExp;
}

interface Run {
  readonly seconds: number;
  readonly output: string;
}

function run(program: string, args: readonly string[]): Run {
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 28 });
  if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
  return { seconds: (performance.now() - began) / 1000, output: stdout };
}

/** The two take turns, so that a busy spell slows both. */
export function race({ title, task, ref, hyp, nistFlags, nistRuns, rate }: Race): void {
  const [ourRuns, theirRuns]: [Run[], Run[]] = [[], []];
  for (let turn = 0; turn < RUNS; turn++) {
    ourRuns.push(run(process.execPath, [COMMAND, 'score', task, '--ref', ref, '--hyp', hyp, '--json']));
    if (Math.abs(turn - (RUNS >> 1)) < nistRuns / 2)
      theirRuns.push(run('sctk', ['md-eval', '-r', ref, '-s', hyp, ...nistFlags]));
  }
  const quickest = (runs: Run[]): Run => runs.reduce((a, b) => (b.seconds < a.seconds ? b : a));
  const [ours, nist] = [quickest(ourRuns), quickest(theirRuns)];
  const ourRate = Number(/"errorRate": *([\d.]+)/.exec(ours.output)?.[1]).toFixed(2);
  const nistRate = rate.exec(nist.output)?.[1];
  if (ourRate !== nistRate) throw new Error(`${title}: ${ourRate}% against md-eval's ${nistRate}%`);
  const ratio = (nist.seconds / ours.seconds).toFixed(1);
  console.log(
    `${title}: ${ours.seconds.toFixed(2)} s, md-eval ${nist.seconds.toFixed(2)} s, ${ratio} times as fast`,
  );
}

/** Scores the longest recording again and again with every mark, as the page does after each edit. */
export function rescore<Settings>(
  scorer: Scorer<Settings>,
  settings: Settings,
  ref: string,
  hyp: string,
): void {
  const graphsOf = (name: string): Map<string, Graph> =>
    new Map(
      readFile({ name, bytes: readFileSync(name) }).graphs.map(({ recording, graph }) => [recording, graph]),
    );
  const [recording, reference] = [...graphsOf(ref)].reduce((a, b) => (b[1].end > a[1].end ? b : a));
  const pair = { recording, reference, system: graphsOf(hyp).get(recording) };
  const times = Array.from({ length: 11 }, () => {
    const began = performance.now();
    scorer.score(pair, settings, true);
    return performance.now() - began;
  });
  const median = times.sort((a, b) => a - b)[5] ?? NaN;
  console.log(`${(reference.end / 60).toFixed(0)} minutes again, with every mark: ${median.toFixed(0)} ms`);
}
