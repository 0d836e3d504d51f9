/**
 * The service worker, which keeps the site for use offline. The build puts `RELEASE` before it (scripts/site-plugins.ts).
 *
 * The network comes first for all but the files named by their content, so a reload always brings the newest release.
 * A new service worker waits until every tab has closed, so until then each release's files stay for its tabs.
 */
declare const RELEASE: {
  readonly id: string;
  /** The page's script. */
  readonly entry: string;
  /** Each file but the page, with its integrity. */
  readonly files: Readonly<Record<string, string>>;
};

interface Lifecycle {
  waitUntil(work: Promise<unknown>): void;
}

/** TypeScript cannot load its service worker types beside the DOM's. */
declare const self: {
  readonly registration: { readonly scope: string };
  readonly clients: { claim(): Promise<void> };
  addEventListener(type: 'install' | 'activate', listener: (event: Lifecycle) => void): void;
  addEventListener(
    type: 'fetch',
    listener: (event: { readonly request: Request; respondWith(answer: Promise<Response>): void }) => void,
  ): void;
};

const HOME = self.registration.scope;
/** Copies of the site under other paths share the origin's caches. */
const PREFIX = `tierline ${HOME} `;
const CACHE = PREFIX + RELEASE.id;
const PATIENCE_MS = 5000;

self.addEventListener('install', (event) => event.waitUntil(keepRelease()));
self.addEventListener('activate', (event) => event.waitUntil(takeOver()));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  const address = request.url.replace(/[?#].*/s, '');
  if (request.method !== 'GET' || !address.startsWith(HOME)) return;
  const path = address.slice(HOME.length);
  if (path === '' || path === 'index.html') event.respondWith(freshOrKept(request, HOME));
  else if (path.startsWith('assets/'))
    event.respondWith(kept(address).then((copy) => copy ?? fetch(request)));
  else if (Object.hasOwn(RELEASE.files, path)) event.respondWith(freshOrKept(request, address));
});

/** Nothing else is ever cached, so no user's file or token can be. */
async function keepRelease(): Promise<void> {
  const cache = await caches.open(CACHE);
  // One at a time, to leave the connection to the page.
  for (const [path, integrity] of Object.entries(RELEASE.files))
    if (!(await cache.match(HOME + path)))
      await cache.add(new Request(HOME + path, { integrity, cache: 'no-cache' }));
  // The page comes last, so that it is never found without its files.
  const page = await fetch(HOME, { cache: 'no-cache' });
  if (!(await page.clone().text()).includes(RELEASE.entry)) throw new Error('The site changed meanwhile');
  await cache.put(HOME, page);
}

async function takeOver(): Promise<void> {
  const names = await releases();
  // A newer release may be installing already.
  for (const name of names.slice(names.indexOf(CACHE) + 1)) await caches.delete(name);
  await self.clients.claim();
}

/** The newest first. */
async function releases(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(PREFIX)).reverse();
}

async function kept(address: string): Promise<Response | undefined> {
  for (const cacheName of await releases().catch(() => [])) {
    const copy = await caches.match(address, { cacheName, ignoreVary: true });
    if (copy) return copy;
  }
  return undefined;
}

async function freshOrKept(request: Request, address: string): Promise<Response> {
  const fresh = fetch(request, { cache: 'no-cache' });
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  const answer = await Promise.race([fresh.catch(() => undefined), late]);
  return answer && answer.status < 500 ? answer : ((await kept(address)) ?? fresh);
}

export {};
