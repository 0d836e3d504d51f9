// Reads 55,000 labels as a TextGrid, a native file and a CSV: each time in a new process, as a user's first file is.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProgram } from '../conformance/needs.ts';
import { readFile } from '../src/formats/read.ts';
import { writeFile } from '../src/formats/write.ts';
import { GraphBuilder } from '../src/graph/builder.ts';
import type { Graph } from '../src/graph/graph.ts';

const RUNS = 5;
const TIERS = { words: 11_000, phones: 44_000 };
const LABELS = ['ðə', 'north', 'w', 'ɪ', 'nd'];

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

function timeOneRead(name: string): void {
  const [start, used] = [performance.now(), process.cpuUsage()];
  const { graphs } = readFile({ name, bytes: readFileSync(name) });
  const [elapsed, { user, system }] = [performance.now() - start, process.cpuUsage(used)];
  if (graphs[0]?.graph.arcCount !== TIERS.words + TIERS.phones) throw new Error(`${name} was misread`);
  console.log(`${elapsed} ${(user + system) / 1000}`);
}

function report(title: string, program: string, words: string[]): void {
  const runs = Array.from({ length: RUNS }, () =>
    execFileSync(program, words, { encoding: 'utf8' }).split(' '),
  );
  const [elapsed, cpu] = [0, 1].map((column) =>
    Math.round(Math.min(...runs.map((run) => Number(run[column])))),
  );
  console.log(`${title.padEnd(20)} ${elapsed} ms${cpu ? `, ${cpu} ms of CPU` : ''}`);
}

function compare(): void {
  const folder = mkdtempSync(join(tmpdir(), 'tierline-bench-'));
  const graph = anHour();
  for (const format of ['textgrid', 'tierline', 'csv']) {
    const path = join(folder, format);
    writeFileSync(path, writeFile(format, [{ recording: 'hour', graph }]).bytes);
    report(format, process.execPath, [...process.execArgv, ...process.argv.slice(1, 2), path]);
  }
  const script = join(folder, 'read.praat');
  writeFileSync(script, 'stopwatch\nRead from file: "textgrid"\nwriteInfoLine: stopwatch * 1000\n');
  if (findProgram('praat')) report('textgrid, by Praat', 'praat', ['--no-pref-files', '--run', script]);
  rmSync(folder, { recursive: true });
}

if (process.argv[2]) timeOneRead(process.argv[2]);
else compare();
