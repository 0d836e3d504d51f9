// Typing in the transcript of a three-hour dialogue.
import { join } from 'node:path';
import { longGraph, writeGraph } from './long-recording.ts';
import { inBrowser, inScratchFolder, summary, timeOpening } from './page.ts';

await inScratchFolder(async (folder) => {
  const labels = join(folder, 'long.tierline.json');
  writeGraph(labels, 'tierline', longGraph(3, false));
  await inBrowser(async (page) => {
    await timeOpening(page, [labels], '.tier li');
    await page.keyboard.press('Alt+x');
    await page.locator('.paragraph textarea').nth(2).click();
    await page.waitForTimeout(4000);
    const [keys = [], stalls = []] = await page.evaluate(async () => {
      const [times, long]: [number[], number[]] = [[], []];
      new PerformanceObserver((list) =>
        long.push(...list.getEntries().map(({ duration }) => duration)),
      ).observe({ type: 'longtask' });
      for (const character of ' and then the traveller wrapped his cloak more closely round him'.repeat(2)) {
        await new Promise((done) => setTimeout(done, 80));
        await new Promise(requestAnimationFrame);
        const began = performance.now();
        document.execCommand('insertText', false, character);
        const { port1, port2 } = new MessageChannel();
        await new Promise((done) => {
          port1.onmessage = done;
          port2.postMessage(0);
        });
        times.push(performance.now() - began);
      }
      return [times, long];
    });
    console.log(
      `a key: ${summary(keys)}; tasks over 50 ms, saving included: ${stalls.length} ${stalls.length > 0 ? summary(stalls) : ''}`,
    );
  });
});
