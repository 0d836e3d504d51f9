import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { lacks } from '../conformance/needs.ts';
import { chooseCommand, downloadOf, expect, openFiles, test, textFile, waitUntilSaved } from './support.ts';

const ID = 'lab_03_spkr_eval03_eng_cts_spch_a-system-of-a-long-name_1';
const LONG = 'sw_with_a_name_that_takes_the_path_past_100_bytes';
const INDEX = `audio/eval03/english/cts/sw1.sph 1 0 9\naudio/eval03/english/cts/${LONG}.sph 1 0 9\n`;
const CLI = resolve(process.env.TIERLINE_CLI ?? 'dist/cli/main.js');

test('the form writes an archive that tar unpacks and the command accepts', async ({ page }) => {
  test.skip(lacks('tar'), 'tar reads the archive');
  const turns = ['sw1', LONG, 'unlisted'].map((name) => `SPEAKER ${name} 1 1.5 2 <NA> <NA> anna <NA>\n`);
  await openFiles(page, textFile('all.rttm', turns.join('')));
  await waitUntilSaved(page);
  await chooseCommand(page, 'RT-03 submission');
  const dialog = page.getByRole('dialog', { name: 'RT-03 submission' });
  const field = (name: string) => dialog.getByLabel(name, { exact: true });
  const save = dialog.getByRole('button', { name: 'Download' });
  await field('Site').fill('my_lab');
  await expect(field('Site')).toHaveAccessibleDescription(/letters, digits or hyphens, not "my_lab"/);
  await field('Site').fill('lab');
  await field('Type').selectOption('cts');
  await field('System').fill('a-system-of-a-long-name');
  await field('System Description').fill('Clusters turns.');
  await field('Training').fill('None.');
  await field('Index (UEM)').setInputFiles(textFile('more.uem', `${INDEX}sw9 1 0 9\n`));
  await expect(dialog.getByRole('alert')).toContainText('sw9');
  await expect(save).toBeDisabled();
  await field('Index (UEM)').setInputFiles(textFile('index.uem', INDEX));
  const { name, bytes } = await downloadOf(page, () => save.click());
  expect(name).toBe('lab_1.tgz');

  const cwd = test.info().outputPath('work');
  mkdirSync(cwd);
  writeFileSync(`${cwd}/${name}`, bytes);
  writeFileSync(`${cwd}/index.uem`, INDEX);
  const tar = (...words: string[]) => execFileSync('tar', words, { cwd, encoding: 'utf8' });
  const validate = (file: string) =>
    spawnSync('node', [CLI, 'validate', file, '--index', 'index.uem'], { cwd, encoding: 'utf8' });
  expect(tar('-xvzf', name).trim().split('\n')).toEqual(
    ['', `${ID}.txt`, `${ID}/`, `${ID}/sw1.mdtm`, `${ID}/${LONG}.mdtm`].map((path) => `./output/${path}`),
  );
  expect(validate(name).stdout).toBe('lab_1.tgz: valid RT-03 submission, 1 experiment, 2 output files\n');
  for (const format of ['gnu', 'pax']) {
    tar(`--format=${format}`, '--exclude=sw1.mdtm', '-czf', 'lab_2.tgz', './output');
    expect(validate('lab_2.tgz')).toMatchObject({
      status: 1,
      stderr: `lab_2.tgz/output/${ID}/sw1.mdtm: it is missing, but the index lists its input\n`,
    });
  }
});
