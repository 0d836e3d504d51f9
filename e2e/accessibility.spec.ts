import type { Locator, Page } from '@playwright/test';
import axe from 'axe-core';
import { labels, press, selection, signalView } from './signal-view.ts';
import { chooseCommand, expect, openFiles, test, textFile, wavFile } from './support.ts';

const ctm = (words: string, confidence = '') =>
  ['one', 'two']
    .flatMap((id) => words.split(' ').map((word, at) => `${id} 1 ${at / 2} 0.4 ${word} ${confidence}\n`))
    .join('');
const COMPARED = [
  wavFile('one.wav'),
  textFile('ref.ctm', ctm('the hat sat on a mat')),
  textFile('sys.ctm', ctm('the cat sat on a mat too', '0.7')),
];

/** Fails, and goes on, if axe finds a serious or critical fault in that part of the page, light or dark. */
async function audit(page: Page, name: string, part = 'body') {
  await expect(page.locator(part).first()).toBeVisible();
  await expect(page.locator(`${part} [aria-busy=true]`)).toHaveCount(0);
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    // Only colours differ between the two.
    const rules = colorScheme === 'dark' && { runOnly: ['color-contrast', 'link-in-text-block'] };
    const violations: axe.Result[] = await page.evaluate(
      async ([context, options]) => (await window['axe'].run(context, options)).violations,
      [part, { ...rules, resultTypes: ['violations'], preload: false }],
    );
    const faults = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 160)} ${failureSummary}`),
      );
    expect.soft(faults, `${name}, ${colorScheme}`).toEqual([]);
  }
}

async function auditTabs(page: Page, group: string) {
  const tabs = page.getByRole('group', { name: group }).locator('.tab');
  await expect(tabs.first()).toBeVisible();
  for (const tab of await tabs.all()) {
    await tab.click();
    await expect(page.locator('.view-progress')).toHaveCount(0);
    await audit(page, `${group}: ${await tab.textContent()}`, '.companion');
  }
}

async function openDemo(page: Page) {
  await page.goto('./');
  await page.getByRole('button', { name: 'Open the demo' }).click();
  await expect(page.getByRole('img', { name: 'Spectrogram' })).toBeVisible();
}

async function query(page: Page, text: string) {
  await press(page, 'ControlOrMeta+Shift+f');
  await expect(page.locator('.search input').first()).toBeFocused();
  await page.keyboard.type(text);
  await press(page, 'Enter');
  await expect(page.getByRole('status', { name: 'Hit count' })).toBeVisible();
}

/** Goes round the parts of the page with F6, and through the right one with Tab. */
async function reach(page: Page, target: Locator) {
  const isNear = () =>
    target.evaluate((element) => element.closest('[data-region]')?.contains(document.activeElement));
  const isThere = () => target.evaluate((element) => element === document.activeElement);
  await press(page, 'F6');
  for (let step = 0; step < 8 && !(await isNear()); step++) await press(page, 'F6');
  for (let step = 0; step < 40 && !(await isThere()); step++) await press(page, 'Tab');
  await expect(target).toBeFocused();
}

test('axe finds no serious fault in the views', async ({ page }) => {
  test.slow();
  await page.goto('./');
  await audit(page, 'Welcome', '.welcome');
  await openDemo(page);
  await page.getByRole('listbox', { name: 'Items' }).getByRole('option', { name: 'ferry' }).click();
  for (const title of ['Spectral slice', 'Correct by drawing']) await chooseCommand(page, title);
  await audit(page, 'Signal, hierarchy and sidebar');
  await auditTabs(page, 'Display');
  await query(page, 'word =~ .*r.*');
  await auditTabs(page, 'Views of the hits');
  await chooseCommand(page, 'Find and replace');
  await audit(page, 'Replace', '.companion');
  await chooseCommand(page, 'Problems');
  await audit(page, 'Problems', '.companion');
  await page.getByRole('option', { name: 'synthesised-dialogue' }).click();
  await chooseCommand(page, 'Propose SUs, edits and fillers');
  await page.getByRole('dialog').getByRole('button', { name: 'Propose' }).click();
  await expect(page.getByRole('group', { name: 'Review of proposals' })).toBeVisible({ timeout: 40_000 });
  await expect(page.locator('.transcript')).toBeVisible();
  await audit(page, 'Transcript, speakers and review');
  await auditTabs(page, 'Transcript mode');
});

test('axe finds no serious fault in the comparison', async ({ page }) => {
  await openFiles(page, ...COMPARED);
  await expect(page.getByRole('status', { name: 'WER of sys.ctm' })).toBeVisible();
  await audit(page, 'Lanes', '[role=application]');
  await auditTabs(page, 'Pages of the comparison');
  await page
    .getByRole('region', { name: 'Compare' })
    .getByRole('button', { name: /settings/i })
    .click();
  await audit(page, 'Settings', '[role=dialog]');
});

test('axe finds no serious fault in the menus and dialogs', async ({ page }) => {
  test.slow();
  await openDemo(page);
  for (const name of ['File', 'View']) {
    await page.getByRole('button', { name, exact: true }).click();
    await audit(page, name, '[role=menu]');
    await press(page, 'Escape');
  }
  for (const title of [
    'Export',
    'Find a command',
    'Keys and mouse',
    'Earlier versions',
    'Connect to an EMU server',
    'Remove recording',
    'RT-03 submission',
    'Add tier',
    'Template',
    'Link tiers by time',
    'Spectrogram settings',
    'Choose tracks',
    'Analysis settings',
    'Propose SUs',
    'Train on this corpus',
    'Plugins',
  ]) {
    await chooseCommand(page, title);
    await audit(page, title, '[role=dialog]');
    await press(page, 'Escape');
    await expect(page.getByRole('dialog')).toHaveCount(0);
  }
  await openFiles(page, textFile('bad.ctm', 'talk 1 0 1 hello\ntalk 1 x y z\ntalk 1 2 1 there\n'));
  await audit(page, 'Damaged file', '[role=dialog]');
});

test('the keyboard alone reaches tiers, their menu, the hierarchy, the transcript and the hits', async ({
  page,
}) => {
  await page.goto('./');
  const demo = page.getByRole('button', { name: 'Open the demo' });
  await reach(page, demo);
  await press(page, 'Enter');
  await reach(page, page.getByRole('listbox', { name: 'Recordings' }));
  await press(page, 'ArrowDown');
  await expect(page).toHaveTitle(/sentence-2/);
  await press(page, 'Home');
  await expect(labels(page, 'word').filter({ hasText: 'ferry' })).toHaveText(/^ferry, 0\.555 to /);

  await reach(page, signalView(page));
  await press(page, 'Alt+ArrowRight');
  await expect(selection(page)).toContainText('“');
  await reach(page, page.getByRole('button', { name: 'Tier', exact: true }));
  await press(page, 'Enter', 'ArrowDown');
  await expect(page.getByRole('menuitem', { name: 'Rename tier' })).toBeFocused();
  await press(page, 'Enter');
  await expect(page.getByRole('dialog', { name: 'Rename tier' })).toBeVisible();
  await press(page, 'Escape');
  await expect(page.locator('[data-keys]:focus')).toBeVisible();

  await reach(page, page.getByRole('listbox', { name: 'Items' }));
  const before = await selection(page).textContent();
  await press(page, 'ArrowDown');
  await expect(selection(page)).not.toHaveText(before!);

  await press(page, 'Alt+x');
  const cleaned = page.getByRole('button', { name: 'Cleaned' });
  await reach(page, cleaned);
  await press(page, 'Enter');
  await expect(cleaned).toHaveAttribute('aria-pressed', 'true');

  await query(page, 'word == ferry');
  await reach(page, page.getByRole('table'));
  await press(page, 'ArrowDown');
  await expect(selection(page)).toContainText('word “ferry” 0.555');
  await reach(page, page.getByRole('button', { name: 'Durations' }));
  await press(page, 'Enter');
  await expect(page.locator('.hit-plot svg').first()).toBeVisible();
});

test('the keyboard alone leads from a confusion to its place', async ({ page }) => {
  await openFiles(page, ...COMPARED);
  await reach(page, page.getByRole('button', { name: 'Confusions' }));
  await press(page, 'Space');
  await reach(page, page.getByRole('table', { name: 'Confusions' }));
  await press(page, 'ArrowDown');
  await reach(page, page.getByRole('table', { name: 'Instances' }));
  await press(page, 'ArrowDown');
  await expect(selection(page)).toContainText('“hat”');
});

test('the browser gives screen readers the labels that a tier draws', async ({ page }) => {
  await page.goto('./');
  await openFiles(page, textFile('talk.ctm', 'talk 1 0.5 1 hello\n'));
  const devtools = await page.context().newCDPSession(page);
  const spoken = async () =>
    (await devtools.send('Accessibility.getFullAXTree')).nodes.flatMap((node) =>
      node.ignored ? [] : node.name?.value,
    );
  await expect.poll(spoken).toContain('hello, 0.500 to 1.500');
});
