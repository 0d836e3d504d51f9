import { goTo, labels, press, selection, signalView, viewOf } from './signal-view.ts';
import {
  downloadOf,
  expect,
  exportAs,
  openFiles,
  test,
  textFile,
  waitUntilSaved,
  wavFile,
} from './support.ts';

const turns = (page) => page.getByRole('group', { name: 'Turns' }).getByRole('textbox');
const rows = (text: string) =>
  text
    .split('\n')
    .filter((line) => line && !line.startsWith(';;'))
    .map((line) => line.split(/\s+/));
const ctm = (words: string) =>
  textFile(
    'talk.ctm',
    words
      .split(' ')
      .map((word, at) => `talk 1 ${at / 2} 0.5 ${word} 0.9 lex anna\n`)
      .join(''),
  );

/** Plays with Tab until the sound has moved on, and pauses with Tab. */
async function listen(page) {
  const head = page.locator('.play-head');
  const place = () => head.evaluate(({ style }) => parseFloat(style.translate));
  await press(page, 'Tab');
  await expect.poll(place).toBeGreaterThanOrEqual(0);
  const from = await place();
  await expect.poll(place).toBeGreaterThan(from + 5);
  await press(page, 'Tab');
  await expect(head).toBeHidden();
  return Number(/Cursor ([\d.]+)/.exec((await selection(page).textContent())!)![1]);
}

test('a clip is transcribed from nothing by keyboard alone, and exported as STM', async ({ page }) => {
  await openFiles(page, wavFile('talk.wav', { seconds: 60 }));
  await expect(page.getByRole('button', { name: /^Play or stop/ })).toBeEnabled();
  await expect(signalView(page)).toBeFocused();
  await press(page, 'Alt+Enter');
  await expect(turns(page)).toBeFocused();
  await page.keyboard.type('shall we start');
  const cut = await listen(page);
  await press(page, 'Enter');
  await expect(turns(page).nth(1)).toBeFocused();
  await page.keyboard.type('yes we should');
  await press(page, 'Alt+2');
  await expect(page.getByLabel('Speaker of the turn').nth(1)).toHaveValue('1');
  await waitUntilSaved(page);

  expect(
    rows((await exportAs(page, 'stm')).text).map(([, , speaker, start, end, ...words]) => [
      speaker,
      +start,
      +end,
      words.filter((word) => word[0] !== '<').join(' '),
    ]),
  ).toEqual([
    ['speaker1', 0, cut, 'shall we start'],
    ['speaker2', cut, 60, 'yes we should'],
  ]);
});

test('words keep their times as the text is edited, and turns split, join and zoom', async ({ page }) => {
  await openFiles(page, ctm('one two three four'));
  await expect(labels(page, 'word')).toHaveCount(4);
  await press(page, 'Alt+x');
  await turns(page).fill('one 2 three and four');
  await expect(labels(page, 'word')).toHaveText([
    /^one, 0.000 to 0.500/,
    /^2, 0.500 to 1.000/,
    /^three, 1.000 to 1.500/,
    /^and, 1.500 to 1.500/,
    /^four, 1.500 to 2.000/,
  ]);
  await press(page, 'Home', ...Array(6).fill('ArrowRight'), 'Enter');
  await expect(turns(page).nth(1)).toHaveValue('three and four');
  await press(page, 'Alt+z');
  await expect.poll(async () => (await viewOf(page)).start).toBeGreaterThan(0.9);
  await press(page, 'ControlOrMeta+ArrowUp');
  await expect(turns(page).first()).toBeFocused();
  await expect.poll(async () => (await viewOf(page)).end).toBeLessThan(1.1);
  await press(page, 'ArrowDown', 'Backspace');
  await expect(turns(page)).toHaveValue('one 2 three and four');
  await press(page, 'ControlOrMeta+z');
  await expect(turns(page)).toHaveCount(2);
});

test('one key marks an edit, a filler or an SU, which export and give the cleaned reading', async ({
  page,
}) => {
  await openFiles(page, ctm('we we uh went did you'));
  await expect(labels(page, 'word')).toHaveCount(6);
  await goTo(page, '0');
  await press(page, 'Alt+x');
  await page.getByRole('button', { name: 'Marks', exact: true }).click();
  await page.locator('.word').first().click();
  await press(page, 'r', 'ArrowRight', 'ArrowRight', 'f', 'ArrowRight', '.', 'ArrowRight', 'ArrowRight', 'q');
  await expect(page.locator('.paragraph p')).toHaveText('we* we uh went/. did you/?');
  await expect(labels(page, 'su')).toHaveText([/^statement, 0.000 to 2.000/, /^question, 2.000 to 3.000/]);

  const rttm = rows((await exportAs(page, 'rttm')).text).filter(([type]) => /EDIT|FILLER|IP/.test(type));
  expect(rttm.map((row) => `${row[0]} ${+row[3]} ${row[6]} ${row[7]}`).sort()).toEqual([
    'EDIT 0 repetition anna',
    'FILLER 1 filled_pause anna',
    'IP 0.5 edit anna',
    'IP 1 filler anna',
  ]);
  const mdtm = rows((await exportAs(page, 'mdtm')).text).filter((row) => row[4] !== 'speaker');
  expect(mdtm.map((row) => `${row[4]} ${row[6]}`).sort()).toEqual([
    'edit repetition',
    'filler filled_pause',
    'su question',
    'su statement',
  ]);

  await page.getByRole('button', { name: 'Cleaned' }).click();
  await expect(page.locator('.paragraph p')).toHaveText('We went. Did you?');
  const save = (format: string) =>
    downloadOf(page, () => page.getByLabel('Export the cleaned reading').selectOption(format));
  expect((await save('text')).text).toBe('anna: We went. Did you?\n');
  expect((await save('srt')).text).toMatch(/00:00:00,500 --> 00:00:02,000\r?\n.*We went\./);
});
