import {
  chooseFromMenu,
  clickAt,
  dragOn,
  goTo,
  labels,
  pointAt,
  press,
  selection,
  signalView,
  tier,
  typeLabel,
  viewOf,
} from './signal-view.ts';
import { expect, openFiles, test, textFile, waitUntilSaved, wavFile } from './support.ts';

const GRID = `File type = "ooTextFile"
Object class = "TextGrid"
0 5 <exists> 2
"IntervalTier" "word" 0 5 4  0 1 ""  1 2 "one"  2 3 "two"  3 5 ""
"IntervalTier" "phone" 0 5 4  0 1 ""  1 1.5 "w"  1.5 2.02 "n"  2.02 5 ""
`;

test.beforeEach(async ({ page }) => {
  await openFiles(page, wavFile('talk.wav'), textFile('talk.TextGrid', GRID));
  await expect(labels(page, 'word')).toHaveText(['one, 1.000 to 2.000', 'two, 2.000 to 3.000']);
  await expect(signalView(page).getByRole('img', { name: 'Spectrogram' })).toBeVisible();
});

test('a drag is one step, snaps to another tier, and Esc abandons it', async ({ page }) => {
  await dragOn(page, 'word', 2, 1.51);
  await expect(labels(page, 'word')).toHaveText(['one, 1.000 to 1.500', 'two, 1.500 to 3.000']);
  await press(page, 'ControlOrMeta+z');
  await expect(labels(page, 'word').first()).toHaveText('one, 1.000 to 2.000');
  await press(page, 'ControlOrMeta+y');

  const { x, y } = await pointAt(page, 'word', 2.5);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 100, y);
  await expect(selection(page)).toContainText('word “two”');
  await expect(selection(page)).not.toContainText('1.500 –');
  await press(page, 'Escape');
  await page.mouse.up();
  await expect(labels(page, 'word').last()).toHaveText('two, 1.500 to 3.000');
});

test('a joined boundary moves on both tiers until it is unjoined', async ({ page }) => {
  await clickAt(page, 'phone', 1.8);
  await press(page, 'Alt+]', 'Alt+j');
  await expect(page.getByText(/Shared by 3 labels/)).toBeVisible();
  await press(page, 'ControlOrMeta+Shift+ArrowRight');
  await expect(labels(page, 'word').first()).toHaveText('one, 1.000 to 2.100');
  await expect(labels(page, 'phone').last()).toHaveText('n, 1.500 to 2.100');
  await press(page, 'Alt+u', 'ControlOrMeta+ArrowLeft');
  await expect(labels(page, 'phone').last()).toHaveText('n, 1.500 to 2.090');
  await expect(labels(page, 'word').first()).toHaveText('one, 1.000 to 2.100');
  await press(page, 'Alt+t');
  await expect(labels(page, 'phone').last()).toHaveText('n, 1.500 to 2.100');
  await press(page, 'ControlOrMeta+ArrowLeft', 'Alt+0');
  // The 220 Hz tone crosses zero every 1/440 s.
  await expect(labels(page, 'phone').last()).toHaveText('n, 1.500 to 2.091');
});

test('labels are typed in place, with Tab, completion, IPA and an input method', async ({ page }) => {
  await clickAt(page, 'word', 1.5);
  await typeLabel(page, 't', 'ArrowDown');
  await expect(page.getByRole('option', { name: 'two' })).toHaveAttribute('aria-selected', 'true');
  await press(page, 'Tab');
  await typeLabel(page, 'ð\\sw', 'ArrowDown');
  await press(page, 'Enter', 'Enter');
  await expect(labels(page, 'word')).toHaveText([/^two,/, /^ðə,/]);

  await press(page, 'Enter');
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Input.imeSetComposition', { text: 'ni', selectionStart: 2, selectionEnd: 2 });
  await devtools.send('Input.insertText', { text: '你' });
  // It is saved while the field is still open, and Esc still takes it back.
  await expect(labels(page, 'word').last()).toHaveText(/^你,/);
  await waitUntilSaved(page);
  await press(page, 'Escape');
  await expect(labels(page, 'word').last()).toHaveText(/^ðə,/);
});

test('segments are split, merged, copied, pasted and deleted', async ({ page }) => {
  await clickAt(page, 'word', 1.5);
  await goTo(page, '2.5');
  await press(page, 'Enter');
  await typeLabel(page, 'fold');
  await press(page, 'Alt+Backspace');
  await expect(labels(page, 'word').last()).toHaveText('twofold, 2.000 to 3.000');
  await press(page, 'Shift+ArrowLeft', 'ControlOrMeta+c');
  await expect(selection(page)).toContainText('2 labels');
  await press(page, 'Alt+m');
  await goTo(page, '3');
  await press(page, 'ControlOrMeta+v');
  await expect(labels(page, 'word')).toHaveText([
    'onetwofold, 1.000 to 3.000',
    'one, 3.000 to 4.000',
    'twofold, 4.000 to 5.000',
  ]);
  await press(page, 'Delete');
  await expect(labels(page, 'word')).toHaveCount(1);
});

