import { press } from './signal-view.ts';
import { expect, openFiles, test, wavFile } from './support.ts';

test('nothing of a recording’s audio is kept once another is shown', async ({ page }) => {
  await page.goto('./');
  await page.evaluate(() => {
    const made: WeakRef<Worker>[] = [];
    window.Worker = class extends Worker {
      constructor(url: string | URL, options?: WorkerOptions) {
        super(url, options);
        if (String(url).includes('audio')) made.push(new WeakRef(this));
      }
    };
    Object.assign(window, { workers: () => [made.length, made.filter((one) => one.deref()).length] });
  });
  const names = [...'abcdefgh'];
  await openFiles(page, ...names.map((name) => wavFile(`${name}.wav`)));
  for (const name of names) {
    if (name !== 'a') await press(page, 'Alt+PageDown');
    await expect(page).toHaveTitle(`${name} – Tierline`);
    await expect(page.getByRole('img', { name: 'Spectrogram' })).toHaveAttribute('aria-busy', 'false');
  }
  expect((await page.evaluate<number[]>('workers()'))[0]).toBeGreaterThanOrEqual(names.length);
  // React may hold the state of the render before the last.
  await expect
    .poll(async () => {
      await page.requestGC();
      return (await page.evaluate<number[]>('workers()'))[1];
    })
    .toBeLessThanOrEqual(3);
});
