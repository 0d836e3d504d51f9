import { existsSync, readFileSync } from 'node:fs';
import { type BrowserContext, chromium, type Page } from '@playwright/test';
import { test as base, expect } from './support.ts';

interface Profile {
  /** Starts a browser on the test's own profile folder, and gives its blank page. */
  launch(): Promise<Page>;
  /** Ends that browser and all its processes at once, as a crash would. */
  kill(): Promise<void>;
}

/** Playwright starts the browser in a process group of its own, but on Debian a wrapper script may lead it. */
function groupOf(pid: number): number {
  const status = `/proc/${pid}/stat`;
  return existsSync(status) ? Number(readFileSync(status, 'utf8').split(') ').at(-1)!.split(' ')[2]) : pid;
}

/** Tests whose browser keeps its storage on disk. `page` is its first page. */
export const test = base.extend<{ profile: Profile }>({
  profile: async ({ launchOptions, baseURL, viewport, serviceWorkers }, use, info) => {
    const errors: string[] = [];
    let running: { context: BrowserContext; pid: number } | undefined;
    await use({
      async launch() {
        const options = { ...launchOptions, baseURL, viewport, serviceWorkers };
        const context = await chromium.launchPersistentContext(info.outputPath('profile'), options);
        context.on('weberror', (event) => errors.push(String(event.error().stack)));
        const session = await context.browser()!.newBrowserCDPSession();
        const { processInfo } = await session.send('SystemInfo.getProcessInfo');
        running = { context, pid: processInfo.find(({ type }) => type === 'browser')!.id };
        return context.pages()[0];
      },
      async kill() {
        const { context, pid } = running!;
        running = undefined;
        const closed = new Promise((resolve) => context.once('close', resolve));
        process.kill(process.platform === 'win32' ? pid : -groupOf(pid), 'SIGKILL');
        await closed;
      },
    });
    await running?.context.close();
    expect(errors, 'uncaught errors in the page').toEqual([]);
  },
  page: async ({ profile }, use) => use(await profile.launch()),
});
