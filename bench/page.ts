// The built app in a real browser, for benchmarks that time what a user sees.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type BrowserContext, chromium, type Page } from '@playwright/test';
import { findBrowser } from '../scripts/browser.ts';

export const CLI = process.env.TIERLINE_CLI ?? 'dist/cli/main.js';

/** Runs `use` with a folder that is removed afterwards. */
export async function inScratchFolder(use: (folder: string) => Promise<void> | void): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'tierline-bench-'));
  try {
    await use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Opens the app in a new profile on disk, as a user's browser has. */
export async function inBrowser(use: (page: Page) => Promise<void>): Promise<void> {
  const server = spawn(process.execPath, [CLI, '--no-open', '--port', '0']);
  const [address] = await once(server.stdout, 'data');
  await inScratchFolder(async (profile) => {
    const options = { executablePath: findBrowser(), viewport: { width: 1440, height: 900 } };
    // Fetching the site for use offline would disturb the first seconds of a measurement.
    const context = await chromium.launchPersistentContext(profile, { ...options, serviceWorkers: 'block' });
    try {
      const page = context.pages()[0] ?? (await context.newPage());
      page.setDefaultTimeout(300_000);
      // The loader of this script wraps named functions in a call that the page lacks.
      await page.addInitScript('window.__name = (value) => value');
      await page.goto(String(address).trim());
      await page.getByRole('button', { name: 'Open the demo' }).waitFor();
      await use(page);
    } finally {
      await context.close();
      server.kill();
    }
  });
}

/** Chooses files, and gives the milliseconds until `selector` has been painted. */
export async function timeOpening(page: Page, paths: string[], selector: string): Promise<number> {
  const began = performance.now();
  await page.locator('input[type=file][multiple]').first().setInputFiles(paths);
  await page.waitForFunction((wanted) => document.querySelector(wanted), selector);
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  return performance.now() - began;
}

/** One event: its constructor's name, its type and its fields. Or some text, typed into the focused field. */
export type Step = readonly ['WheelEvent' | 'PointerEvent' | 'KeyboardEvent' | 'text', string, object];

/** Sends each event at the start of a frame, and gives the milliseconds until that frame was painted. */
export function timeSteps(page: Page, selector: string, steps: readonly Step[]): Promise<number[]> {
  return page.evaluate(
    async ([wanted, events]) => {
      const times: number[] = [];
      for (const [kind, type, fields] of events) {
        await new Promise((done) => setTimeout(done, 30));
        await new Promise(requestAnimationFrame);
        const began = performance.now();
        if (kind === 'text') document.execCommand('insertText', false, type);
        else
          document
            .querySelector(wanted)
            ?.dispatchEvent(new window[kind](type, { bubbles: true, cancelable: true, ...fields }));
        const { port1, port2 } = new MessageChannel();
        await new Promise((done) => {
          port1.onmessage = done;
          port2.postMessage(0);
        });
        times.push(performance.now() - began);
      }
      return times;
    },
    [selector, steps] as const,
  );
}

export function summary(times: readonly number[]): string {
  const sorted = times.toSorted((a, b) => a - b);
  return `median ${sorted[sorted.length >> 1]?.toFixed(1)} ms, worst ${sorted.at(-1)?.toFixed(1)} ms`;
}

/** The most memory that the tab's process, workers included, has held. Linux only. */
export async function tabPeakMegabytes(context: BrowserContext): Promise<number> {
  const devtools = await context.browser()?.newBrowserCDPSession();
  const processes = (await devtools?.send('SystemInfo.getProcessInfo'))?.processInfo ?? [];
  const peaks = processes
    .filter(({ type }) => type === 'renderer')
    .map(({ id }) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1]));
  return Math.round(Math.max(...peaks) / 1024);
}
