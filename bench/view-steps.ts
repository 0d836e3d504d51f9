import type { Page } from '@playwright/test';
import { clickAt, goTo, pointAt } from '../e2e/signal-view.ts';
import { type Step, summary, tabPeakMegabytes, timeOpening, timeSteps } from './page.ts';

const VIEW = '.signal-view';
/** The spectrogram is not busy either while the audio is still being opened. */
const SIGNAL_DRAWN = `${VIEW}[aria-busy=false] [aria-label=Spectrogram][aria-busy=false]`;

/** Opens a long recording with its labels, and times the steps of labelling it. */
export async function measureView(page: Page, paths: string[]): Promise<void> {
  const began = performance.now();
  console.log(`tiers on screen    ${(await timeOpening(page, paths, '.tier li')).toFixed(0)} ms`);
  await page.locator(SIGNAL_DRAWN).waitFor();
  console.log(`signal on screen   ${(performance.now() - began).toFixed(0)} ms`);
  await page.getByRole('status', { name: 'Save state' }).getByText('Saved', { exact: true }).waitFor();
  console.log(`audio stored       ${(performance.now() - began).toFixed(0)} ms`);
  await page.waitForTimeout(2000);

  const spectrograms: number[] = [];
  for (let count = 0; count < 9; count++) spectrograms.push(await timeSpectrogram(page));
  console.log(`10 s spectrogram   ${summary(spectrograms)}`);

  await goTo(page, '1800.2');
  await page.locator(SIGNAL_DRAWN).waitFor();
  const { x, y } = await pointAt(page, 'word', 1801.12);
  await page.mouse.move(x, y);
  await page.mouse.down();
  console.log(`drag frame         ${summary(await timeDrag(page, x, y))}`);
  await page.mouse.up();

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

/** To and fro between the phones on either side, with Ctrl so that nothing snaps: each frame moves the boundary. */
async function timeDrag(page: Page, x: number, y: number): Promise<number[]> {
  const moves = Array.from({ length: 60 }, (_, at): Step => [
    'PointerEvent',
    'pointermove',
    { pointerId: 1, buttons: 1, ctrlKey: true, clientX: x + 4 - (at % 9), clientY: y },
  ]);
  const changes = await page.getByRole('status', { name: 'Selection' }).evaluateHandle((readOut) => {
    const seen = { count: 0 };
    new MutationObserver(() => seen.count++).observe(readOut, { characterData: true, subtree: true });
    return seen;
  });
  const times = await timeSteps(page, '[aria-label="Tier word"] canvas', moves);
  const { count } = await changes.jsonValue();
  if (count < moves.length) throw new Error(`Only ${count} frames of the drag moved the boundary`);
  return times;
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
