// From an edit in a 1-hour reference to the new score on screen.
import { join } from 'node:path';
import { clickAt } from '../e2e/signal-view.ts';
import { longGraph, writeGraph } from './long-recording.ts';
import { inBrowser, inScratchFolder, summary, timeOpening } from './page.ts';

await inScratchFolder(async (folder) => {
  const paths = ['ref.tierline.json', 'sys.tierline.json'].map((name) => join(folder, name));
  for (const path of paths) writeGraph(path, 'tierline', longGraph(1, false));
  await inBrowser(async (page) => {
    await timeOpening(page, paths, '.scoreboard output');
    for (const [task, tier] of [
      ['wer', 'word'],
      ['der', 'speaker'],
    ] as const) {
      await page.getByLabel('Task').selectOption(task);
      await page.getByRole('status', { name: `${task} of` }).waitFor();
      await page.waitForTimeout(1000);
      await clickAt(page, tier, 1.25);
      const times: number[] = [];
      for (const key of ['Delete', ...'zyzyzyzy']) {
        await page.waitForTimeout(300);
        times.push(
          await page.evaluate(async (pressed) => {
            const shown = (): unknown => document.querySelector('.scoreboard output')?.textContent;
            const [before, began] = [shown(), performance.now()];
            const event = new KeyboardEvent('keydown', {
              key: pressed,
              ctrlKey: pressed.length === 1,
              bubbles: true,
            });
            document.querySelector('.signal-view')?.dispatchEvent(event);
            while (shown() === before) await new Promise(requestAnimationFrame);
            return performance.now() - began;
          }, key),
        );
      }
      console.log(`${task}: ${summary(times)}`);
    }
  });
});
