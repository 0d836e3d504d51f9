import { expect, exportAs, openFiles, test, textFile, wavFile } from './support.ts';

const rows = (page) => page.getByRole('region', { name: 'Result' }).locator('tbody tr');
const button = (page, name) => page.getByRole('dialog').getByRole('button', { name, exact: true });
const choose = (page, name, value) =>
  page.getByRole('dialog').getByRole('combobox', { name, exact: true }).selectOption(value);
const recordings = (page) => page.getByRole('listbox', { name: 'Recordings' }).getByRole('option');

test('the columns of a foreign table are mapped with a preview, once for several files', async ({ page }) => {
  const table = (word) => `Wort;von;bis;wer\n${word};500;1250;Ada\n<script>;1250;2000;Bo\n`;
  await openFiles(page, textFile('one.csv', table('gut')), textFile('two.csv', table('nein')));
  await choose(page, 'Wort', 'Label');
  await choose(page, 'von', 'Start');
  await choose(page, 'bis', 'End');
  await choose(page, 'wer', 'Speaker');
  await expect(page.getByRole('dialog')).toContainText('may be seconds, milliseconds or samples');
  await expect(button(page, 'Open')).toBeDisabled();
  await choose(page, 'Times in', 'Milliseconds');
  await expect(rows(page)).toHaveText(['Wort0.51.25gut', 'Wort1.252<script>']);
  await page.getByLabel('The same for other such files').check();
  await button(page, 'Open').click();
  await expect(recordings(page)).toHaveText([/one/, /two/]);
  expect((await exportAs(page, 'stm')).text).toContain('one 1 Ada 0.500 1.250 gut');
});

test('an encoding that cannot be told is asked for, with the text as it would be read', async ({ page }) => {
  // "čas" in Windows-1250.
  const buffer = Buffer.from('1\n00:00:01,000 --> 00:00:02,000\n\xe8as\n', 'latin1');
  await openFiles(page, { ...textFile('film.srt', ''), buffer });
  await expect(page.getByRole('group', { name: 'Text' })).toHaveText('èas');
  await choose(page, 'Encoding', 'windows-1250');
  await expect(page.getByRole('group', { name: 'Text' })).toHaveText('čas');
  await button(page, 'Open').click();
  await expect(recordings(page)).toHaveText([/film/]);
  expect((await exportAs(page, 'vtt')).text).toBe('WEBVTT\n\n00:00:01.000 --> 00:00:02.000\nčas\n');
});

test('a file that is not recognised is read as the format chosen, or left out', async ({ page }) => {
  await openFiles(
    page,
    textFile('notes.txt', 'see you soon\n'),
    textFile('said.txt', 'the north wind\nand the sun\n'),
  );
  await expect(page.getByRole('dialog')).toContainText('notes.txt');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toContainText('said.txt');
  await choose(page, 'Format', 'Plain text');
  await expect(rows(page)).toHaveText([/the north wind/, /and the sun/]);
  await button(page, 'Open').click();
  await expect(recordings(page)).toHaveText([/said/]);
  expect((await exportAs(page, 'text')).text).toBe('the north wind\nand the sun\n');
});

test('the files of a Kaldi folder open as one annotation, which goes through ELAN to STM', async ({
  page,
}) => {
  await page.goto('/');
  await expect(page.locator('.welcome-formats')).toContainText('Kaldi');
  const files = {
    text: 'a-1 hello there\n',
    utt2spk: 'a-1 ann\n',
    segments: 'a-1 call 0.5 1.5\n',
    'wav.scp': 'call sox call.sph -t wav - |\n',
  };
  await openFiles(
    page,
    wavFile('call.wav'),
    ...Object.entries(files).map(([name, text]) => textFile(name, text)),
  );
  await expect(recordings(page)).toHaveText([/call/]);
  await openFiles(page, textFile('again.eaf', (await exportAs(page, 'eaf')).text));
  await expect(page.getByRole('region', { name: 'Annotations' }).locator('[aria-current=true]')).toHaveText(
    'again.eaf',
  );
  expect((await exportAs(page, 'stm')).text).toMatch(/^\w+ 1 ann 0.500 1.500 hello there\n$/);
});
