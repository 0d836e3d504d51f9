// Reading an emuDB of 1,001 bundles, and listing one of 10,000 in the page.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { lacks, sharedPath } from '../conformance/needs.ts';
import { readInputs } from '../src/cli/inputs.ts';
import { annotPath, database } from '../src/formats/emu/testing/database.ts';
import { CLI, inBrowser, inScratchFolder } from './page.ts';

function put(path: string, content: string | Buffer): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

const secondsSince = (began: number): string => `${((performance.now() - began) / 1000).toFixed(2)} s`;

if (!lacks('shared')) {
  await inScratchFolder((folder) => {
    const ae = sharedPath('emu/ae_emuDB');
    cpSync(join(ae, 'ae_DBconfig.json'), join(folder, 'ae_DBconfig.json'));
    const text = readFileSync(join(ae, '0000_ses/msajc003_bndl/msajc003_annot.json'));
    for (let at = 0; at < 1001; at++) put(join(folder, `0000_ses/u${at}_bndl/u${at}_annot.json`), text);
    const [began, before] = [performance.now(), process.cpuUsage()];
    const count = [...readInputs([folder], {})].flatMap(({ graphs }) => graphs).length;
    const { user, system } = process.cpuUsage(before);
    console.log(
      `read ${count} bundles: ${secondsSince(began)}, ${((user + system) / 1e6).toFixed(2)} s of CPU`,
    );
  });
}

await inScratchFolder(async (folder) => {
  const names = Array.from({ length: 10_000 }, (_, at) => `u${at}`);
  for (const [path, text] of Object.entries(database(...names))) put(join(folder, path), text);
  const audio = readFileSync('public/demo/synthesised-sentence-2.wav').subarray(0, 4044);
  for (const name of names) put(join(folder, annotPath(name).replace('_annot.json', '.wav')), audio);
  let began = performance.now();
  const server = spawn(process.execPath, [CLI, folder, '--no-open', '--port', '0']);
  try {
    const [address] = await once(server.stdout, 'data');
    console.log(`server ready with 10,000 bundles: ${secondsSince(began)}`);
    await inBrowser(async (page) => {
      began = performance.now();
      await page.goto(String(address).trim());
      await page.waitForFunction(() => document.querySelector('[aria-setsize="10000"]'));
      console.log(`listed, from the start of the page's load: ${secondsSince(began)}`);
      await page.getByRole('group', { name: 'Tier Phone' }).waitFor();
      console.log(`first bundle shown: ${secondsSince(began)}`);
      await page.getByRole('status', { name: 'Save state' }).getByText('Saved').waitFor();
      console.log(`list stored: ${secondsSince(began)}`);
    });
  } finally {
    server.kill();
  }
});
