import type { Page } from '@playwright/test';
import { clickAt, goTo, pointAt } from '../e2e/signal-view.ts';
import { type Step, summary, tabPeakMegabytes, timeOpening, timeSteps } from './page.ts';

const VIEW = '.signal-view';

/** Opens a long recording with its labels, and times the steps of labelling it. */
export async function measureView(page: Page, paths: string[]): Promise<void> {
  const began = performance.now();
  console.log(`tiers on screen    ${(await timeOpening(page, paths, '.tier li')).toFixed(0)} ms`);
  await page.getByRole('status', { name: 'Save state' }).getByText('Saved', { exact: true }).waitFor();
  await page.locator('[aria-label=Spectrogram][aria-busy=false]').waitFor();
  console.log(`audio stored       ${(performance.now() - began).toFixed(0)} ms`);
  await page.waitForTimeout(2000);

  const spectrograms: number[] = [];
  for (let count = 0; count < 9; count++) spectrograms.push(await timeSpectrogram(page));
  console.log(`10 s spectrogram   ${summary(spectrograms)}`);

  await goTo(page, '1800.2');
  const { x, y } = await pointAt(page, 'word', 1801.12);
  await page.mouse.move(x, y);
  await page.mouse.down();
  const moves = Array.from({ length: 60 }, (_, at): Step => [
    'PointerEvent',
    'pointermove',
    { pointerId: 1, buttons: 1, clientX: x + 4 + (at % 15), clientY: y },
  ]);
  console.log(`drag frame         ${summary(await timeSteps(page, VIEW, moves))}`);
  await page.mouse.up();
  if (await page.getByRole('button', { name: /^Undo/ }).isDisabled())
    throw new Error('The drag moved nothing');

  await clickAt(page, 'word', 1801.25);
  await page.keyboard.press('Enter');
  console.log(
    `typing, a key      ${summary(
      await timeSteps(
        page,
        VIEW,
        [...'a label of some length, typed in place'].map((text): Step => ['text', text, {}]),
      ),
    )}`,
  );
  await page.keyboard.press('Enter');

  const wheel = (deltaX: number, deltaY: number): Step => [
    'WheelEvent',
    'wheel',
    { deltaX, deltaY, clientX: x, clientY: y },
  ];
  // Each step halves or doubles the view: out to the whole recording, then in to single samples.
  const zooms = [...Array(13).fill(231), ...Array(26).fill(-231)].flatMap((delta) => [
    wheel(0, delta),
    wheel(200, 0),
  ]);
  const times = await timeSteps(page, VIEW, zooms);
  console.log(`zoom step          ${summary(times.filter((_, at) => at % 2 === 0))}`);
  console.log(`pan step           ${summary(times.filter((_, at) => at % 2 === 1))}`);
  console.log(`tab peak           ${await tabPeakMegabytes(page.context())} MB`);
}

/** From the key that turns the page to the finished picture. */
function timeSpectrogram(page: Page): Promise<number> {
  return page.evaluate(async (selector) => {
    const began = performance.now();
    document
      .querySelector(selector)
      ?.dispatchEvent(new KeyboardEvent('keydown', { key: 'PageDown', bubbles: true }));
    do await new Promise(requestAnimationFrame);
    while (document.querySelector('[aria-label=Spectrogram][aria-busy=true]'));
    return performance.now() - began;
  }, VIEW);
}
