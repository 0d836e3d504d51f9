import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ServedPlugin } from '../../corpus/served.ts';
import { type ServerOptions, startServer } from './server.ts';
import { findFiles } from './shared-files.ts';

/** Browser storage belongs to an address, so the port must be the same from run to run. */
const USUAL_PORT = 8437;
const PORTS_TRIED = 20;

const warn = (text: string): void => void process.stderr.write(`${text}\n`);
const codeOf = (error: unknown): unknown =>
  error instanceof Error && 'code' in error ? error.code : undefined;

/** Serves the app until the process is ended. Bad input is told on standard error, with exit status 1. */
export async function launch(
  paths: readonly string[],
  options: { port?: number; open: boolean; plugins?: readonly ServedPlugin[] },
): Promise<void> {
  try {
    const missing = paths.find((path) => !existsSync(path));
    if (missing !== undefined) throw new Error(`${missing}: no such file or folder`);
    const files = findFiles(paths, warn);
    if (paths.length > 0 && files.length === 0) warn(`${paths.join(', ')}: there are no files to open`);
    const url = await listen({ files, roots: paths, plugins: options.plugins }, options.port);
    process.stdout.write(`${url}\n`);
    warn('Tierline is running at that address. Press Ctrl+C to stop.');
    if (options.open) openBrowser(url);
  } catch (error) {
    warn(error instanceof Error ? error.message : String(error));
    process.exitCode = 1;
  }
}

async function listen(
  shared: Omit<ServerOptions, 'site' | 'port'>,
  asked: number | undefined,
): Promise<string> {
  const site = findSite();
  const ports =
    asked === undefined ? Array.from({ length: PORTS_TRIED }, (_, step) => USUAL_PORT + step) : [asked];
  for (const port of ports) {
    try {
      const { url } = await startServer({ ...shared, site, port });
      if (port !== ports[0])
        warn(
          `Port ${USUAL_PORT} is in use. Work saved in the browser under that port does not show under ${port}.`,
        );
      return url;
    } catch (error) {
      if (codeOf(error) !== 'EADDRINUSE') throw error;
    }
  }
  throw new Error(`Port ${ports[0]} is in use. Choose another with --port.`);
}

/** Beside the built command or, when this runs from source, in dist. */
function findSite(): string {
  const site = ['../site', '../../../dist/site']
    .map((path) => fileURLToPath(new URL(path, import.meta.url)))
    .find((folder) => existsSync(join(folder, 'index.html')));
  if (!site) throw new Error('The site has not been built. Run: npm run build');
  return site;
}

function openBrowser(url: string): void {
  const program =
    process.platform === 'darwin' ? 'open' : process.platform === 'win32' ? 'rundll32' : 'xdg-open';
  const args = process.platform === 'win32' ? ['url.dll,FileProtocolHandler', url] : [url];
  spawn(program, args, { stdio: 'ignore', detached: true })
    .on('error', () => warn('No browser could be started; open the address yourself.'))
    .unref();
}
