import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SHARED_DATA = fileURLToPath(new URL('../../shared/data', import.meta.url));

/** A path under the public test data that lies beside the checkout. */
export function sharedPath(...parts: string[]): string {
  return join(SHARED_DATA, ...parts);
}

export function findProgram(name: string): string | undefined {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

/**
 * Whether a test must be skipped for want of `'shared'` (the public test data) or of a program on PATH.
 * It says what is missing, and throws instead where TIERLINE_NO_SKIP is set.
 *
 * @example
 * describe.skipIf(lacks('shared', 'praat'))('TextGrid', () => { ... });
 */
export function lacks(...needs: string[]): boolean {
  const missing = needs
    .filter((need) => (need === 'shared' ? !existsSync(SHARED_DATA) : !findProgram(need)))
    .map((need) => (need === 'shared' ? '../shared/data' : need));
  if (missing.length === 0) return false;
  const message = `this machine lacks ${missing.join(' and ')}`;
  if (process.env.TIERLINE_NO_SKIP) throw new Error(`A test may not be skipped here, but ${message}`);
  process.stderr.write(`SKIPPED: ${message}\n`);
  return true;
}
