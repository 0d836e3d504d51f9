import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { afterAll, beforeAll } from 'vitest';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

/**
 * Builds the `tierline` command for the tests of one file. The function that it returns makes a new folder
 * with the files given, in which to run it.
 *
 * @example
 * const folderWith = useCommand();
 * test('...', () => expect(folderWith({ 'a.ctm': text }).run('validate', 'a.ctm').status).toBe(0));
 */
export function useCommand() {
  const home = mkdtempSync(join(tmpdir(), 'tierline-command-'));
  const main = join(home, 'cli', 'main.js');
  beforeAll(async () => {
    const configFile = join(ROOT, 'vite.cli.config.ts');
    await build({ root: ROOT, configFile, logLevel: 'error', build: { outDir: dirname(main) } });
  }, 120_000);
  afterAll(() => rmSync(home, { recursive: true }));

  return (files: Record<string, string | Uint8Array> = {}) => {
    const cwd = mkdtempSync(join(home, 'case-'));
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), content);
    }
    const pipe = (input: string | Uint8Array, ...words: string[]) =>
      spawnSync(process.execPath, [main, ...words], { cwd, input, encoding: 'utf8' });
    return {
      cwd,
      main,
      pipe,
      run: (...words: string[]) => pipe('', ...words),
      bytes: (name: string) => readFileSync(join(cwd, name)),
      text: (name: string) => readFileSync(join(cwd, name), 'utf8'),
      list: (folder = '.') => readdirSync(join(cwd, folder)).sort(),
    };
  };
}
