import { unzipSync } from 'fflate';
import {
  chooseCommand,
  downloadOf,
  expect,
  openExport,
  openFiles,
  test,
  textFile,
  wavFile,
} from './support.ts';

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

test('a corpus goes into a zip as a file for each recording, as TIMIT, or as an emuDB that opens again', async ({
  page,
}) => {
  const sound = wavFile('a.wav', { seconds: 2 });
  const bare = { ...wavFile('b.au'), buffer: Buffer.alloc(24 + 32000) };
  [0x2e736e64, 24, 32000, 3, 8000, 1].forEach((field, at) => bare.buffer.writeUInt32BE(field, 4 * at));
  await openFiles(page, sound, bare, textFile('all.ctm', 'a 1 0.5 0.25 one\nb 1 1.5 0.25 two\n'));
  const zipOf = async (format: string, scope: string) => {
    const dialog = await openExport(page, format);
    await dialog.getByLabel('Recordings').selectOption(scope);
    const { bytes } = await downloadOf(page, () => dialog.getByRole('button', { name: 'Download' }).click());
    await expect(dialog).toBeHidden();
    return { bytes, files: unzipSync(bytes) };
  };
  expect(Object.keys((await zipOf('ctm', 'apart')).files)).toEqual(['a.ctm', 'b.ctm']);
  expect(Buffer.from((await zipOf('timit-set', 'all')).files['a.wrd']).toString()).toBe('8000 12000 one\n');
  const { bytes, files } = await zipOf('emudb', 'all');
  const inBundle = (stem: string, ending: string) =>
    Buffer.from(files[`corpus_emuDB/0000_ses/${stem}_bndl/${stem}${ending}`]);
  expect(inBundle('a', '.wav').equals(sound.buffer)).toBe(true);
  expect(inBundle('b', '.wav')).toHaveLength(44 + 32000);
  expect(JSON.parse(inBundle('b', '_annot.json').toString()).sampleRate).toBe(8000);
  await openFiles(page, { ...textFile('corpus_emuDB.zip', ''), buffer: bytes });
  await expect(page.getByText('a_annot.json').first()).toBeVisible();
});

test('the audio of each label, and of the selection, is exported as WAV', async ({ page }) => {
  const sound = wavFile('a.wav', { seconds: 2, sample: (time) => time / 3 });
  const between = (start: number, end: number) => sound.buffer.subarray(44 + start * 32000, 44 + end * 32000);
  await openFiles(page, sound, textFile('a.ctm', 'a 1 0.5 0.25 one\na 1 1.5 0.25 t/wo\n'));
  await expect(page.getByText('a.ctm').first()).toBeVisible();
  const clips = unzipSync(
    (await downloadOf(page, () => chooseCommand(page, 'Export each label as WAV'))).bytes,
  );
  expect(Object.keys(clips)).toEqual(['1_a_0.500_one.wav', '2_a_1.500_t_wo.wav']);
  expect(between(1.5, 1.75).equals(clips['2_a_1.500_t_wo.wav'].subarray(44))).toBe(true);
  await chooseCommand(page, 'Next label');
  const { name, bytes } = await downloadOf(page, () => chooseCommand(page, 'Export the selection as WAV'));
  expect(name).toBe('a_0.500.wav');
  expect(between(0.5, 0.75).equals(bytes.subarray(44))).toBe(true);
});
