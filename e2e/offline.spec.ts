import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, extname, join } from 'node:path';
import type { Page } from '@playwright/test';
import { writeServiceWorker } from '../scripts/site-plugins.ts';
import { test } from './profile.ts';
import { COMMAND, serve } from './serve.ts';
import { clickAt, labels, press } from './signal-view.ts';
import { chooseCommand, expect, exportAs, openFiles, textFile, waitUntilSaved } from './support.ts';

test.use({ serviceWorkers: 'allow' });
test.skip(Boolean(process.env.TIERLINE_URL), 'only a build has a service worker');

const SITE = join(dirname(COMMAND), '../site');
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** A static host that has the site under a sub-path. */
async function host(folder: string) {
  const server = createServer((request, response) => {
    try {
      const path = /^\/deep\/down\/([^?]*)/.exec(request.url!)![1] || 'index.html';
      const body = readFileSync(join(folder, path));
      response
        .writeHead(200, { 'Content-Type': TYPES[extname(path)] ?? 'text/plain', 'Cache-Control': 'no-store' })
        .end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/deep/down/`;
  return { url, stop: () => server.close().closeAllConnections() };
}

const untilKept = (page: Page) =>
  expect
    .poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state), { timeout: 45_000 })
    .toBe('activated');

const cached = (page: Page) =>
  page.evaluate(async () => {
    const lists = (await caches.keys()).map(async (name) => (await caches.open(name)).keys());
    return (await Promise.all(lists)).flat().map(({ url }) => url);
  });

test('after one visit it installs, and a tour works offline, with no other host and no breach of policy', async ({
  page: first,
  profile,
}) => {
  test.slow();
  const site = await host(SITE);
  await first.goto(site.url);
  await untilKept(first);
  const session = await first.context().newCDPSession(first);
  expect((await session.send('Page.getInstallabilityErrors')).installabilityErrors).toEqual([]);
  await first.context().close();
  site.stop();

  const page = await profile.launch();
  const [strays, faults]: string[][] = [[], []];
  page.context().on('request', (request) => {
    if (!request.url().startsWith(site.url) && !/^(blob|data):/.test(request.url()))
      strays.push(request.url());
  });
  page.on('websocket', (socket) => strays.push(socket.url()));
  page.on('response', (response) => response.ok() || faults.push(response.url()));
  await page.exposeFunction('breach', (what: string) => faults.push(what));
  await page.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) =>
      window.breach(`${event.effectiveDirective} ${event.blockedURI}`),
    ),
  );
  await page.goto(site.url);
  await page.getByRole('button', { name: 'Open the demo' }).click();
  await expect(page.getByRole('button', { name: /^Play or stop/ })).toBeEnabled();
  await waitUntilSaved(page);
  expect((await exportAs(page, 'textgrid')).text).toContain('IntervalTier');
  for (const view of ['Transcript', 'Hierarchy', 'Compare', 'Search']) {
    await page.getByRole('group', { name: 'Views' }).getByRole('button', { name: view }).click();
    await expect(page.getByRole('region', { name: view, exact: true })).toBeVisible();
  }
  await page.getByRole('combobox', { name: 'Query' }).fill('word =~ .*');
  await press(page, 'Enter');
  await expect(page.getByRole('status', { name: 'Hit count' })).toContainText(/\d+ hits/);
  await chooseCommand(page, 'Pitch');
  await expect(page.getByRole('img', { name: 'Track Pitch' })).toHaveAttribute('aria-busy', 'false');
  for (const dialog of ['Earlier versions', 'Plugins']) {
    await chooseCommand(page, dialog);
    await page.getByRole('dialog', { name: dialog }).getByRole('button', { name: 'Close' }).first().click();
  }
  await openFiles(
    page,
    textFile(
      'words.ctm',
      ['um', 'we', 'we', 'should', 'go'].map((word, at) => `words 1 ${at / 4} 0.25 ${word}\n`).join(''),
    ),
  );
  await expect(page).toHaveTitle(/^words/);
  await chooseCommand(page, 'Propose SUs, edits and fillers');
  await page.getByRole('dialog').getByRole('button', { name: 'Propose' }).click();
  await expect(page.getByRole('group', { name: 'Review of proposals' })).toContainText('made by a model', {
    timeout: 40_000,
  });
  await expect(page.getByRole('alert')).toHaveCount(0);
  expect({ strays, faults }).toEqual({ strays: [], faults: [] });

  // The policy is in force, and a breach would have been seen.
  await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
    setTimeout('window.ran = true');
  });
  await expect.poll(() => faults).toEqual(['script-src-elem inline', 'script-src eval']);
});

test('an update leaves an open tab and its typing alone, and a reload brings it', async ({ page }, info) => {
  const folder = info.outputPath('site');
  cpSync(SITE, folder, { recursive: true });
  const site = await host(folder);
  await page.goto(site.url);
  await openFiles(page, textFile('talk.ctm', 'talk 1 0 1 hello\n'));
  await untilKept(page);
  await clickAt(page, 'word', 0.5);
  await page.keyboard.type('half');

  // In the next release, every script has another name.
  const scripts = readdirSync(join(folder, 'assets')).filter((name) => name.endsWith('.js'));
  const renamed = (text: string) => scripts.reduce((all, name) => all.replaceAll(name, `next-${name}`), text);
  for (const path of ['index.html', ...scripts.map((name) => `assets/${name}`)]) {
    writeFileSync(join(folder, path), renamed(readFileSync(join(folder, path), 'utf8')));
    renameSync(join(folder, path), join(folder, renamed(path)));
  }
  await writeServiceWorker(folder);
  const registration = await page.evaluateHandle(async () => (await navigator.serviceWorker.ready).update());
  await expect
    .poll(() => registration.evaluate(({ waiting }) => waiting?.state), { timeout: 45_000 })
    .toBe('installed');

  await page.keyboard.type('way\n');
  expect((await exportAs(page, 'ctm')).text).toContain('halfway');
  await waitUntilSaved(page);
  const entry = page.locator('script[type=module]');
  await expect(entry).not.toHaveAttribute('src', /next-/);
  site.stop();
  await page.reload();
  await expect(entry).toHaveAttribute('src', /next-/);
  await expect(labels(page, 'word')).toHaveText([/^halfway/]);
});

test('the local server’s files and token are never cached, and its page comes before a kept one', async ({
  page,
}, info) => {
  const file = info.outputPath('talk.ctm');
  writeFileSync(file, 'talk 1 0 1 hello\n');
  const server = await serve(file, '--port', '0');
  try {
    await page.goto(server.url.href);
    await untilKept(page);
    await page.evaluate(async () =>
      (await caches.open((await caches.keys())[0])).put('./', new Response('an old release')),
    );
    await page.reload();
    await expect(page.getByText('Already open')).toBeVisible();
    const addresses = await cached(page);
    expect(addresses.length).toBeGreaterThan(20);
    expect(addresses.filter((address) => /\/api\/|token|talk/.test(address))).toEqual([]);
  } finally {
    await server.stop();
  }
});
