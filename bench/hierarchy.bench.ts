// The hierarchy view beside the signal, on an hour with 55,000 linked items.
import { join } from 'node:path';
import { longGraph, writeGraph, writeLongWav } from './long-recording.ts';
import { inBrowser, inScratchFolder, type Step, summary, timeOpening, timeSteps } from './page.ts';

const TREE = '[data-keys=hierarchy]';
const key = (name: string): Step => ['KeyboardEvent', 'keydown', { key: name }];
const wheel = (deltaX: number, deltaY: number): Step => [
  'WheelEvent',
  'wheel',
  { deltaX, deltaY, clientX: 700, clientY: 200, ctrlKey: deltaY !== 0 },
];
const times = (count: number, step: Step): Step[] => Array(count).fill(step);

await inScratchFolder(async (folder) => {
  const [audio, labels] = [join(folder, 'long.wav'), join(folder, 'long.tierline.json')];
  writeLongWav(audio, 1);
  writeGraph(labels, 'tierline', longGraph(1, true));
  await inBrowser(async (page) => {
    await timeOpening(page, [audio, labels], '.tier li');
    await page.keyboard.press('Alt+h');
    await page.locator('.item[data-level=word]').first().click();
    await page.waitForTimeout(4000);
    const measure = async (title: string, target: string, steps: Step[]): Promise<void> =>
      console.log(`${title.padEnd(20)}${summary(await timeSteps(page, target, steps))}`);
    await measure('next item', TREE, times(60, key('ArrowRight')));
    await measure('zoom and pan', TREE, [
      ...times(6, wheel(0, 100)),
      ...times(10, wheel(80, 0)),
      ...times(10, wheel(0, -100)),
    ]);
    await measure('next page of signal', '.signal-view', times(20, key('PageDown')));
    await measure('zoom of signal', '.signal-view', [
      ...times(9, wheel(0, 231)),
      ...times(9, wheel(0, -231)),
    ]);
  });
});
