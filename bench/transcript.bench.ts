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
    const keys = [...text].map((character): Step => ['text', character, {}]);
    console.log(`a key                ${summary(await timeSteps(page, '.paragraph', keys))}`);

    await page.getByRole('status', { name: 'Save state' }).getByText('Saved').waitFor();
    await page.goto('data:text/html,<textarea cols=60 rows=5></textarea>');
    await page.locator('textarea').click();
    await page.waitForTimeout(2000);
    console.log(`in a bare text area  ${summary(await timeSteps(page, 'textarea', keys))}`);
  });
});
