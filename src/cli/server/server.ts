import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { realpath } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import { CONTENT_POLICY } from '../../corpus/content-policy.ts';
import { FILES_PATH, PLUGINS_PATH, type ServedPlugin } from '../../corpus/served.ts';
import { receiveFile } from './receive-file.ts';
import { refuse, sendFile } from './send-file.ts';
import { isWithin, type SharedFile } from './shared-files.ts';

const LOOPBACK = '127.0.0.1';
const BYTES = 'application/octet-stream';
const TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript'],
  ['.css', 'text/css'],
  ['.json', 'application/json'],
  ['.webmanifest', 'application/manifest+json'],
  ['.wasm', 'application/wasm'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.woff2', 'font/woff2'],
]);

export interface ServerOptions {
  /** The folder of the built site. */
  readonly site: string;
  /** Grows as files are written. */
  readonly files: SharedFile[];
  /** The paths that were given, within which files may be written. */
  readonly roots: readonly string[];
  /** Those that the user named, for the page to run. */
  readonly plugins?: readonly ServedPlugin[];
  /** 0 takes any free port. */
  readonly port: number;
}

/** Serves the site and, to whoever has this run's token, the files. `url` carries the token if there are any. */
export async function startServer(options: ServerOptions): Promise<{ server: Server; url: string }> {
  const token = randomBytes(16).toString('hex');
  const site = await realpath(options.site);
  const roots = await Promise.all(options.roots.map((root) => realpath(root)));
  const server = createServer((request, response) => {
    respond(request, response, { ...options, site, roots }, token).catch(() => {
      if (response.headersSent) response.destroy();
      else refuse(response, 404, 'Not found');
    });
  });
  await once(server.listen(options.port, LOOPBACK), 'listening');
  const address = server.address();
  const port = typeof address === 'object' ? address?.port : options.port;
  const needsToken = options.files.length > 0 || Boolean(options.plugins?.length);
  return { server, url: `http://${LOOPBACK}:${port}/${needsToken ? `?token=${token}` : ''}` };
}

async function respond(
  request: IncomingMessage,
  response: ServerResponse,
  { site, files, roots, plugins = [] }: ServerOptions,
  token: string,
): Promise<void> {
  response.setHeader('X-Content-Type-Options', 'nosniff');
  response.setHeader('Content-Security-Policy', CONTENT_POLICY);
  response.setHeader('Referrer-Policy', 'no-referrer');
  response.setHeader('Cross-Origin-Resource-Policy', 'same-origin');
  response.setHeader('Cache-Control', 'no-store');
  if (!isFromOwnPage(request)) return refuse(response, 403, 'Only the page served here may ask');
  const url = new URL(request.url ?? '/', 'http://host');
  const route = decodeURIComponent(url.pathname).slice(1);
  const writes = request.method === 'PUT' && route === FILES_PATH;
  if (!writes && request.method !== 'GET' && request.method !== 'HEAD')
    return refuse(response, 405, 'Only reading is allowed here');

  if (route !== PLUGINS_PATH && route !== FILES_PATH && !route.startsWith(`${FILES_PATH}/`)) {
    const path = await realpath(join(site, route || 'index.html'));
    if (!isWithin(site, path)) return refuse(response, 404, 'Not found');
    // These names change with their content.
    if (route.startsWith('assets/')) response.setHeader('Cache-Control', 'max-age=31536000, immutable');
    return sendFile(request, response, path, TYPES.get(extname(path)) ?? BYTES);
  }

  if (!isSame(request.headers.authorization ?? '', `Bearer ${token}`))
    return refuse(response, 401, 'The token of this run is needed');
  if (writes) return receiveFile(request, response, url.searchParams.get('name') ?? '', { roots, files });
  if (route === FILES_PATH || route === PLUGINS_PATH) {
    response
      .writeHead(200, { 'Content-Type': 'application/json' })
      .end(JSON.stringify(route === PLUGINS_PATH ? plugins : files.map(({ facts }) => facts)));
    return;
  }
  // Files are read by number, so only those listed can be reached.
  const place = route.slice(FILES_PATH.length + 1);
  const file = /^\d+$/.test(place) ? files[Number(place)] : undefined;
  if (!file || (await realpath(file.path)) !== file.path) return refuse(response, 404, 'Not found');
  return sendFile(request, response, file.path, BYTES);
}

/** Keeps out other sites, those that point a name of their own at this address included. A tunnel may change the port. */
function isFromOwnPage({ headers: { host = '', origin } }: IncomingMessage): boolean {
  return (
    /^(127\.0\.0\.1|localhost)(:\d+)?$/.test(host) && (origin === undefined || origin === `http://${host}`)
  );
}

function isSame(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}
