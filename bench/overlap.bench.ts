// Scores NIST's RT-04S meetings with the built command and with asclite, each as a whole process.
import { spawnSync } from 'node:child_process';
import { lacks, sharedPath } from '../conformance/needs.ts';

const COMMAND = process.env.TIERLINE_CLI ?? 'dist/cli/main.js';
const RUNS = 5;

function timed(program: string, words: string[]): { seconds: number; output: string } {
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync(program, words, { encoding: 'utf8', maxBuffer: 1 << 26 });
  if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
  return { seconds: (performance.now() - began) / 1000, output: stdout };
}

if (lacks('shared', 'sctk')) process.exit();
const [ref = '', hyp = ''] = ['stm', 'ctm'].map((type) =>
  sharedPath('scoring', 'nist-asclite', `rt04s.${type}`),
);
for (const limit of ['3', '4']) {
  const flags = ['--fragments', '--optional-deletes', '--overlap-limit', limit, '--json'];
  const command = [COMMAND, 'score', 'wer', '--ref', ref, '--hyp', hyp, ...flags];
  const runs = Array.from({ length: RUNS }, () => timed(process.execPath, command));
  const { seconds = NaN, output = '' } = runs.sort((a, b) => a.seconds - b.seconds)[RUNS >> 1] ?? {};
  const { reference, correct, substitutions, deletions, insertions } = JSON.parse(output).overall;
  const options = ['-F', '-D', '-overlap-limit', limit, '-f', '0', '-o', 'rsum', 'stdout'];
  const peer = timed('sctk', ['asclite', '-r', ref, 'stm', '-h', hyp, 'ctm', ...options]);
  if (
    !new RegExp(`Sum .* ${reference} \\| +${correct} +${substitutions} +${deletions} +${insertions} `).test(
      peer.output,
    )
  )
    throw new Error(`asclite counts otherwise:\n${peer.output}`);
  const ratio = (peer.seconds / seconds).toFixed(1);
  console.log(
    `Limit ${limit}: tierline ${seconds.toFixed(2)} s, asclite ${peer.seconds.toFixed(1)} s; ${ratio} times as fast`,
  );
}
