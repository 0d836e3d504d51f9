import { downloadOf, expect, openFiles, test, textFile } from './support.ts';

const words = (id: string) => textFile(`${id}.ctm`, `${id} 1 0.5 0.25 hello\n`);

test('denied storage is told on the first screen, and files still open and download', async ({ page }) => {
  await page.addInitScript(() => {
    const deny = () => {
      throw new DOMException('', 'SecurityError');
    };
    IDBFactory.prototype.open = deny;
    Object.defineProperty(window, 'localStorage', { get: deny });
  });
  await page.goto('./');
  await expect(page.getByRole('alert')).toContainText('Browser storage is denied');
  await openFiles(page, words('talk'));
  const file = await downloadOf(page, () => page.getByRole('button', { name: 'Download my work' }).click());
  expect(file.text).toContain('hello');
});
