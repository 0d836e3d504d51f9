import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Runs a Praat script and gives what it printed. */
export function runPraat(script: string): string {
  const folder = mkdtempSync(join(tmpdir(), 'tierline-praat-'));
  try {
    writeFileSync(join(folder, 'script.praat'), script);
    const words = ['--no-pref-files', '--run', join(folder, 'script.praat')];
    return execFileSync('praat', words, { encoding: 'utf8', maxBuffer: 1 << 28 });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
