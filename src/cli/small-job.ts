import { statSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';

const SMALL_BYTES = 4e6;

/**
 * For work that grows no faster than its inputs. Where they are small, it ends before V8 has earned back what it spends
 * on more room for new objects, on helper threads and on inlining, so these are switched off.
 */
export function hurryIfSmall(paths: readonly string[]): void {
  // V8 makes no promise about its flags, so they are set only where they are known to exist.
  if (!/^2[02]\./.test(process.versions.node)) return;
  if (paths.reduce((bytes, path) => bytes + sizeOf(path), 0) < SMALL_BYTES)
    setFlagsFromString('--semi-space-growth-factor=1 --no-parallel-scavenge --no-turbo-inlining');
}

function sizeOf(path: string): number {
  try {
    const status = statSync(path);
    return status.isFile() ? status.size : Infinity;
  } catch {
    return Infinity;
  }
}
