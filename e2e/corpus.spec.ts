import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { lacks, sharedPath } from '../conformance/needs.ts';
import { annotPath, CONFIG_PATH, database } from '../src/formats/emu/testing/database.ts';
import { serve } from './serve.ts';
import { clickAt, labels, press, typeLabel } from './signal-view.ts';
import {
  chooseCommand,
  downloadOf,
  expect,
  openFiles,
  test,
  textFile,
  waitUntilSaved,
  wavFile,
} from './support.ts';

const recordings = (page) => page.getByRole('listbox', { name: 'Recordings' }).getByRole('option');
const folderState = (page) => page.getByRole('status', { name: 'Folder state' });
const phonesIn = (text) =>
  JSON.parse(String(text)).levels[1].items.map(({ id, labels }) => `${id} ${labels[0].value}`);

function writeFolder(root: string, files: Record<string, string | Buffer>) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
}

async function relabel(page, label: string) {
  await clickAt(page, 'Phone', 0.37);
  await press(page, 'Enter');
  await typeLabel(page, label);
  await expect(folderState(page)).toHaveText('1 annotation not yet in the folder');
}

test('a bundle edited through tierline FOLDER is found on disk, and a change there is not overwritten unasked', async ({
  page,
}, info) => {
  const root = info.outputPath();
  const file = join(root, annotPath('a'));
  writeFolder(root, {
    ...database('a', 'b'),
    [annotPath('a').replace('_annot.json', '.wav')]: wavFile('', { seconds: 1 }).buffer,
  });
  const server = await serve(join(root, 'toy_emuDB'), '--port', '0');
  try {
    await page.goto(server.url.href);
    await expect(recordings(page)).toHaveText(['a', 'b']);
    await relabel(page, 'O');
    await press(page, 'ControlOrMeta+s');
    await expect(folderState(page)).toHaveText('Folder has every edit');
    expect(phonesIn(readFileSync(file))).toEqual(['4 s', '2 O', '7 n']);

    await waitUntilSaved(page);
    await page.reload();
    await expect(page.getByText('Already open: 2 annotations')).toBeVisible();
    writeFileSync(file, readFileSync(file, 'utf8').replace('"n"', '"m"'));
    await relabel(page, 'I');
    await page.getByRole('button', { name: 'Add tier' }).click();
    await page.getByLabel('Name', { exact: true }).fill('Notes');
    await page.getByRole('button', { name: 'Add', exact: true }).click();
    await page.getByRole('button', { name: 'Save to folder' }).click();
    await expect(page.getByRole('dialog', { name: 'Changed on disk' })).toContainText('a_annot.json');
    expect(phonesIn(readFileSync(file))).toEqual(['4 s', '2 O', '7 m']);
    await page.getByRole('button', { name: 'Overwrite' }).click();
    await expect(folderState(page)).toHaveText('Folder has every edit');
    expect(phonesIn(readFileSync(file))).toEqual(['4 s', '2 I', '7 n']);
    expect(
      JSON.parse(readFileSync(join(root, CONFIG_PATH), 'utf8')).levelDefinitions.map(({ name }) => name),
    ).toContain('Notes');
  } finally {
    await server.stop();
  }
});

test('a picked folder is saved through the File System Access API', async ({ page }) => {
  await page.goto('./');
  // The picker cannot be driven, so it gives a folder of the browser's private file system.
  await page.evaluate(async (files) => {
    const root = await navigator.storage.getDirectory();
    window.fileAt = async (path) => {
      const steps = path.split('/');
      let folder = root;
      for (const step of steps.slice(0, -1)) folder = await folder.getDirectoryHandle(step, { create: true });
      return folder.getFileHandle(steps.at(-1), { create: true });
    };
    for (const [path, text] of Object.entries(files))
      await new Blob([text]).stream().pipeTo(await (await window.fileAt(path)).createWritable());
    window.showDirectoryPicker = () => root.getDirectoryHandle('toy_emuDB');
  }, database('a'));
  await page.getByRole('button', { name: 'Open folder' }).click();
  await relabel(page, 'O');
  await page.getByRole('button', { name: 'Save to folder' }).click();
  await expect(folderState(page)).toHaveText('Folder has every edit');
  const text = await page.evaluate(
    async (path) => (await (await window.fileAt(path)).getFile()).text(),
    annotPath('a'),
  );
  expect(phonesIn(text)).toEqual(['4 s', '2 O', '7 n']);
});

test('a large zip is read as needed, keeps marks and comments, and gives its changes as a zip', async ({
  page,
}) => {
  const names = Array.from({ length: 400 }, (_, at) => `u${at}`);
  const entries = Object.entries(database(...names)).map(([path, text]) => [path, Buffer.from(text)]);
  const zip = { ...textFile('toy.zip', ''), buffer: Buffer.from(zipSync(Object.fromEntries(entries))) };
  await openFiles(page, zip);
  await expect(recordings(page).first()).toHaveAttribute('aria-setsize', '400');
  await recordings(page).nth(1).click();
  await expect(page).toHaveTitle(/^u1 /);
  await page.getByRole('button', { name: 'Done' }).click();
  await page.getByLabel('Comment on the recording').fill('creaky');
  await recordings(page).first().click();
  await expect(page).toHaveTitle(/^u0 /);
  await page.getByLabel('Listed by mark').selectOption('Not done');
  await chooseCommand(page, 'Next recording');
  await expect(page).toHaveTitle(/^u2 /);
  await relabel(page, 'O');

  await waitUntilSaved(page);
  await page.reload();
  await expect(page.getByRole('button', { name: 'Open the folder again' })).toBeVisible();
  await openFiles(page, zip);
  await expect(page.getByText('Already open: 400 annotations')).toBeVisible();
  const { name, bytes } = await downloadOf(page, () =>
    page.getByRole('button', { name: 'Download changes' }).click(),
  );
  const changed = unzipSync(bytes);
  expect([name, Object.keys(changed)]).toEqual(['toy-changes.zip', [annotPath('u2')]]);
  expect(phonesIn(Buffer.from(changed[annotPath('u2')]))).toEqual(['4 s', '2 O', '7 n']);
  await page.getByLabel('Filter recordings').fill('creaky');
  await expect(recordings(page)).toHaveText(['u1']);
  await expect(recordings(page)).toHaveAttribute('title', /Done/);
});

test('a legacy database opens as one annotation for each utterance, where the browser cannot write', async ({
  page,
}) => {
  test.skip(lacks('shared'));
  await page.addInitScript('window.showDirectoryPicker = undefined');
  await page.goto('./');
  const picker = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Open folder' }).click();
  await (await picker).setFiles(sharedPath('emu/legacy_ae'));
  await expect(recordings(page)).toHaveCount(7);
  await expect(page.getByRole('region', { name: 'Annotations' }).locator('[aria-current]')).toHaveText([
    'msajc003.hlb',
  ]);
  await expect(labels(page, 'Phonetic')).toHaveCount(34);
});
