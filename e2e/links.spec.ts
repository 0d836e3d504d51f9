import { goTo, press, selection, signalView, viewOf } from './signal-view.ts';
import { chooseCommand, expect, openFiles, test, textFile, waitUntilSaved, wavFile } from './support.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const NAME = 'b&ʃ #2';
const FILES = [
  textFile('a.lab', 'signal a\n#\n1 121 hello\n'),
  wavFile(`${NAME}.wav`, { seconds: 40, rate: 8000 }),
  textFile(
    `${NAME}.TextGrid`,
    'File type = "ooTextFile"\nObject class = "TextGrid"\n0 2 <exists> 1\n"IntervalTier" "phone" 0 2 2\n0 1 "i"\n1 2 "a"\n',
  ),
  wavFile('a.wav'),
];

test('a copied link waits for its recording, and then shows its time and its query', async ({
  page,
  browser,
}) => {
  await page.goto('./?unrelated=secret');
  await openFiles(page, FILES[1], FILES[2]);
  await expect(page.getByRole('img', { name: 'Spectrogram' })).toBeVisible();
  await goTo(page, '31.25-32');
  await chooseCommand(page, 'Query the corpus');
  await page.locator('.search input').first().fill('phone == i | a');
  await press(page, 'Enter');
  await expect(page.getByRole('status', { name: 'Hit count' })).toContainText('2 hits');
  await chooseCommand(page, 'Copy a link to this place');
  await expect(page.getByText('The link is copied')).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(new URL(link).search).toBe('');

  const other = await browser.newPage();
  await other.goto(link);
  const wanted = other.getByText(`This link needs the recording “${NAME}”`);
  await expect(wanted).toBeVisible();
  await openFiles(other, ...FILES.toReversed());
  await expect(other).toHaveTitle(`${NAME} – Tierline`);
  await expect(selection(other)).toContainText(/31\.250* – 32\.0+ s/);
  await expect
    .poll(() => viewOf(other))
    .toEqual({ start: expect.closeTo(31.22), end: expect.closeTo(32.03) });
  await expect(other.getByRole('status', { name: 'Hit count' })).toContainText('2 hits');
  await expect(wanted).toBeHidden();
  await other.close();
});

test('a link is followed in an open tab and from storage, and a faulty one is explained', async ({
  page,
}) => {
  await openFiles(page, ...FILES);
  await expect(signalView(page)).toBeVisible();
  await waitUntilSaved(page);
  await page.goto('./#recording=a&t=0:02.5');
  await expect(page).toHaveTitle('a – Tierline');
  await expect(selection(page)).toContainText('Cursor 2.500');
  await page.goto('./#recording=a&t=soon');
  await expect(page.getByText('The link cannot be followed: “soon” is neither a time')).toBeVisible();
  await page.goto(`./?again#${new URLSearchParams({ recording: NAME, t: '99' })}`);
  await expect(page).toHaveTitle(`${NAME} – Tierline`);
  await expect(page.getByText('99 s, is after the recording’s end')).toBeVisible();
});
