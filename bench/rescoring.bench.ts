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
    for (const [title, task, tier, time] of [
      ['WER', 'wer', 'word', 1.25],
      ['cpWER', 'wer', 'word', 2.1],
      ['DER', 'der', 'speaker', 1.25],
    ] as const) {
      await page.getByLabel('Task').selectOption(task);
      if (title === 'cpWER') {
        await page.getByRole('button', { name: 'Scoring settings' }).click();
        await page
          .getByRole('dialog')
          .getByLabel(/^Speakers/)
          .selectOption('permute');
        await page.keyboard.press('Escape');
      }
      await page.getByRole('status', { name: `${task} of` }).waitFor();
      await page.waitForTimeout(1000);
      await clickAt(page, tier, time);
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
      console.log(`${title}: ${summary(times)}`);
    }
  });
});
