import type { Page } from '@playwright/test';
import { readSsff } from '../src/signal/ssff.ts';
import { annotationOf, emuServer } from './emu-server.ts';
import { chooseFromMenu, clickAt, labels, press, typeLabel } from './signal-view.ts';
import { expect, test, waitUntilSaved } from './support.ts';

const running: { stop: () => unknown }[] = [];
test.afterEach(() => running.splice(0).forEach(({ stop }) => stop()));
async function start(options = {}) {
  const server = await emuServer(options);
  running.push(server);
  return server;
}

const state = (page: Page) => page.getByRole('status', { name: 'Folder state' });
const recordings = (page: Page) => page.getByRole('listbox', { name: 'Recordings' }).getByRole('option');

async function connect(page: Page, address: string) {
  if (page.url() === 'about:blank') await page.goto('./');
  await chooseFromMenu(page, 'File', 'Connect to an EMU server…');
  await page.getByLabel('Address').fill(address);
  await press(page, 'Enter');
}

async function relabel(page: Page, text: string) {
  await clickAt(page, 'word', 0.7);
  await typeLabel(page, text);
}

test('bundles are listed and loaded lazily; labels, notes and formants are saved', async ({ page }) => {
  const server = await start();
  await connect(page, server.address);
  await expect(recordings(page)).toHaveText(['one', 'two', 'two (2)']);
  await expect(labels(page, 'word')).toHaveText([/^hello/]);
  await expect(page.getByRole('img', { name: 'Spectrogram' })).toBeVisible();
  await expect(state(page)).toHaveText('Server has every label');
  expect(server.requests.map(({ type, name }) => name ?? type)).toEqual([
    'GETPROTOCOL',
    'GETDOUSERMANAGEMENT',
    'GETGLOBALDBCONFIG',
    'GETBUNDLELIST',
    'one',
  ]);
  expect(server.fetched).toEqual(['/?bundle=one']);

  await recordings(page).last().click();
  await expect(labels(page, 'word')).toHaveText([/^again/]);
  for (const text of ['aʃ', 'twice']) {
    await relabel(page, text);
    await expect(state(page)).toHaveText('1 annotation not yet on the server');
    await press(page, 'ControlOrMeta+s');
    await expect(state(page)).toHaveText('Server has every label');
    expect(server.bundles[2].annotation).toEqual(annotationOf('two', text));
  }

  await recordings(page).nth(1).click();
  const comment = page.getByLabel('Comment on the recording');
  await expect(comment).toHaveValue('noisy');
  await comment.fill('checked');
  await page.getByRole('region', { name: 'Progress' }).getByRole('button').first().click();
  await page.getByRole('button', { name: 'Save to server' }).click();
  await expect(state(page)).toHaveText('Server has every label');
  expect(server.bundles[1].entry).toMatchObject({ comment: 'checked', finishedEditing: true });

  await chooseFromMenu(page, 'Tracks', 'Correct by drawing');
  const plot = page.getByRole('img', { name: 'Track FORMANTS' });
  await expect(plot).toHaveAttribute('aria-busy', 'false');
  const { x, y, width, height } = (await plot.boundingBox())!;
  await page.mouse.move(x + width * 0.25, y + height * 0.8);
  await page.mouse.down();
  await page.mouse.move(x + width * 0.5, y + height * 0.8, { steps: 3 });
  await page.mouse.up();
  await page.getByRole('button', { name: 'Save as SSFF' }).click();
  await expect.poll(() => readSsff(server.bundles[1].formants).columns[0].values[140]).toBeCloseTo(1000, -2);
  expect(server.bundles[1].annotation).toEqual(annotationOf('two', 'there'));
  await expect(page.getByRole('alert')).toHaveCount(0);

  await chooseFromMenu(page, 'File', 'Disconnect from the server');
  await expect.poll(() => server.requests.at(-1)?.type).toBe('DISCONNECTWARNING');
});

test('a refusal, a lost server and a change by others are told, and lose nothing', async ({ page }) => {
  const server = await start({ encoding: 'BASE64' });
  await connect(page, server.address);
  await expect(page.getByRole('img', { name: 'Spectrogram' })).toBeVisible();
  await relabel(page, 'mine');
  server.refusal = 'the disk is full';
  await press(page, 'ControlOrMeta+s');
  await expect(page.getByText('was not saved: the server refused (the disk is full)')).toBeVisible();
  server.drop();
  await expect(page.getByText('has gone. Your edits stay in this browser')).toBeVisible();
  await expect(state(page)).toHaveText('1 annotation not yet on the server');
  await waitUntilSaved(page);

  server.refusal = '';
  server.bundles[0].annotation = annotationOf('one', 'theirs');
  await page.reload();
  await page.getByRole('button', { name: 'Connect again' }).click();
  await expect(page.getByLabel('Address')).toHaveValue(server.address);
  expect(server.connections).toBe(1);
  await press(page, 'Enter');
  await expect(page.getByText('one has changed on the server')).toBeVisible();
  await page.getByRole('button', { name: 'Save to server' }).click();
  await expect(page.getByRole('dialog', { name: 'Changed on disk' })).toBeVisible();
  expect(server.bundles[0].annotation).toEqual(annotationOf('one', 'theirs'));
  await page.getByRole('button', { name: 'Overwrite' }).click();
  await expect(state(page)).toHaveText('Server has every label');
  expect(server.bundles[0].annotation).toEqual(annotationOf('one', 'mine'));

  await chooseFromMenu(page, 'Tier', 'Add tier…');
  await typeLabel(page, 'tone');
  await page.getByRole('button', { name: 'Save to server' }).click();
  await expect(page.getByText('the server takes no change of tiers')).toBeVisible();
  expect(server.bundles[0].annotation).toEqual(annotationOf('one', 'mine'));
});

test('a link only fills in the address, a password is asked for, and no other host is', async ({ page }) => {
  const [server, other] = [await start({ password: 'sesame' }), await start()];
  server.mediaHost = other.mediaHost;
  await page.goto(`./#server=${server.address}&recording=two&t=0.5-1`);
  await expect(page.getByText('This link needs the recording “two”')).toBeVisible();
  await chooseFromMenu(page, 'File', 'Connect to an EMU server…');
  await expect(page.getByLabel('Address')).toHaveValue(server.address);
  expect(server.connections).toBe(0);
  await press(page, 'Enter');
  await page.getByLabel('User name').fill('anna');
  await page.getByLabel('Password').fill('barley');
  await press(page, 'Enter');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('the password is wrong');
  await page.getByLabel('Password').fill('sesame');
  await press(page, 'Enter');
  await expect(labels(page, 'word')).toHaveText([/^there/]);
  await expect(
    page.getByText('two.wav cannot be read: the server points to an address outside'),
  ).toBeVisible();
  expect(other.fetched).toEqual([]);
});
