// Typing in the transcript of a three-hour dialogue.
import { join } from 'node:path';
import { longGraph, writeGraph } from './long-recording.ts';
import { inBrowser, inScratchFolder, type Step, summary, timeOpening, timeSteps } from './page.ts';

await inScratchFolder(async (folder) => {
  const labels = join(folder, 'long.tierline.json');
  writeGraph(labels, 'tierline', longGraph(3, false));
  await inBrowser(async (page) => {
    await timeOpening(page, [labels], '.tier li');
    await page.keyboard.press('Alt+x');
    await page.locator('.paragraph textarea').nth(2).click();
    await page.waitForTimeout(4000);
    const text = ' and then the traveller wrapped his cloak more closely round him'.repeat(2);
    const times = await timeSteps(
      page,
      '.paragraph',
      [...text].map((character): Step => ['text', character, {}]),
    );
    console.log(`a key: ${summary(times)}`);
  });
});
