/** Playwright cannot drive a stock Firefox, so puppeteer does, over WebDriver BiDi. */
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from '@playwright/test';
import { launch } from 'puppeteer-core';
import { findProgram, lacks } from '../conformance/needs.ts';

/** No updates and no traffic of Firefox's own. The page is reached by its number, so no name need resolve. */
const QUIET = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.update.disabledForTesting': true,
  'app.normandy.enabled': false,
  'extensions.update.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'browser.region.update.enabled': false,
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
};

test('in Firefox, a recording is opened, labelled, reloaded and exported', async ({ baseURL }, info) => {
  test.skip(lacks('firefox-esr'), 'it needs firefox-esr');
  test.slow();
  const downloads = info.outputPath('downloads');
  mkdirSync(downloads, { recursive: true });
  // Each launch makes a new profile.
  const browser = await launch({
    browser: 'firefox',
    executablePath: findProgram('firefox-esr'),
    defaultViewport: { width: 1440, height: 900 },
    extraPrefsFirefox: { ...QUIET, 'browser.download.folderList': 2, 'browser.download.dir': downloads },
  });
  try {
    const page = await browser.newPage();
    const errors: unknown[] = [];
    page.on('pageerror', (error) => errors.push(error));
    const textOf = (selector: string) =>
      page.$$eval(selector, (found) => found.map(({ textContent }) => textContent).join('|'));
    const words = () => textOf('[aria-label="word labels in view"] li');
    const withControl = async (key: 'e' | 'g') => {
      await page.keyboard.down('Control');
      await page.keyboard.press(key);
      await page.keyboard.up('Control');
      await page.waitForSelector('[role=dialog]');
    };
    const hasSpectrogram = () =>
      page.waitForFunction(() => {
        const canvas = document.querySelector<HTMLCanvasElement>(
          'canvas[aria-label=Spectrogram], [aria-label=Spectrogram] canvas',
        );
        const pixels =
          canvas?.width && canvas.getContext('2d')?.getImageData(0, canvas.height >> 1, canvas.width, 1);
        return pixels && new Set(pixels.data).size > 20;
      });

    await page.goto(baseURL!);
    const picker = await page.waitForSelector('input[type=file][multiple]');
    await picker!.uploadFile(
      ...['wav', 'tierline.json'].map((ending) => resolve(`public/demo/synthesised-sentence-1.${ending}`)),
    );
    await expect.poll(words).toContain('ferry');
    await hasSpectrogram();

    const plot = (await (await page.$('[aria-label="Tier word"] canvas'))!.boundingBox())!;
    const end = await page.$eval('[aria-label="Signal and tiers"]', (view) =>
      Number(view.getAttribute('data-end')),
    );
    await page.mouse.click(plot.x + (0.7 / end) * plot.width, plot.y + 12);
    await expect.poll(() => textOf('[aria-label=Selection]')).toContain('ferry');
    await page.keyboard.press('Enter');
    await page.keyboard.type('ʃip');
    await page.keyboard.press('Enter');
    await expect.poll(words).toContain('ʃip');
    await expect.poll(() => textOf('[aria-label="Save state"]')).toBe('Saved');

    await page.reload();
    await expect.poll(words).toContain('ʃip');
    await hasSpectrogram();
    await page.screenshot({ path: info.outputPath('labelled.png') });
    await withControl('e');
    await page.select('[role=dialog] select', 'textgrid');
    await expect.poll(() => textOf('[role=dialog]')).toContain('ooTextFile');
    await page.screenshot({ path: info.outputPath('export.png') });
    await page.locator('[role=dialog] footer .primary').click();
    const file = join(downloads, 'synthesised-sentence-1.TextGrid');
    await expect.poll(() => (existsSync(file) ? readFileSync(file, 'utf8') : '')).toContain('text = "ʃip"');
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
