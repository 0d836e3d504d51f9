import { randomBytes } from 'node:crypto';
import {
  chmodSync,
  lstatSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { digestOf } from '../../formats/digest.ts';
import { SIDECAR_ENDING } from '../../formats/sidecar.ts';
import { MAX_BYTES, TOO_LARGE } from '../../formats/text/gunzip.ts';
import { causeOf } from '../failure.ts';
import { refuse } from './send-file.ts';
import { isWithin, type SharedFile } from './shared-files.ts';

/**
 * Writes the request's body to the file `name`, whole or not at all, and answers with its place in `files`.
 * The request must say what it replaces: `If-Match` with a digest, or `If-None-Match: *`.
 */
export async function receiveFile(
  request: IncomingMessage,
  response: ServerResponse,
  name: string,
  { roots, files }: { roots: readonly string[]; files: SharedFile[] },
): Promise<void> {
  const { 'if-match': match, 'if-none-match': none, 'content-length': length } = request.headers;
  if (match === undefined && none !== '*') return refuse(response, 428, 'Say what the file replaces');
  if (!(Number(length) <= MAX_BYTES)) return refuse(response, 413, TOO_LARGE);
  const body = Buffer.concat(await request.toArray());
  // Nothing waits from here on, so no other request comes between the checks and the write.
  const path = writablePath(name, roots);
  if (path === undefined) return refuse(response, 403, 'it lies outside the paths given to tierline');
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) return refuse(response, 403, 'it is not a file');
    if ((old && `"${digestOf(readFileSync(path))}"`) !== match)
      return refuse(response, 412, 'it has changed on disk');
    if (old && (old.mode & 0o222) === 0) return refuse(response, 403, 'it is read-only');
    replace(path, body, old?.mode);
  } catch (error) {
    return refuse(response, 500, causeOf(error));
  }
  const known = files.findIndex(({ facts }) => facts.name === name);
  const place = known < 0 ? files.length : known;
  files[place] = { path, facts: { inFolder: true, ...files[place]?.facts, name, size: body.length } };
  response.writeHead(200, { 'Content-Type': 'application/json' }).end(String(place));
}

/** The real path, if it lies unhidden in a given folder, or is a given file or a native file named after one. */
function writablePath(name: string, roots: readonly string[]): string | undefined {
  if (!isAbsolute(name) || name.split(/[/\\]/).includes('..')) return undefined;
  try {
    const beside = join(realpathSync.native(dirname(name)), basename(name));
    const path = lstatSync(beside, { throwIfNoEntry: false }) ? realpathSync.native(beside) : beside;
    const permits = (root: string): boolean =>
      isWithin(root, path)
        ? !relative(root, path)
            .split(sep)
            .some((step) => step.startsWith('.'))
        : statSync(root).isFile() &&
          dirname(path) === dirname(root) &&
          path.startsWith(root.replace(/(?<=[^/\\])\.[^./\\]*$/, '') + '.') &&
          path.endsWith(SIDECAR_ENDING);
    return roots.some(permits) ? path : undefined;
  } catch {
    return undefined;
  }
}

function replace(path: string, content: Uint8Array, mode: number | undefined): void {
  const draft = join(dirname(path), `.tierline-${randomBytes(8).toString('hex')}.tmp`);
  try {
    writeFileSync(draft, content, { flag: 'wx', flush: true });
    if (mode !== undefined) chmodSync(draft, mode);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
