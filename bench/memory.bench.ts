// Whether a long day's work makes the page grow: the heap after collection, through 2,000 edits and 200 changes of recording.
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { clickAt } from '../e2e/signal-view.ts';
import { longGraph, writeGraph, writeLongWav } from './long-recording.ts';
import { inBrowser, inScratchFolder, timeOpening } from './page.ts';

const RECORDINGS = 201;
const HOURS = 0.02;
const nameOf = (at: number): string => `r${String(at).padStart(3, '0')}`;

async function heapOf(page: Page): Promise<string> {
  const devtools = await page.context().newCDPSession(page);
  await page.waitForTimeout(1500);
  await devtools.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize = 0 } = await devtools.send('Runtime.getHeapUsage');
  return `${((usedSize + backingStorageSize) / 1e6).toFixed(1)} MB`;
}

await inScratchFolder(async (folder) => {
  const graph = longGraph(HOURS, true);
  const paths = Array.from({ length: RECORDINGS }, (_, at) => {
    const [audio, labels] = [join(folder, `${nameOf(at)}.wav`), join(folder, `${nameOf(at)}.tierline.json`)];
    writeLongWav(audio, HOURS);
    writeGraph(labels, 'tierline', graph, nameOf(at));
    return [audio, labels];
  });
  await inBrowser(async (page) => {
    await timeOpening(page, paths.flat(), '.tier li');
    await page.getByRole('status', { name: 'Save state' }).getByText('Saved', { exact: true }).waitFor();
    const series = async (
      title: string,
      count: number,
      step: (at: number) => Promise<unknown>,
    ): Promise<void> => {
      const sizes = [await heapOf(page)];
      for (let at = 1; at <= count; at++) {
        await step(at);
        if (at % (count / 4) === 0) sizes.push(await heapOf(page));
      }
      console.log(`${title}, at the start and after each quarter: ${sizes.join(', ')}`);
    };
    await clickAt(page, 'word', 0.68);
    await series('2,000 edits', 2000, async (at) => {
      // Labels are typed and moved in turn, and each edit must show before the next is made.
      const word = page.getByRole('list', { name: 'word labels in view' });
      const before = await word.textContent();
      if (at % 2) await page.keyboard.press(at % 4 === 1 ? 'Control+ArrowRight' : 'Control+ArrowLeft');
      else for (const key of ['Enter', at % 4 ? 'a' : 'b', 'Enter']) await page.keyboard.press(key);
      await expect(word).not.toHaveText(before ?? '');
    });
    await series('200 changes of recording', RECORDINGS - 1, async (at) => {
      await page.keyboard.press('Alt+PageDown');
      await page.waitForFunction((name) => document.title.startsWith(name), nameOf(at));
      await page.locator('[aria-label=Spectrogram][aria-busy=false]').waitFor();
    });
  });
});
