// The shipped model's speed and errors on the AMI dev meetings, and then the cost of training it.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CONDITIONS, meetings, SHIPPED_MODEL, under } from '../conformance/detect-data.ts';
import { lacks } from '../conformance/needs.ts';
import { METHODS } from '../src/detect/decide.ts';
import { detect } from '../src/detect/detect.ts';
import { errorsOf, judge, TASKS } from '../src/detect/evaluate.ts';
import { readModel } from '../src/detect/model-file.ts';
import { labelledRecording } from '../src/detect/train.ts';
import { wordCount } from '../src/detect/voice.ts';

const cpuSeconds = (): number => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

if (!lacks('shared')) {
  const dev = meetings('dev');
  const opened = cpuSeconds();
  const model = readModel(readFileSync(SHIPPED_MODEL));
  const [began, clock] = [cpuSeconds(), performance.now()];
  for (const { graph } of dev) await detect(model, graph);
  const [used, elapsed] = [cpuSeconds() - began, (performance.now() - clock) / 1000];
  const corpus = await Promise.all(dev.map(labelledRecording));
  const words = wordCount(corpus.flatMap(({ voices }) => voices));
  console.log(`Reading the model: ${(began - opened).toFixed(2)} s of CPU`);
  console.log(
    `Detection: ${(words / used).toFixed(0)} words a second of CPU, ${(words / elapsed).toFixed(0)} by the clock\n`,
  );

  console.log(`| Words | Method | ${TASKS.join(' | ')} |\n${'| --- '.repeat(TASKS.length + 2)}|`);
  for (const [name, condition] of Object.entries(CONDITIONS)) {
    const judged = judge(model, under(condition, corpus));
    for (const method of METHODS) {
      const rates = errorsOf(model, judged, method).map(({ rate }) => rate.toFixed(1));
      console.log(`| ${name} | ${method} | ${rates.join(' | ')} |`);
    }
  }

  if (!process.env.TIERLINE_NO_TRAINING) {
    const folder = mkdtempSync(join(tmpdir(), 'tierline-model-'));
    const script = ['--import', 'tsx', 'scripts/train-model.ts', join(folder, 'model')];
    if (spawnSync(process.execPath, script, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
    rmSync(folder, { recursive: true });
  }
}
