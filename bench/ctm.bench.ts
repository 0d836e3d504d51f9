// Reads a synthesised CTM of 500,000 lines, beside the plainest parser that one could write for it.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readFile } from '../src/formats/read.ts';

const LINES = 500_000;
const RUNS = 5;

/** Each gives the number of words that it read. */
const READERS: Record<string, (bytes: Uint8Array) => number> = {
  tierline: (bytes) =>
    readFile({ name: 'big.ctm', bytes }).graphs.reduce((count, { graph }) => count + graph.arcCount, 0),
  split: (bytes) =>
    new TextDecoder()
      .decode(bytes)
      .trimEnd()
      .split('\n')
      .map((line) => {
        const [file, channel, start, duration, word, confidence] = line.split(/\s+/);
        return { file, channel, start: Number(start), duration: Number(duration), word, confidence };
      }).length,
};

function synthesise(): string {
  let seed = 1;
  const random = (): number => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  let now = 0;
  return Array.from({ length: LINES }, (_, at) => {
    const start = at % 5000 === 0 ? 0 : now + (random() < 0.25 ? 0.2 : 0);
    const duration = Math.ceil(5 + random() * 45) / 100;
    now = start + duration;
    const word = `w${Math.floor(random() ** 4 * 20_000)}`;
    return `call${Math.floor(at / 5000)} A ${start.toFixed(2)} ${duration.toFixed(2)} ${word} ${random().toFixed(3)}\n`;
  }).join('');
}

function measure(name: string, path: string): void {
  const bytes = readFileSync(path);
  const [began, usage] = [performance.now(), process.cpuUsage()];
  if (READERS[name]?.(bytes) !== LINES) throw new Error(`${name} did not read every line`);
  const { user, system } = process.cpuUsage(usage);
  console.log((user + system) / 1000, performance.now() - began, process.resourceUsage().maxRSS / 1024);
}

/** A user reads a file once, so every run is a fresh process. */
function compare(): void {
  const folder = mkdtempSync(join(tmpdir(), 'tierline-bench-'));
  const path = join(folder, 'big.ctm');
  writeFileSync(path, synthesise());
  for (const name of Object.keys(READERS)) {
    const runs = Array.from({ length: RUNS }, () => {
      const run = spawnSync(process.execPath, [...process.execArgv, ...process.argv.slice(1), name, path]);
      if (run.status !== 0) throw new Error(String(run.stderr));
      return String(run.stdout).split(' ').map(Number);
    });
    const [cpu = NaN, time = NaN, memory = NaN] = runs.sort(([a = 0], [b = 0]) => a - b)[RUNS >> 1] ?? [];
    console.log(
      `${name}: ${cpu.toFixed(0)} ms of CPU, ${time.toFixed(0)} ms in all, process peak ${memory.toFixed(0)} MB`,
    );
  }
  rmSync(folder, { recursive: true });
}

const [reader, file] = process.argv.slice(2);
if (reader && file) measure(reader, file);
else compare();
