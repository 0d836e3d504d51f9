import { unzipSync } from 'fflate';
import { downloadOf, expect, openExport, openFiles, test, textFile } from './support.ts';

function textGrid(tiers: Record<string, [number, number, string]>) {
  const bodies = Object.entries(tiers).map(
    ([name, [start, end, text]]) =>
      `"IntervalTier"\n"${name}"\n0\n9\n3\n0\n${start}\n""\n${start}\n${end}\n"${text}"\n${end}\n9\n""\n`,
  );
  return `File type = "ooTextFile"\nObject class = "TextGrid"\n\n0\n9\n<exists>\n${bodies.length}\n${bodies.join('')}`;
}

test('a tier for each speaker gives an MDTM with no set-up, and the proposal can be changed', async ({
  page,
}) => {
  await openFiles(
    page,
    textFile('talk.TextGrid', textGrid({ Anna: [1, 2.5, 'shall we start'], Ben: [2, 4, 'yes we should'] })),
  );
  const dialog = await openExport(page, 'mdtm');
  const preview = dialog.getByRole('region', { name: 'Preview' });
  await expect(preview).toContainText(/talk 1 1\.0* 1\.50* speaker .* Anna/);
  await expect(preview).toContainText(/talk 1 2\.0* 2\.0* speaker .* Ben/);

  await dialog.getByLabel('Use of Ben').selectOption({ label: 'Left out' });
  await dialog.getByLabel('Speaker of Anna').fill('host');
  await dialog.getByLabel('EXP-ID').fill('trial_7');
  const file = await downloadOf(page, () => dialog.getByRole('button', { name: 'Download' }).click());
  expect(file.name).toBe('talk.mdtm');
  expect(file.text).toMatch(/EXP-ID: trial_7[^]*speaker .* host/);
  expect(file.text).not.toMatch(/Ben|Anna/);
});

test('what a format cannot hold is listed before anything is written', async ({ page }) => {
  await openFiles(page, textFile('talk.TextGrid', textGrid({ words: [1, 2, 'New York'] })));
  const dialog = await openExport(page, 'ctm');
  await expect(dialog.getByRole('region', { name: 'What is lost' })).toContainText('New York');
});

test('all recordings go into one file, or a zip where the format holds one', async ({ page }) => {
  await openFiles(page, textFile('all.ctm', 'a 1 0.5 0.25 one\nb 1 1.5 0.25 two\n'));
  const dialog = await openExport(page, 'ctm');
  await dialog.getByLabel('Recordings').selectOption('all');
  await expect(dialog.getByRole('region', { name: 'Preview' })).toContainText(/a 1 .* one\s+b 1 .* two/);
  await dialog.getByLabel('Format', { exact: true }).selectOption('textgrid');
  const { bytes } = await downloadOf(page, () => dialog.getByRole('button', { name: 'Download' }).click());
  expect(Object.keys(unzipSync(bytes)).map((name) => name.toLowerCase())).toEqual([
    'a.textgrid',
    'b.textgrid',
  ]);
});
