// Reads an hour of labels beside Praat, then 100,000 and 1,000,000 labels in every format: each time in a new
// process, as a user's first file is. FORMATS=eaf,srt measures only those, and SMALL=1 only the smaller size.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { findProgram } from '../conformance/needs.ts';
import { formats } from '../src/formats/registry.ts';
import { GraphBuilder } from '../src/graph/builder.ts';
import type { Graph } from '../src/graph/graph.ts';
import { writeGraph } from './long-recording.ts';
import { inScratchFolder } from './page.ts';

const RUNS = 3;
const TIERS = { words: 11_000, phones: 44_000 };
const [SMALL, LARGE] = [100_000, 1_000_000];
const LIMIT = { milliseconds: 1000, growth: 12 };
const LABELS = ['ðə', 'north', 'w', 'ɪ', 'nd'];

type Timer = (format: string, labels: number, paths: string[], runs?: number) => number;

function anHour(): Graph {
  const builder = new GraphBuilder();
  for (const [name, count] of Object.entries(TIERS)) {
    const level = builder.level({ name, kind: 'segment' });
    let last = builder.node(0);
    for (let at = 1; at <= count; at++) {
      const next = builder.node((3600 * at) / count);
      builder.arc(level, last, next, LABELS[at % LABELS.length] ?? '');
      last = next;
    }
  }
  return builder.build();
}

function least(program: string, words: string[], runs = RUNS): number {
  return Math.min(
    ...Array.from({ length: runs }, () => Number(execFileSync(program, words, { encoding: 'utf8' }))),
  );
}

async function besidePraat(time: Timer): Promise<void> {
  const report = (title: string, taken: number): void =>
    console.log(`${title.padEnd(20)} ${taken.toFixed(0)} ms`);
  await inScratchFolder((folder) => {
    for (const format of ['textgrid', 'tierline', 'csv']) {
      writeGraph(join(folder, format), format, anHour());
      report(format, time(format, TIERS.words + TIERS.phones, [join(folder, format)]));
    }
    const script = join(folder, 'read.praat');
    writeFileSync(script, 'stopwatch\nRead from file: "textgrid"\nwriteInfoLine: stopwatch * 1000\n');
    if (findProgram('praat'))
      report('textgrid, by Praat', least('praat', ['--no-pref-files', '--run', script]));
  });
}

function oneFormat(id: string, folder: string, time: Timer): void {
  const filesOf = (labels: number): string[] => {
    const words = [
      ...process.execArgv,
      '--max-old-space-size=8192',
      'bench/format-samples.ts',
      folder,
      id,
      String(labels),
    ];
    return execFileSync(process.execPath, words, { encoding: 'utf8' }).trim().split('\n');
  };
  const small = time(id, SMALL, filesOf(SMALL));
  const large = process.env.SMALL ? [] : filesOf(LARGE);
  let growth = large.length > 0 ? time(id, LARGE, large, 1) / small : 0;
  // The large file takes long, so it gets as many runs as the small one only where they could change the verdict.
  if (growth > LIMIT.growth) growth = Math.min(growth, time(id, LARGE, large, RUNS - 1) / small);
  const met = small <= LIMIT.milliseconds && growth <= LIMIT.growth;
  if (!met) process.exitCode = 1;
  const tenfold = growth ? `; ten times the labels take ${growth.toFixed(1)} times as long` : '';
  console.log(`${id.padEnd(14)}${small.toFixed(0).padStart(6)} ms${tenfold}${met ? '' : '  OVER THE LIMIT'}`);
}

await inScratchFolder(async (outDir) => {
  await build({ configFile: 'vite.library.config.ts', logLevel: 'error', build: { outDir } });
  writeFileSync(join(outDir, 'package.json'), '{ "type": "module" }');
  const time: Timer = (format, labels, paths, runs) =>
    least(
      process.execPath,
      ['bench/read-once.mjs', join(outDir, 'index.js'), format, String(labels), ...paths],
      runs,
    );
  const wanted = process.env.FORMATS?.split(',');
  if (!wanted) await besidePraat(time);
  for (const { id } of formats)
    if (wanted?.includes(id) ?? true) await inScratchFolder((folder) => oneFormat(id, folder, time));
});
