import type { Page } from '@playwright/test';
import { expect } from './support.ts';

export const signalView = (page: Page) => page.getByRole('application', { name: 'Signal and tiers' });
export const tier = (page: Page, name: string) =>
  page.getByRole('group', { name: `Tier ${name}`, exact: true });
export const selection = (page: Page) => page.getByRole('status', { name: 'Selection' });

/** A tier's labels in view, lane by lane, as `label, start to end, speaker`. */
export const labels = (page: Page, name: string) => tier(page, name).getByRole('listitem');

export async function viewOf(page: Page) {
  const [start, end] = await signalView(page).evaluate(({ dataset }) => [
    Number(dataset.start),
    Number(dataset.end),
  ]);
  return { start, end };
}

/** The point on the screen for a time on a tier: in a speaker's lane, in the lane of none (''), or in the first. */
export async function pointAt(page: Page, name: string, time: number, lane?: string) {
  await waitForLength(page);
  const { start, end } = await viewOf(page);
  const plot = (await tier(page, name).locator('canvas').boundingBox())!;
  const head = tier(page, name).locator(lane === undefined ? '[data-lane]' : `[data-lane="${lane}"]`);
  const { y } = (await head.first().boundingBox())!;
  return { x: plot.x + ((time - start) / (end - start)) * plot.width, y: y + 12 };
}

export async function clickAt(page: Page, name: string, time: number, lane?: string) {
  const { x, y } = await pointAt(page, name, time, lane);
  await page.mouse.click(x, y);
}

export async function dragOn(
  page: Page,
  name: string,
  from: number,
  to: number,
  lane?: string,
  toLane = lane,
) {
  const [first, last] = [await pointAt(page, name, from, lane), await pointAt(page, name, to, toLane)];
  await page.mouse.move(first.x, first.y);
  await page.mouse.down();
  await page.mouse.move(last.x, last.y, { steps: 4 });
  await page.mouse.up();
}

/** Puts the cursor at a time, or selects a stretch such as `1-2.5`. */
export async function goTo(page: Page, times: string) {
  await waitForLength(page);
  await page.keyboard.press('ControlOrMeta+g');
  await page.getByRole('dialog').getByLabel('Time', { exact: true }).fill(times);
  await page.keyboard.press('Enter');
  await expect(signalView(page)).toBeFocused();
}

export async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

export async function typeLabel(page: Page, text: string, then = 'Enter') {
  await page.keyboard.type(text);
  await page.keyboard.press(then);
}

export async function chooseFromMenu(page: Page, menu: string, item: string) {
  await page
    .getByRole('navigation', { name: 'Menus' })
    .getByRole('button', { name: menu, exact: true })
    .click();
  await page.getByRole('menu').getByText(item, { exact: true }).click();
}

/** Until the audio is open, the recording is only as long as its labels. */
async function waitForLength(page: Page) {
  await expect(signalView(page)).toHaveAttribute('aria-busy', 'false');
}
