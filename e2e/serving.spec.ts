import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND, serve } from './serve.ts';
import { expect, exportAs, test, waitUntilSaved, wavFile } from './support.ts';

test('tierline PATH opens a folder, and a later run keeps the changes made to it', async ({ page }, info) => {
  const folder = info.outputPath('corpus');
  mkdirSync(join(folder, 'audio'), { recursive: true });
  writeFileSync(join(folder, 'audio/talk.wav'), wavFile('').buffer);
  writeFileSync(join(folder, 'talk.ctm'), 'talk 1 0.5 0.25 hello\n');
  writeFileSync(join(folder, 'photo.jpg'), '\0\x01\x02');
  const recordings = page.getByRole('listbox', { name: 'Recordings' }).getByRole('option');

  let server = await serve(folder, '--port', '0');
  try {
    await page.goto(server.url.href);
    await expect(page.getByRole('region', { name: 'Annotations' })).toContainText('talk.wav');
    await expect(page.getByText('Passed over 1 file')).toBeVisible();
    await recordings.dblclick();
    await page.getByRole('dialog').getByLabel('Name').fill('renamed');
    await page.keyboard.press('Enter');
    await expect(recordings).toHaveText(['renamed']);
    await waitUntilSaved(page);

    await server.stop();
    server = await serve(folder, '--port', server.url.port);
    await page.reload();
    await expect(page.getByText('from an earlier run')).toBeVisible();
    await page.goto(server.url.href);
    await expect(page.getByText('Already open')).toBeVisible();
    await expect(recordings).toHaveText(['renamed']);
    expect((await exportAs(page, 'ctm')).text).toMatch(/^renamed 1 0\.50* 0\.250* hello/m);
  } finally {
    await server.stop();
  }
});

test('tierline names a path that does not exist', () => {
  const { status, stderr } = spawnSync(COMMAND, ['nowhere.wav', '--no-open'], { encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 1, stderr: 'nowhere.wav: no such file or folder\n' });
});

test('the site works under a sub-path', async ({ page, context, baseURL }) => {
  const home = new URL('deep/down/', baseURL).href;
  const strays: string[] = [];
  await context.route(/^http/, async (route) => {
    const url = route.request().url();
    if (url.startsWith(home))
      return route.fulfill({ response: await route.fetch({ url: baseURL + url.slice(home.length) }) });
    strays.push(url);
    return route.abort();
  });
  await page.goto(home);
  await page.getByRole('button', { name: 'Open the demo' }).click();
  await waitUntilSaved(page);
  expect((await exportAs(page, 'textgrid')).text).toContain('IntervalTier');
  expect(strays).toEqual([]);
  await context.unrouteAll({ behavior: 'ignoreErrors' });
});
