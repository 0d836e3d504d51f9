import {
  copyFileSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { zipSync } from 'fflate';
import { afterAll, describe, expect, test } from 'vitest';
import { convert } from '../src/cli/convert.ts';
import { readInputs } from '../src/cli/inputs.ts';
import { lacks, sharedPath } from './needs.ts';

const root = mkdtempSync(join(tmpdir(), 'tierline-emu-'));
afterAll(() => rmSync(root, { recursive: true }));

const filesOf = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .sort();

function contentOf(path) {
  if (!path.endsWith('.json')) return readFileSync(path).toString('base64');
  const json = JSON.parse(readFileSync(path, 'utf8'));
  json.links?.sort((a, b) => a.fromID - b.fromID || a.toID - b.toID);
  return json;
}

function graphsOf(path) {
  const inputs = [...readInputs([path], {})];
  expect(inputs.flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
  return inputs.flatMap(({ graphs }) => graphs);
}

describe.skipIf(lacks('shared'))('Emu databases', { timeout: 60_000 }, () => {
  test.each(['ae_emuDB', 'ema_emuDB', 'epgdorsal_emuDB'])(
    '%s comes back whole, from a folder or a zip',
    (name) => {
      const original = sharedPath('emu', name);
      const files = filesOf(original);
      const zip = join(root, `${name}.zip`);
      const entries = files.map((file) => [`${name}/${file}`, readFileSync(join(original, file))]);
      writeFileSync(zip, zipSync(Object.fromEntries(entries), { level: 0 }));
      for (const input of [original, zip]) {
        const out = join(root, `from-${basename(input)}`, name);
        convert([input, out], { to: 'emudb', strict: true });
        expect(filesOf(out)).toEqual(files);
        for (const file of files) expect(contentOf(join(out, file))).toEqual(contentOf(join(original, file)));
      }
    },
  );

  test('a TextGrid is counted in the samples of the audio beside it', () => {
    const [grid, out] = ['msajc003.TextGrid', 'msajc003_annot.json'].map((name) => join(root, name));
    copyFileSync(sharedPath('emu/TextGrid_collection/msajc003.TextGrid'), grid);
    copyFileSync(sharedPath('emu/ae_emuDB/0000_ses/msajc003_bndl/msajc003.wav'), join(root, 'msajc003.wav'));
    convert([grid, out], {});
    expect(contentOf(out).sampleRate).toBe(20000);
    expect(() => convert([grid, out], { set: ['rate=fast'] })).toThrow('expected a sample rate');
  });

  test('times are those of emuR', () => {
    const [{ graph }] = graphsOf(sharedPath('emu/ae_emuDB'));
    const { start, end } = graph.extentOf(graph.arcsOf('Phonetic')[0].id);
    expect([start * 1000, end * 1000]).toEqual([expect.closeTo(187.425, 9), expect.closeTo(256.925, 9)]);
    expect(graph.header).toMatchObject({ sampleRate: 20000, extras: { 'emu:session': '0000' } });
  });

  test('legacy_ae has the levels, labels and links of ae_emuDB, and its times to within two samples', () => {
    const [legacy, modern] = ['legacy_ae', 'ae_emuDB'].map((name) => graphsOf(sharedPath('emu', name)));
    const summary = ({ recording, graph }) => ({
      recording,
      template: graph.template,
      items: graph.levels.map(({ id }) =>
        graph.arcsOf(id).map(({ label, attributes }) => [label, attributes]),
      ),
      links: graph
        .links()
        .map(({ from, to }) => `${from}>${to}`)
        .sort(),
    });
    expect(legacy).toHaveLength(7);
    expect(legacy.map(summary)).toEqual(modern.map(summary));
    legacy.forEach(({ graph }, at) => {
      for (const { id, time } of graph.nodes())
        expect(Math.abs(time - modern[at].graph.timeOf(id)) * 20000).toBeLessThan(2);
    });
  });
});
