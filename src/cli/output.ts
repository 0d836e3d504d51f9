import { chmodSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { causeOf, Failure } from './failure.ts';

/** Writes a file whole or not at all, making its folder if need be. `-` is standard output. */
export function writeOutput(path: string, content: Uint8Array | string): void {
  if (path === '-') return void process.stdout.write(content);
  let draft: string | undefined;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced, and a link should go on pointing where it did.
    if (existing && !existing.isFile()) return writeFileSync(path, content);
    const target = existing ? realpathSync(path) : path;
    mkdirSync(dirname(target), { recursive: true });
    draft = join(dirname(target), `.tierline-${process.pid}.tmp`);
    writeFileSync(draft, content);
    if (existing) chmodSync(draft, existing.mode);
    renameSync(draft, target);
  } catch (error) {
    if (draft) rmSync(draft, { force: true });
    throw new Failure(`${path}: ${causeOf(error)}`);
  }
}
