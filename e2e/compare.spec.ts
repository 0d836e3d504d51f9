import { takePlayed, watchAudio } from './audio-probes.ts';
import { labels, press, selection, typeLabel } from './signal-view.ts';
import { downloadOf, expect, openFiles, test, textFile, wavFile } from './support.ts';

const ctm = (id: string, words: string, confidence = '') =>
  words
    .split(' ')
    .map((word, at) =>
      word === '_' ? '' : `${id} 1 ${at / 2} 0.4 ${word} ${confidence && (word.length > 3 ? 0.4 : 0.9)}\n`,
    )
    .join('');
const turns = (id: string, ...rows: [string, number, number][]) =>
  rows
    .map(([name, start, end]) => `SPEAKER ${id} 1 ${start} ${end - start} <NA> <NA> ${name} <NA> <NA>\n`)
    .join('');
const score = (page, name: string) => page.getByRole('status', { name });
const openPage = (page, name: string) =>
  page
    .getByRole('group', { name: 'Pages of the comparison' })
    .getByRole('button', { name, exact: true })
    .click();

test('an error is found, heard and mended, and the score falls', async ({ page }) => {
  await watchAudio(page);
  await openFiles(
    page,
    wavFile('talk.wav'),
    textFile('sys.ctm', ctm('talk', 'the cat sat on _ mat <b>', 'yes')),
    textFile('ref.ctm', ctm('talk', 'the hat sat on a mat')),
  );
  const wer = score(page, 'WER of sys.ctm');
  await expect(wer).toHaveText('50.00%');
  await expect(page.getByRole('region', { name: 'Aligned transcript' })).toContainText('<b>');
  await expect(page.getByRole('list', { name: 'sys.ctm labels in view' })).toContainText('cat');

  await press(page, 'F8');
  await expect(selection(page)).toContainText('“hat”');
  await expect.poll(async () => (await takePlayed(page)).length).toBeGreaterThan(0);
  await typeLabel(page, 'cat');
  await expect(wer).toHaveText('33.33%');

  for (const after of ['20.00%', '0.00%']) {
    const before = await selection(page).textContent();
    await press(page, 'F8');
    await expect(selection(page)).not.toHaveText(before!);
    await press(page, 'F9');
    await expect(wer).toHaveText(after);
  }
  await expect(labels(page, 'word')).toHaveText(
    ['the', 'cat', 'sat', 'on', 'mat', '<b>'].map((word) => new RegExp(`^${word},`)),
  );
  await press(page, 'ControlOrMeta+z');
  await expect(wer).toHaveText('20.00%');

  const report = await downloadOf(page, () => page.getByLabel('Save a report').selectOption('html'));
  expect(report.text).toContain('<ins>&#60;b&#62;</ins>');
  await openPage(page, 'Confidence');
  const plot = await downloadOf(page, () =>
    page.getByRole('button', { name: 'Save DET curve, words as SVG' }).click(),
  );
  expect(plot.text).toMatch(/^<svg [^]*<path [^>]*d="M/);
});

test('two systems are stacked over an STM, and a confusion leads to its instances', async ({ page }) => {
  const stm = 'one 1 anna 0 3 the hat sat\ntwo 1 ben 0 3 a hat fell\n';
  await openFiles(
    page,
    textFile('ref.stm', stm),
    textFile('a.ctm', ctm('one', 'the cat sat') + ctm('two', 'a cat fell')),
    textFile('b.ctm', ctm('one', 'the hat sat down') + ctm('two', 'a hat fell')),
  );
  await expect(score(page, 'WER of a.ctm')).toHaveText('33.33%');
  await expect(score(page, 'WER of b.ctm')).toHaveText('16.67%');
  await openPage(page, 'Transcript');
  await expect(page.locator('.aligned-stack')).toHaveText(['thethethe', 'hatcathat', 'satsatsat', 'down']);

  await openPage(page, 'Confusions');
  await page.getByRole('table', { name: 'Confusions' }).getByRole('row', { name: '2 hat cat' }).click();
  await page.getByRole('table', { name: 'Instances' }).getByRole('row', { name: /two/ }).click();
  await expect(selection(page)).toContainText('a hat fell');
  await page.getByRole('button', { name: 'Accept the system’s version' }).click();
  await expect(selection(page)).toContainText('a cat fell');
  await expect(score(page, 'WER of a.ctm')).toHaveText('16.67%');
});

test('diarization is scored without audio: worst first, presets, mapping, stray ids and swapped roles', async ({
  page,
}) => {
  const reference = turns('good', ['anna', 0, 10]) + turns('bad.v2', ['anna', 0, 6], ['ben', 6, 10]);
  const system =
    turns('good', ['s1', 0, 10]) +
    turns('bad.v2', ['s1', 0, 8], ['s2', 8, 10]) +
    turns('stray', ['s1', 0, 1]);
  await openFiles(page, textFile('out.rttm', system), textFile('ref.rttm', reference));
  const der = score(page, 'DER of out.rttm');
  await expect(der).toHaveText('10.00%');
  await expect(page.getByRole('alert')).toContainText('The reference lacks stray');
  const rows = page.getByRole('table', { name: 'By recording' }).getByRole('rowgroup').getByRole('row');
  await expect(rows).toHaveText([/^bad\.v220\.00%/, /^good0\.00%/]);
  await rows.first().click();
  await openPage(page, 'Matrices');
  await expect(page.getByRole('group', { name: /Speaker mapping in bad\.v2/ })).toContainText('s2');

  await page.getByLabel('Preset').selectOption('callhome');
  await expect(der).toHaveText('9.46%');
  await expect(page.getByRole('region', { name: 'Scoreboard' })).toContainText('±0.25 s on each side');
  await page.getByRole('button', { name: 'Scoring settings' }).click();
  await page.getByLabel(/^Collar/).fill('0');
  await page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();
  await expect(der).toHaveText('10.00%');

  await page.getByRole('button', { name: 'Next error' }).click();
  await expect(selection(page)).toContainText('6.000 – 8.000');
  await press(page, 'F9');
  await expect(der).toHaveText('0.00%');
  await page.getByRole('button', { name: 'Swap reference and system' }).click();
  await expect(score(page, 'DER of ref.rttm')).toHaveText('4.76%');
});

test('the view stands beside the signal, alone, or in a window of its own', async ({ page }) => {
  await openFiles(
    page,
    textFile('ref.trn', 'one two three four (u1)\n'),
    textFile('hyp.trn', 'one too three four (u1)\n'),
  );
  await page.getByRole('button', { name: 'Compare', exact: true }).click();
  const view = page.getByRole('region', { name: 'Compare' });
  await expect(score(page, 'WER of hyp.trn')).toHaveText('25.00%');
  const below = (await view.boundingBox())!;
  await view.locator('header').getByRole('button').nth(0).click();
  await expect.poll(async () => (await view.boundingBox())!.x).toBeGreaterThan(below.x);
  await view.locator('header').getByRole('button').nth(2).click();
  await expect(page.getByRole('application')).toBeHidden();
  const [window] = await Promise.all([
    page.waitForEvent('popup'),
    view.locator('header').getByRole('button').nth(3).click(),
  ]);
  await expect(score(window, 'WER of hyp.trn')).toHaveText('25.00%');
});
