// Reads an hour of labels beside Praat, then 100,000 and 1,000,000 labels in every format: each time in a new
// process, as a user's first file is. FORMATS=eaf,srt measures only those, and SMALL=1 only the smaller size.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProgram } from '../conformance/needs.ts';
import type { Format } from '../src/formats/format.ts';
import { readFile } from '../src/formats/read.ts';
import { formats } from '../src/formats/registry.ts';
import { writeFile } from '../src/formats/write.ts';
import { GraphBuilder } from '../src/graph/builder.ts';
import type { Graph } from '../src/graph/graph.ts';

const RUNS = 5;
const TIERS = { words: 11_000, phones: 44_000 };
const [SMALL, LARGE] = [100_000, 1_000_000];
const LIMIT = { milliseconds: 1000, growth: 12 };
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

function timeOneRead(name: string, labels: number, format?: string): void {
  const [start, used] = [performance.now(), process.cpuUsage()];
  const { graphs } = readFile({ name, bytes: readFileSync(name) }, { format });
  const [elapsed, { user, system }] = [performance.now() - start, process.cpuUsage(used)];
  // Some formats add a turn or a word for each label.
  if ((graphs[0]?.graph.arcCount ?? 0) < labels) throw new Error(`${name} was misread`);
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
    report(format, process.execPath, again('read', path, TIERS.words + TIERS.phones));
  }
  const script = join(folder, 'read.praat');
  writeFileSync(script, 'stopwatch\nRead from file: "textgrid"\nwriteInfoLine: stopwatch * 1000\n');
  if (findProgram('praat')) report('textgrid, by Praat', 'praat', ['--no-pref-files', '--run', script]);
  rmSync(folder, { recursive: true });
}

function again(...words: (string | number)[]): string[] {
  return [
    ...process.execArgv,
    '--max-old-space-size=4096',
    ...process.argv.slice(1, 2),
    ...words.map(String),
  ];
}

/** One tier of the kind that the format is for, with two speakers who take turns of 20 labels. */
function fileOf({ id, roles }: Format, count: number): Uint8Array | string {
  const labels = Array.from({ length: count }, (_, at) => ({
    start: at / 4,
    end: (at + 1) / 4,
    text: LABELS[at % LABELS.length] ?? '',
    speaker: at % 40 < 20 ? 'A' : 'B',
  }));
  if (id === 'whisper') return JSON.stringify({ segments: labels });
  const builder = new GraphBuilder();
  const role = roles?.[0] ?? 'word';
  const level = builder.level({ name: role, kind: 'segment', role });
  // Regions that touch would be written as one.
  const gap = role === 'region' ? 0.125 : 0;
  for (const { start, end, text, speaker } of labels)
    builder.segment(level, start, end - gap, text, roles && { speaker });
  return writeFile(id, [{ recording: 'day', graph: builder.build() }]).bytes;
}

function measure({ id }: Format, path: string, labels: number, runs: number): number {
  const run = (task: string): string =>
    execFileSync(process.execPath, again(task, path, labels, id), { encoding: 'utf8', stdio: 'pipe' });
  run('write');
  // Elapsed time grows with the machine's load, and CPU time with the collector's threads.
  return Math.min(...Array.from({ length: runs }, () => run('read').split(' ').map(Number)).flat());
}

function everyFormat(wanted: readonly string[] | undefined): void {
  const folder = mkdtempSync(join(tmpdir(), 'tierline-bench-'));
  for (const format of formats.filter(({ id }) => wanted?.includes(id) ?? true)) {
    const [title, path] = [format.id.padEnd(12), join(folder, `day${format.extensions[0]}`)];
    if (!format.write && format.id !== 'whisper') {
      console.log(`${title} has no writer to make a file with`);
      continue;
    }
    let line = title;
    try {
      const small = measure(format, path, SMALL, 2);
      line += `${small.toFixed(0).padStart(6)} ms`;
      const growth = process.env.SMALL ? 0 : measure(format, path, LARGE, 1) / small;
      const met = small <= LIMIT.milliseconds && growth <= LIMIT.growth;
      if (growth) line += `; ten times the labels take ${growth.toFixed(1)} times as long`;
      if (!met) line += '  OVER THE LIMIT';
      if (!met) process.exitCode = 1;
    } catch (error) {
      line += `; FAILED: ${/^\w*Error: (?!Command).*/m.exec(String(error))?.[0] ?? 'out of memory?'}`;
      process.exitCode = 1;
    }
    console.log(line);
    rmSync(path, { force: true });
  }
  rmSync(folder, { recursive: true });
}

const [task, path = '', labels, id] = process.argv.slice(2);
const format = formats.find((one) => one.id === id);
if (task === 'read') timeOneRead(path, Number(labels), id);
else if (format) writeFileSync(path, fileOf(format, Number(labels)));
else {
  const wanted = process.env.FORMATS?.split(',');
  if (!wanted) compare();
  everyFormat(wanted);
}
