import { downloadOf, expect, openFiles, test, textFile, waitUntilSaved } from './support.ts';

const words = (id: string) => textFile(`${id}.ctm`, `${id} 1 0.5 0.25 hello\n`);

test('full storage is told at once with a download, and saving resumes when there is room', async ({
  page,
}) => {
  await openFiles(page, words('first'));
  await waitUntilSaved(page);
  const room = await page.evaluateHandle(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
    return { free: () => void (IDBObjectStore.prototype.put = put) };
  });
  await openFiles(page, words('second'));
  await expect(page.getByRole('alert')).toContainText('Browser storage is full');
  await expect(page.getByRole('status', { name: 'Save state' })).toHaveText('Not saved');
  const file = await downloadOf(page, () => page.getByRole('button', { name: 'Download my work' }).click());
  expect(file.name).toBe('second.tierline.json');
  expect(file.text).toContain('hello');

  await room.evaluate(({ free }) => free());
  await waitUntilSaved(page);
  await page.reload();
  await expect(page.getByRole('listbox', { name: 'Recordings' }).getByRole('option')).toHaveText([
    'first',
    'second',
  ]);
});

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
