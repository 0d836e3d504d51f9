import type { Page } from '@playwright/test';
import { type Played, takePlayed, watchAudio } from './audio-probes.ts';
import { expect, openFiles, test, wavFile } from './support.ts';

const RATE = 16000;

/** Channel 1 is a 200 Hz tone; each sample of channel 2 is its own number, modulo 30,000. */
const sample = (time: number, channel: number) =>
  channel === 0 ? 0.5 * Math.sin(2 * Math.PI * 200 * time) : (Math.round(time * RATE) % 30000) / 32767;

const frames = (first: number, end: number) =>
  Array.from({ length: end - first }, (_, i) => (first + i) % 30000);
const numbers = (played: Played[], channel: number) =>
  played.flatMap(({ channels }) => channels[channel].map((value) => Math.round(value * 32768)));
const seams = (played: Played[]) =>
  played.slice(1).map(({ at }, i) => at - played[i].at - played[i].channels[0].length);

async function select(page: Page, span: string) {
  await page.keyboard.press('ControlOrMeta+g');
  await page.getByRole('dialog').getByRole('textbox').fill(span);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('application')).toBeFocused();
}

const untilSilent = (page: Page) => expect(page.locator('.toolbar .lucide-play')).toBeVisible();

async function playToEnd(page: Page) {
  await page.keyboard.press('Space');
  await page.waitForFunction(() => window.played.length > 0);
  await untilSilent(page);
  return takePlayed(page);
}

test.beforeEach(async ({ page }) => {
  await watchAudio(page);
  await openFiles(page, wavFile('call.wav', { seconds: 3, channels: 2, sample }));
  await expect(page.getByLabel('Audio channel')).toBeVisible();
});

test('a selection plays from its first sample to its last, and a channel can be heard alone', async ({
  page,
}) => {
  await select(page, '0.1000625-2.2001875');
  const both = await playToEnd(page);
  expect(both.map(({ channels, rate }) => [channels.length, rate])).toEqual([
    [2, RATE],
    [2, RATE],
  ]);
  expect(numbers(both, 1)).toEqual(frames(1601, 35203));

  await page.getByLabel('Audio channel').selectOption({ label: 'Channel 2' });
  await select(page, '1-1.1');
  const alone = await playToEnd(page);
  expect(alone.map(({ channels }) => channels.length)).toEqual([1]);
  expect(numbers(alone, 0)).toEqual(frames(16000, 17600));
});

test('a loop repeats without a seam until it is turned off', async ({ page }) => {
  await select(page, '1-2');
  await page.getByRole('button', { name: 'Loop' }).click();
  await page.getByRole('button', { name: 'Play or stop' }).click();
  await page.waitForFunction(() => window.played.length >= 3);
  await page.getByRole('button', { name: 'Loop', pressed: true }).click();
  await untilSilent(page);
  const played = (await takePlayed(page)).slice(0, 3);
  expect(numbers(played, 1)).toEqual([1, 2, 3].flatMap(() => frames(16000, 32000)));
  expect(seams(played)).toEqual([0, 0]);
});

test('speed changes the length and keeps the pitch', async ({ page }) => {
  await page.getByLabel('Audio channel').selectOption({ label: 'Channel 1' });
  for (const speed of [0.5, 2]) {
    await page.getByLabel('Speed').selectOption(String(speed));
    await select(page, '1-1.5');
    const heard = numbers(await playToEnd(page), 0);
    expect(heard).toHaveLength((0.5 * RATE) / speed);
    const cycles = heard.filter((value, i) => value >= 0 && heard[i - 1] < 0).length;
    expect(Math.abs(cycles - (200 * heard.length) / RATE)).toBeLessThanOrEqual(1);
  }
});
