// Installs the last commit in empty folders, from a tarball and from its git URL, and uses it there as a user would.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { examplesIn } from './doc-examples.ts';

const root = fileURLToPath(new URL('..', import.meta.url));
const home = mkdtempSync(join(tmpdir(), 'tierline-package-'));
const clone = join(home, 'clone');
// What `npm run` says of this checkout must not reach the npm that runs elsewhere.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|command|config_local_prefix)|INIT_CWD)/.test(name),
  ),
);

async function run(cwd: string, program: string, ...words: string[]): Promise<string> {
  return (await promisify(execFile)(program, words, { cwd, env })).stdout;
}

async function tarball(): Promise<string> {
  await run(home, 'git', 'clone', '--quiet', root, clone);
  symlinkSync(join(root, 'node_modules'), join(clone, 'node_modules'));
  // npm would replace the packages behind that link if they were not those of the commit.
  writeFileSync(join(clone, 'scripts/install.mjs'), '');
  return join(home, (await run(clone, 'npm', 'pack', '--silent', '--pack-destination', home)).trim());
}

async function check(name: string, source: string | Promise<string>): Promise<void> {
  const folder = join(home, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', await source);
  await checkCommand(folder);
  await checkLibrary(folder);
  console.log(`${name}: serves, scores and converts; the library runs and has its types`);
}

async function checkCommand(folder: string): Promise<void> {
  const command = join(folder, 'node_modules/.bin/tierline');
  writeFileSync(join(folder, 'ref.rttm'), 'SPEAKER call 1 0 4 <NA> <NA> ann <NA> <NA>\n');
  writeFileSync(join(folder, 'sys.rttm'), 'SPEAKER call 1 0 3 <NA> <NA> one <NA> <NA>\n');
  const scored = await run(
    folder,
    command,
    'score',
    'der',
    '--ref',
    'ref.rttm',
    '--hyp',
    'sys.rttm',
    '--json',
  );
  assert.equal(JSON.parse(scored).overall.errorRate, 25);
  writeFileSync(join(folder, 'call.wms'), '#words-ms\n500 250 hello\n');
  const plugin = 'node_modules/tierline/examples/word-list.js';
  await run(folder, command, 'convert', '--plugin', plugin, 'call.wms', 'call.TextGrid');
  assert.match(readFileSync(join(folder, 'call.TextGrid'), 'utf8'), /xmax = 0\.75\s+text = "hello"/);

  const server = spawn(command, ['--no-open', '--port', '0'], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  try {
    const [line] = await once(server.stdout, 'data', { signal: AbortSignal.timeout(60_000) });
    const url = String(line).trim();
    const script = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text())?.[1];
    assert.ok(script, 'the page names its script');
    for (const path of [script, 'demo/index.json'])
      assert.equal((await fetch(new URL(path, url))).status, 200, path);
  } finally {
    server.kill();
  }
}

async function checkLibrary(folder: string): Promise<void> {
  const { program, output } = examplesIn(join(folder, 'node_modules/tierline/docs/library.md'));
  // The last line fails to compile if the types have decayed to `any`.
  const typed = `${program}\n// @ts-expect-error\nexport const wrong = () => score('der', [], [], { colar: 1 });\n`;
  writeFileSync(join(folder, 'examples.ts'), typed);
  writeFileSync(join(folder, 'console.d.ts'), 'declare const console: { log(...values: unknown[]): void };');
  const tsc = [
    join(root, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--target',
    'es2023',
    'examples.ts',
  ];
  await run(folder, 'node', ...tsc, '--module', 'nodenext', '--lib', 'es2023', 'console.d.ts');
  await run(folder, 'node', ...tsc, '--module', 'esnext', '--moduleResolution', 'bundler', '--noEmit');
  assert.equal(await run(folder, 'node', 'examples.js'), output);
}

const checks = [check('tarball', tarball()), check('git', `git+${pathToFileURL(root).href}`)];
for (const result of await Promise.allSettled(checks)) {
  if (result.status === 'fulfilled') continue;
  console.error(result.reason);
  process.exitCode = 1;
}
rmSync(home, { recursive: true });