test('overlapping labels stack, and the inspector sets exact times', async ({ page }) => {
  const height = async () => (await tier(page, 'word').boundingBox())!.height;
  const before = await height();
  await page.keyboard.down('Alt');
  await dragOn(page, 'word', 1.7, 2.5);
  await page.keyboard.up('Alt');
  await typeLabel(page, '<b>');
  expect(await height()).toBeGreaterThan(before);
  for (const [name, value] of [
    ['Start', '1,625'],
    ['Duration', '0.5'],
  ]) {
    await page.getByLabel(name, { exact: true }).fill(value);
    await press(page, 'Enter');
  }
  await expect(labels(page, 'word').nth(1)).toHaveText('<b>, 1.625 to 2.125');
  await page.getByLabel('Confidence').fill('high');
  await expect(page.getByRole('alert')).toContainText('from 0 to 1');
});

test('speakers get lanes, are changed by dragging, and merge', async ({ page }) => {
  await clickAt(page, 'word', 1.5);
  await press(page, '1');
  await clickAt(page, 'word', 2.5, '');
  await press(page, '2');
  await expect(labels(page, 'word')).toHaveText([/^one.*speaker1$/, /^two.*speaker2$/]);
  await dragOn(page, 'word', 1.5, 1.5, 'speaker1', 'speaker2');
  await expect(labels(page, 'word').first()).toHaveText('one, 1.000 to 2.000, speaker2');
  await page.getByRole('button', { name: 'Rename or merge speaker2' }).click();
  await page.getByLabel('Name', { exact: true }).fill('speaker1');
  await page.getByRole('button', { name: 'Merge', exact: true }).click();
  await expect(labels(page, 'word')).toHaveText([/speaker1$/, /speaker1$/]);
  await expect(page.getByRole('list', { name: 'Speakers' }).getByRole('listitem')).toHaveCount(1);
});

test('tiers are added, renamed, reordered, hidden and deleted', async ({ page }) => {
  const names = page.locator('.tier-name');
  await page.getByRole('button', { name: 'Add tier' }).click();
  await page.getByLabel('Holds').selectOption('event');
  await page.getByLabel('Name', { exact: true }).fill('tones');
  await page.getByRole('button', { name: 'Add', exact: true }).click();
  await goTo(page, '1.25');
  await press(page, 'Enter');
  await typeLabel(page, 'H*');
  await expect(labels(page, 'tones')).toHaveText(['H*, 1.250 to 1.250']);

  await chooseFromMenu(page, 'Tier', 'Rename tier…');
  await typeLabel(page, 'ToBI');
  await expect(signalView(page)).toBeFocused();
  await press(page, 'Alt+Shift+ArrowUp');
  await expect(names).toHaveText(['word', 'ToBI', 'phone']);
  await page.getByRole('button', { name: 'Options of ToBI' }).click();
  await page.getByRole('menuitem', { name: 'Hide tier' }).click();
  await expect(names).toHaveText(['word', 'phone']);
  await page.getByRole('button', { name: 'Show ToBI' }).click();
  await chooseFromMenu(page, 'Tier', 'Delete tier');
  await expect(names).toHaveText(['ToBI', 'phone']);
});

test('the wheel, a pinch and keys zoom and pan, and the pointer reads time and frequency', async ({
  page,
}) => {
  const length = async () => viewOf(page).then(({ start, end }) => end - start);
  const box = (await page.getByRole('img', { name: 'Spectrogram' }).boundingBox())!;
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(x, y);
  await expect(page.getByText(/Pointer 2\.(49|50)\d s, 2[45]\d\d Hz/)).toBeVisible();
  await page.mouse.wheel(0, -300);
  await expect.poll(length).toBeLessThan(2.5);
  const zoomed = await viewOf(page);
  await page.mouse.wheel(200, 0);
  await expect.poll(async () => (await viewOf(page)).start).toBeGreaterThan(zoomed.start);

  await press(page, 'ControlOrMeta+a');
  const devtools = await page.context().newCDPSession(page);
  for (const [type, spread] of [
    ['touchStart', 50],
    ['touchMove', 100],
  ] as const) {
    const touchPoints = [-1, 1].map((side) => ({ x: x + side * spread, y, id: side + 1 }));
    await devtools.send('Input.dispatchTouchEvent', { type, touchPoints });
  }
  await devtools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await expect.poll(length).toBeCloseTo(2.5, 1);

  await press(page, ...Array(15).fill('ControlOrMeta+i'));
  expect((await length()) * 16000).toBeLessThan(10);
});

test('the spectrogram of a long stretch comes once the zooming has stopped', async ({ page }) => {
  // Only the second minute has any sound.
  const sample = (time: number) => (time > 60 ? 0.5 * Math.sin(2 * Math.PI * 1000 * time) : 0);
  await openFiles(page, wavFile('long.wav', { seconds: 120, rate: 8000, sample }));
  await expect(page).toHaveTitle(/long/);
  await goTo(page, '5');
  const spectrogram = page.getByRole('img', { name: 'Spectrogram' });
  await spectrogram.hover({ force: true });
  for (let notch = 0; notch < 8; notch++) await page.mouse.wheel(0, 231);
  await expect(signalView(page)).toHaveAttribute('data-end', '120');
  await expect(spectrogram).toHaveAttribute('aria-busy', 'false');
  const inked = await spectrogram.evaluate((canvas: HTMLCanvasElement) =>
    [0.25, 0.75].map((share) =>
      canvas
        .getContext('2d')
        .getImageData(share * canvas.width, 0, 1, canvas.height)
        .data.some(Boolean),
    ),
  );
  expect(inked).toEqual([false, true]);
});
