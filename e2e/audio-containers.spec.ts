import { execFileSync } from 'node:child_process';
import type { Page } from '@playwright/test';
import { lacks } from '../conformance/needs.ts';
import { everyCommand } from '../src/signal/testing/shorten.ts';
import { readFromWorker, watchAudio } from './audio-probes.ts';
import { chooseCommand, expect, openFiles, test, textFile, waitUntilSaved } from './support.ts';

test.beforeEach(({ page }) => watchAudio(page));

const { bytes, samples } = everyCommand(20);
const binary = (name: string, content: Uint8Array) => ({
  ...textFile(name, ''),
  buffer: Buffer.from(content),
});
const bigEndian = Buffer.from(
  Int16Array.from(samples[0].flatMap((left, i) => [left, samples[1][i]])).buffer,
).swap16();

async function expectSamples(page: Page) {
  await expect(page.getByLabel('Audio channel').getByRole('option')).toHaveCount(3);
  const expected = samples.map((channel) => channel.slice(900, 1200).map((value) => value / 0x8000));
  expect(await readFromWorker(page, 900, 300)).toEqual(expected);
}

async function stateLayout(page: Page) {
  const dialog = page.getByRole('dialog', { name: 'Headerless audio' });
  await dialog.getByLabel('Sample rate').fill('8000');
  await dialog.getByLabel('Byte order').selectOption('big');
  await dialog.getByLabel('Channels').fill('2');
  await expect(dialog).toContainText('That makes 0.601 s.');
  await dialog.getByRole('button', { name: 'Read' }).click();
}

test('shorten-compressed SPHERE opens, and says so when it is cut', async ({ page }) => {
  await openFiles(page, binary('call.sph', bytes.subarray(0, -500)));
  await expect(
    page.getByText(/call\.sph: it is cut short: it holds 0\.5\d* s of the 0\.601 s/),
  ).toBeVisible();
  await expectSamples(page);
});

for (const type of ['aiff', 'au'])
  test(`${type} opens by its content`, async ({ page }) => {
    test.skip(lacks('sox'), 'sox makes the file');
    const path = test.info().outputPath('talk.dat');
    execFileSync('sox', [...'-t s16 -B -r 8000 -c 2 - -t'.split(' '), type, path], { input: bigEndian });
    await openFiles(page, path);
    await expectSamples(page);
  });

test('the layout of headerless audio is asked for once', async ({ page }) => {
  await openFiles(page, binary('talk.raw', bigEndian));
  await stateLayout(page);
  await expectSamples(page);
  await waitUntilSaved(page);
  await page.reload();
  await expectSamples(page);
  await expect(page.getByRole('dialog')).toBeHidden();
});

test('a file of any name can be opened as headerless', async ({ page }) => {
  await page.goto('./');
  await expect(
    page
      .getByRole('menubar')
      .or(page.getByRole('button', { name: 'File', exact: true }))
      .first(),
  ).toBeVisible();
  const chooser = page.waitForEvent('filechooser');
  await chooseCommand(page, 'Open headerless audio');
  await (await chooser).setFiles(binary('talk.001', bigEndian));
  await stateLayout(page);
  await expectSamples(page);
});
