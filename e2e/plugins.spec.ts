import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { lacks, sharedPath } from '../conformance/needs.ts';
import { serve } from './serve.ts';
import { chooseFromMenu, goTo, labels, signalView } from './signal-view.ts';
import {
  chooseCommand,
  expect,
  exportAs,
  openFiles,
  test,
  type TestFile,
  textFile,
  wavFile,
} from './support.ts';

const EXAMPLE = 'examples/word-list.js';
const WORDS = '#words-ms\n500 900 hello\n2000 20 a\n';
const dialog = (page: Page) => page.getByRole('dialog', { name: 'Plugins' });
const panel = (page: Page, name: string) => page.getByRole('region', { name });

async function choosePlugin(page: Page, file: TestFile | string) {
  const button = dialog(page).getByRole('button', { name: 'Load and run a plugin' });
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button.click()]);
  await chooser.setFiles(file);
}

test('the example adds a format, a track, a panel, a command and a rule', async ({ page }) => {
  await page.addInitScript(() => {
    window.Worker = class extends Worker {
      constructor(url: string | URL, options?: WorkerOptions) {
        super(url, options);
        if (String(url).includes('formats')) Object.assign(window, { formatsWorker: this });
      }
    };
  });
  await page.goto('./');
  await chooseFromMenu(page, 'Tools', 'Plugins…');
  await expect(dialog(page)).toContainText('A plugin is a program');
  await choosePlugin(page, EXAMPLE);
  await expect(dialog(page).getByRole('listitem')).toContainText('Word list (.wms)');
  await dialog(page).getByRole('button', { name: 'Done' }).click();

  await openFiles(page, wavFile('call.wav'), textFile('call.wms', WORDS));
  await expect(page.getByRole('img', { name: 'Track Peak level' })).toBeVisible();
  await goTo(page, '1');
  await expect(panel(page, 'Word and peak')).toContainText('hello, peak 0.50');
  await page.keyboard.press('Alt+Shift+U');
  await expect(panel(page, 'Word and peak')).toContainText('HELLO');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(panel(page, 'Word and peak')).toContainText('hello');
  await chooseCommand(page, 'Problems');
  await expect(page.getByText('“a” is shorter than 30 ms')).toBeVisible();

  await page.evaluate("formatsWorker.dispatchEvent(new Event('error'))");
  expect((await exportAs(page, 'words-ms')).text).toBe(WORDS);
});

test('a faulty plugin is told, and the page goes on', async ({ page }) => {
  await openFiles(page, wavFile('call.wav'), textFile('call.ctm', 'call 1 0.5 1 hello\n'));
  await expect(signalView(page)).toBeVisible();
  await chooseFromMenu(page, 'Tools', 'Plugins…');
  for (const [code, message] of [
    ['export default {', 'bad.js: it is not a JavaScript module'],
    ['\nthrow new Error("no luck");', 'bad.js:2: no luck'],
    ['export default { name: "x", rules: [{ name: "r" }] };', 'rules[0].check must be a function'],
    [`document.title;\n${readFileSync(EXAMPLE)}`, 'bad.js:1: document is not defined'],
  ]) {
    await choosePlugin(page, textFile('bad.js', code));
    await expect(dialog(page).getByRole('alert')).toContainText(message);
  }
  await expect(dialog(page)).toContainText('No plugin is loaded');
  const parts = `panels: [{ title: 'Shaky', draw() { throw new Error('no ink'); } }],
    commands: [{ title: 'Spoil', run: ({ edit }) => edit((draft) => draft.retime(0, 9)) }]`;
  await choosePlugin(page, textFile('shaky.js', `export default { name: 'Shaky', ${parts} };`));
  await expect(dialog(page).getByRole('listitem')).toContainText('Spoil');
  await dialog(page).getByRole('button', { name: 'Done' }).click();
  await expect(panel(page, 'Shaky')).toContainText('Shaky has stopped: no ink');
  await chooseFromMenu(page, 'Tools', 'Spoil');
  await expect(page.getByText(/Spoil failed: .*nothing was changed/)).toBeVisible();
  expect((await exportAs(page, 'ctm')).text).toMatch(/0\.50* 1(\.0+)? hello/);
});

