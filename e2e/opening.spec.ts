import { expect, exportAs, openFiles, test, textFile, waitUntilSaved, wavFile } from './support.ts';

const turn = (id: string, speaker = 'anna') => `SPEAKER ${id} 1 0.5 1.25 <NA> <NA> ${speaker} <NA> <NA>\n`;
const recordings = (page) => page.getByRole('listbox', { name: 'Recordings' }).getByRole('option');
const annotations = (page) => page.getByRole('region', { name: 'Annotations' });

test('audio and annotations pair by name, and several files become named annotations', async ({ page }) => {
  await openFiles(
    page,
    wavFile('Talk.WAV'),
    wavFile('other.dat', { seconds: 1 }),
    textFile('ref.rttm', turn('talk')),
    textFile('sys.rttm', turn('talk', 'spk0')),
  );
  await expect(recordings(page)).toHaveText(['talk', 'other']);
  await expect(annotations(page)).toContainText('Talk.WAV');
  await annotations(page).getByRole('button', { name: 'sys.rttm' }).click();
  await expect(annotations(page).locator('[aria-current=true]')).toHaveText('sys.rttm');
  await expect(page.locator('.scoreboard output').first()).toBeVisible();
  expect((await exportAs(page, 'rttm')).text).toContain('spk0');

  await recordings(page).nth(1).click();
  await expect(annotations(page)).toContainText('other.dat');
  const { template } = JSON.parse((await exportAs(page, 'tierline')).text);
  expect(template.levels.map(({ name }) => name)).toEqual(['speaker', 'word']);
});

test('a dropped annotation opens without sound, says so, and takes audio of any name', async ({ page }) => {
  await page.goto('./');
  await expect(page.getByRole('button', { name: 'Open the demo' })).toBeVisible();
  const dataTransfer = await page.evaluateHandle((text) => {
    const data = new DataTransfer();
    data.items.add(new File([text], 'talk.rttm'));
    return data;
  }, turn('talk'));
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await expect(page.getByText('open without sound')).toBeVisible();

  const picker = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Choose audio' }).click();
  await (await picker).setFiles(wavFile('tape 7.wav'));
  await expect(annotations(page)).toContainText('tape 7.wav');
  await expect(page.getByText('open without sound')).toBeHidden();
  await expect(recordings(page)).toHaveText(['talk']);
});

test('an annotation opened after its audio replaces the untouched empty one', async ({ page }) => {
  await openFiles(page, wavFile('talk.wav'));
  await waitUntilSaved(page);
  await openFiles(page, textFile('ref.rttm', turn('talk')));
  await expect(annotations(page).locator('[aria-current]')).toHaveText(['ref.rttm']);
});

test('a file of 200 ids opens as 200 recordings, to filter, rename and remove', async ({ page }) => {
  await openFiles(
    page,
    textFile('all.rttm', Array.from({ length: 200 }, (_, n) => turn(`call${n}`)).join('')),
  );
  await waitUntilSaved(page);
  await page.reload();
  await page.getByLabel('Filter recordings').fill('call199');
  await expect(page.getByText('1 of 200')).toBeVisible();
  await recordings(page).click();
  await expect(recordings(page)).toHaveAttribute('aria-selected', 'true');
  await expect(page).toHaveTitle(/^call199 /);
  expect((await exportAs(page, 'rttm')).name).toBe('call199.rttm');

  await recordings(page).dblclick();
  await page.getByRole('dialog').getByLabel('Name').fill('call199b');
  await page.keyboard.press('Enter');
  await expect(recordings(page)).toHaveText(['call199b']);

  await page.getByRole('button', { name: 'File', exact: true }).click();
  await page.getByRole('menuitem', { name: 'Remove recording' }).click();
  await page.getByRole('button', { name: 'Remove', exact: true }).click();
  await waitUntilSaved(page);
  await page.reload();
  await expect(recordings(page).first()).toHaveAttribute('aria-setsize', '199');
});

test('damaged lines are listed, and the rest opens only if the user agrees', async ({ page }) => {
  const file = textFile('bad.rttm', turn('talk') + turn('talk').replace('0.5', 'soon') + turn('talk', 'ben'));
  await openFiles(page, file);
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('listitem')).toHaveText([/^bad\.rttm:2: .*soon/]);
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  await expect(recordings(page)).toHaveCount(0);

  await openFiles(page, file);
  await dialog.getByRole('button', { name: 'Open the rest' }).click();
  expect((await exportAs(page, 'rttm')).text.match(/^SPEAKER/gm)).toHaveLength(2);

  await openFiles(page, textFile('notes.bin', '\0\x01\x02'));
  await expect(dialog).toContainText('notes.bin');
  await expect(dialog).toContainText('Nothing could be opened');
});
