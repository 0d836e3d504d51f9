/** What the build adds to the site: its content security policy and its service worker. */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Plugin, transformWithOxc } from 'vite';
import { CONTENT_POLICY } from '../src/corpus/content-policy.ts';

const SOURCE = fileURLToPath(new URL('../src/workers/service.ts', import.meta.url));
const NOT_LISTED = /^(index\.html|service-worker\.js)$|(^|\/)\.|\.(map|woff)$/;

const digestOf = (content: string | Buffer): string => createHash('sha256').update(content).digest('base64');

export function contentPolicy(): Plugin {
  const attrs = { 'http-equiv': 'Content-Security-Policy', content: CONTENT_POLICY };
  return {
    name: 'content-policy',
    // The tag governs what follows it. That is the app, but not the inline script that `vite` puts first for hot reloading.
    transformIndexHtml: { order: 'pre', handler: () => [{ tag: 'meta', attrs, injectTo: 'head' }] },
  };
}

/** Writes the service worker for the site in `folder`, as it stands. */
export async function writeServiceWorker(folder: string): Promise<void> {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll(sep, '/'))
    .filter((path) => !NOT_LISTED.test(path) && statSync(join(folder, path)).isFile())
    .sort();
  const files = Object.fromEntries(
    paths.map((path) => [path, `sha256-${digestOf(readFileSync(join(folder, path)))}`]),
  );
  const page = readFileSync(join(folder, 'index.html'), 'utf8');
  const entry = /<script[^>]* src="\.\/([^"]+)"/.exec(page)?.[1];
  if (!entry) throw new Error('index.html names no script');
  const release = { id: digestOf(page + JSON.stringify(files)), entry, files };
  const { code } = await transformWithOxc(readFileSync(SOURCE, 'utf8'), SOURCE);
  // Firefox has no module service workers.
  const script = code.replace(/^export \{\};$/m, '');
  writeFileSync(join(folder, 'service-worker.js'), `const RELEASE = ${JSON.stringify(release)};\n${script}`);
}

export function serviceWorker(): Plugin {
  return {
    name: 'service-worker',
    apply: 'build',
    writeBundle: ({ dir }) => (dir ? writeServiceWorker(dir) : undefined),
  };
}
