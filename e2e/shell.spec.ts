import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { chooseCommand, expect, openFiles, test, waitUntilSaved, wavFile } from './support.ts';

const signal = (page: Page) => page.getByRole('application');
const recordings = (page: Page) => page.getByRole('listbox', { name: 'Recordings' });
const helpSheet = (page: Page) => page.getByRole('dialog', { name: 'Keys and mouse' });

async function openTalk(page: Page) {
  await openFiles(page, wavFile('a.wav', { seconds: 1 }), wavFile('b.wav', { seconds: 2 }));
  await expect(signal(page)).toBeFocused();
  await waitUntilSaved(page);
}

test('the first screen needs under 300 kB of compressed script', async ({ page }) => {
  test.skip(Boolean(process.env.TIERLINE_URL), 'only a build has its real size');
  const bodies: Promise<Buffer>[] = [];
  await page.route(/\.js$/, async (route) => {
    const fetched = route.fetch();
    bodies.push(fetched.then((response) => response.body()));
    await route.fulfill({ response: await fetched });
  });
  await page.goto('./');
  await expect(page.getByRole('button', { name: 'Open the demo' })).toBeVisible();
  const sizes = (await Promise.all(bodies)).map((body) => gzipSync(body).length);
  expect(sizes.length).toBeGreaterThan(0);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(300_000);
  await page.unrouteAll({ behavior: 'ignoreErrors' });
});

test('menus and the palette run commands, and give the keys back to the signal', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await openTalk(page);
  expect((await page.getByRole('banner').boundingBox())!.height, 'one row').toBeLessThan(45);

  await page.getByRole('button', { name: 'File', exact: true }).click();
  await expect(page.getByRole('menuitem', { name: 'Previous recording' })).toBeDisabled();
  await page.keyboard.press('ArrowRight');
  await expect(page.getByRole('menu', { name: 'Edit' })).toBeVisible();
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.type('Next');
  await page.keyboard.press('Enter');
  await expect(page).toHaveTitle('b – Tierline');
  await expect(signal(page)).toBeFocused();

  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.type('recording previous');
  await page.keyboard.press('Enter');
  await expect(page).toHaveTitle('a – Tierline');
  await expect(signal(page)).toBeFocused();

  await page.getByRole('button', { name: 'Export' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();
  await expect(signal(page)).toBeFocused();
});

test('F6 goes round the page, and a focused list or splitter keeps its arrows', async ({ page }) => {
  await openTalk(page);
  await page.keyboard.press('Shift+F6');
  await page.keyboard.press('ArrowDown');
  await expect(page).toHaveTitle('b – Tierline');
  await expect(recordings(page)).toBeFocused();
  await page.keyboard.press('Shift+F6');
  await expect(page.getByRole('button', { name: 'File', exact: true })).toBeFocused();
  await page.keyboard.press('Space');
  await expect(page.getByRole('menuitem', { name: 'Open files' })).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(signal(page)).toBeFocused();

  await page.getByRole('separator', { name: 'Width of the recordings list' }).press('End');
  await page.reload();
  expect((await recordings(page).boundingBox())!.width).toBeCloseTo(0.4 * 1440, -1);
  await recordings(page).getByRole('option').last().click();
  await expect(signal(page)).toBeFocused();
});

test('keys can be changed, conflicts are shown, and both they and the preset are remembered', async ({
  page,
}) => {
  await openTalk(page);
  await page.keyboard.press('F1');
  const sheet = helpSheet(page);
  const keys = () => sheet.getByRole('button', { name: /^Change/ }).allTextContents();
  await expect(sheet.getByRole('heading', { name: 'Mouse', exact: true })).toBeVisible();
  const praatKeys = await keys();
  await sheet.getByLabel('EMU-like', { exact: true }).check();
  expect(await keys()).not.toEqual(praatKeys);

  const row = sheet.getByRole('listitem', { name: 'Next recording' });
  await row.getByRole('button', { name: 'Change' }).click();
  await page.keyboard.press('ControlOrMeta+e');
  await expect(row).toContainText('is also the key of “Export”');
  await row.getByRole('button', { name: 'Change' }).click();
  await page.keyboard.press('Escape');
  await row.getByRole('button', { name: 'Change' }).click();
  await page.keyboard.press('F7');
  await expect(row).not.toContainText('is also');

  await page.reload();
  await expect(signal(page)).toBeFocused();
  await page.keyboard.press('F7');
  await expect(page).toHaveTitle('b – Tierline');
  await page.keyboard.press('?');
  await expect(sheet.getByLabel('EMU-like', { exact: true })).toBeChecked();
  await sheet.getByRole('button', { name: 'Reset all keys' }).click();
  await expect(row).toContainText('PageDown');
});

test('the theme follows the system until one is chosen, and hidden parts stay hidden', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await openTalk(page);
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(22, 25, 30)');
  await page.getByRole('button', { name: 'View', exact: true }).click();
  await page.getByRole('menuitemcheckbox', { name: 'Light theme' }).click();
  await page.getByRole('button', { name: 'Sidebar' }).click();
  await page.reload();
  await expect(signal(page)).toBeVisible();
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(255, 255, 255)');
  await expect(page.getByRole('region', { name: 'Inspector' })).toBeHidden();
  await chooseCommand(page, 'Inspector');
  await expect(page.getByRole('region', { name: 'Inspector' })).toBeVisible();
});