test('--plugin reaches the page, and code among the opened files does not run', async ({ page }) => {
  const folder = test.info().outputPath('corpus');
  const code = 'console.log("stowaway"); export default { name: "Stowaway" };';
  const logged: string[] = [];
  page.on('console', (message) => logged.push(message.text()));
  mkdirSync(join(folder, 'api'), { recursive: true });
  writeFileSync(join(folder, 'call.wms'), `${WORDS}3000 500 <img src=x onerror=console.log("stowaway")>\n`);
  writeFileSync(join(folder, 'plugin.js'), code);
  writeFileSync(join(folder, 'api/plugins'), JSON.stringify([{ file: 'plugin.js', code }]));
  const server = await serve(folder, '--plugin', EXAMPLE, '--port', '0');
  try {
    expect((await fetch(new URL('api/plugins', server.url))).status).toBe(401);
    await page.goto(server.url.href);
    await expect(labels(page, 'word').first()).toContainText('hello');
    await goTo(page, '3.2');
    await expect(panel(page, 'Word and peak')).toContainText('<img src=x');
    await openFiles(page, textFile('dropped.js', code));
    await expect(page.getByRole('dialog')).toContainText('dropped.js');
    await page.keyboard.press('Escape');
    await chooseFromMenu(page, 'Tools', 'Plugins…');
    await expect(dialog(page).getByRole('listitem')).toHaveText([/^Word list/]);
    expect(logged.join()).not.toContain('stowaway');
  } finally {
    await server.stop();
  }
});

test.describe('articulation', () => {
  test.skip(lacks('shared'));

  async function openDatabase(page: Page, name: string) {
    await page.addInitScript(() => Object.assign(window, { showDirectoryPicker: undefined }));
    await page.goto('./');
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      chooseFromMenu(page, 'File', 'Open folder…'),
    ]);
    await chooser.setFiles(sharedPath('emu', name));
    await expect(signalView(page)).toBeVisible();
  }

  test('the palate closes at the back for a dorsal stop', async ({ page }) => {
    await openDatabase(page, 'epgdorsal_emuDB');
    const palate = panel(page, 'Palate (EPG)').getByRole('img');
    await goTo(page, '5.52');
    await expect(palate).toHaveAccessibleName(/back: 0 0 0 0 0 0 1 3$/);
    // The lowest bit is on the left: the frame's second row from the back is 10000000.
    await expect(palate.locator('.contact').first()).toHaveAttribute('x', '141.5');
    await goTo(page, '5.6');
    await expect(palate).toHaveAccessibleName(/back: 0 0 2 3 3 3 5 8$/);
    await expect(panel(page, 'Positions (EMA)')).toBeHidden();
    await goTo(page, '3.5-5');
    await page.keyboard.press('Space');
    await expect(panel(page, 'Palate (EPG)')).toContainText(/at (3\.[6-9]|4\.[013-9])\d+ s/);
  });

  test('the articulograph’s sensors are where their tracks say', async ({ page }) => {
    await openDatabase(page, 'ema_emuDB');
    const bundle = 'dfgspp_mo1_prosody_0020';
    const bytes = readFileSync(sharedPath('emu/ema_emuDB/0000_ses', `${bundle}_bndl`, `${bundle}.t_tip`));
    // After the header, 200 frames a second of six floats, of which the second and third are y and z.
    const frame = bytes.indexOf('---\n') + 4 + 200 * 6 * 4;
    const [y, z] = [4, 8].map((offset) => bytes.readFloatLE(frame + offset).toFixed(1));
    await goTo(page, '1');
    const sensors = panel(page, 'Positions (EMA)').getByRole('img');
    await expect(sensors).toHaveCount(6);
    await expect(sensors.first()).toHaveAccessibleName(`tt: ${y}, ${z}`);
  });
});
