// Runs bench/NAME.bench.ts for each name given, or all of them, each in a process of its own.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';

const ENDING = '.bench.ts';
const known = (existsSync('bench') ? readdirSync('bench') : [])
  .filter((file) => file.endsWith(ENDING))
  .map((file) => file.slice(0, -ENDING.length))
  .sort();
const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`No benchmark is called ${unknown.join(' or ')}. There are: ${known.join(', ')}`);
  process.exit(2);
}

for (const name of asked.length > 0 ? asked : known) {
  console.log(`\n${name}`);
  const run = spawnSync(process.execPath, ['--import', 'tsx', `bench/${name}${ENDING}`], {
    stdio: 'inherit',
  });
  if (run.status !== 0) process.exitCode = 1;
}
