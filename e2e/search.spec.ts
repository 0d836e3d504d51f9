import { unzipSync } from 'fflate';
import { writeSsff } from '../src/signal/ssff.ts';
import { takePlayed, watchAudio } from './audio-probes.ts';
import { labels, press, selection } from './signal-view.ts';
import { downloadOf, expect, openFiles, test, textFile, wavFile } from './support.ts';

const hitCount = (page) => page.getByRole('status', { name: 'Hit count' });
const hitRows = (page) => page.getByRole('table', { name: 'Hits' }).getByRole('rowgroup').getByRole('row');

/** Vowels of half a second each, with formants that tell which token a value came from. */
function recording(name: string, vowels: string[], f1: number) {
  const times = [0, ...vowels.map((_, at) => (at + 1) / 2)];
  const annotation = {
    format: 'tierline',
    version: 1,
    recording: name,
    header: { speakers: [], extras: {} },
    template: {
      levels: [
        { id: 'phone', name: 'phone', kind: 'segment', labelGroups: [{ name: 'vowel', labels: ['i', 'a'] }] },
      ],
      dominations: [],
      associations: [],
      labelGroups: [],
      tracks: [{ name: 'fm', column: 'fm', extension: 'fms' }],
    },
    nodes: times.map((time, id) => ({ id, time })),
    arcs: vowels.map((label, id) => ({ id, level: 'phone', from: id, to: id + 1, label })),
    links: [],
  };
  const values = Float64Array.from(
    vowels
      .flatMap((label, at) =>
        Array(50).fill([
          f1 + (label === 'a' ? 400 : 0) + 20 * at,
          label === 'a' ? 1200 + 50 * at : 2200 - 9 * at * at,
        ]),
      )
      .flat(),
  );
  const track = Buffer.from(
    writeSsff({ rate: 100, start: 0.005, columns: [{ name: 'fm', type: 'SHORT', width: 2, values }] }),
  );
  return [
    wavFile(`${name}.wav`),
    textFile(`${name}.tierline.json`, JSON.stringify(annotation)),
    { ...textFile(`${name}.fms`, ''), buffer: track },
  ];
}

test.beforeEach(async ({ page }) => {
  await watchAudio(page);
  await openFiles(
    page,
    ...recording('one', ['i', 't', 'a', 'i'], 300),
    ...recording('two', ['a', '=s', 'i', 'a'], 340),
  );
  await expect(labels(page, 'phone')).toHaveCount(4);
});

async function query(page, text: string) {
  await press(page, 'ControlOrMeta+Shift+f');
  await page.getByRole('combobox', { name: 'Query' }).fill(text);
  await press(page, 'Enter');
}

test('a query leads to a vowel chart, and a dot to its token in the signal view', async ({ page }) => {
  await press(page, 'ControlOrMeta+Shift+f');
  await expect(page.getByRole('button', { name: /phone == vowel/ })).toBeVisible();
  await page.keyboard.type('ph');
  await press(page, 'Tab');
  await page.keyboard.type(' == vo');
  await press(page, 'Tab', 'Enter');
  await expect(hitCount(page)).toHaveText('6 hits in 2 recordings');

  await page.getByRole('button', { name: 'Vowel chart' }).click();
  await expect(page.locator('.plot-ellipse')).toHaveCount(2);
  await page.locator('.plot-dot', { hasText: 'a, two, 1.500' }).click();
  await expect(selection(page)).toContainText('phone “a” 1.500 – 2.000');
  await expect(labels(page, 'phone').nth(1)).toContainText('=s');
  await expect.poll(async () => (await takePlayed(page)).length).toBeGreaterThan(0);
  expect(
    (await downloadOf(page, () => page.getByRole('button', { name: 'Save Vowel chart as SVG' }).click()))
      .text,
  ).toContain('F2 (Hz)');

  for (const plot of ['Trajectories', 'Durations']) {
    await page.getByRole('button', { name: plot }).click();
    await expect(page.getByRole('figure')).toContainText(new RegExp(plot, 'i'));
  }
  await page.getByRole('button', { name: 'Table' }).click();
  await expect(hitRows(page).last()).toContainText(/800\.01350\.0$/);
});

test('hits get columns, step and play, and save as CSV, clips, a sub-corpus and a tier', async ({ page }) => {
  await query(page, 'phoen == a');
  await expect(page.getByRole('alert')).toContainText('Did you mean phone?');
  await expect(page.getByRole('alert').locator('mark')).toHaveText('phoen');
  await query(page, 'phone == i');
  await expect(hitRows(page)).toHaveCount(3);
  await page.getByRole('button', { name: 'Add column' }).click();
  await page.getByRole('button', { name: 'Add', exact: true }).click();
  await expect(page.getByRole('columnheader', { name: 'before 1' })).toBeVisible();
  await hitRows(page).first().click();
  await expect(selection(page)).toContainText('0.000 – 0.500');
  await press(page, 'F3');
  await expect(selection(page)).toContainText('1.500 – 2.000');

  const save = (label: string) =>
    downloadOf(page, () => page.getByLabel('Save the hits').selectOption(label));
  expect((await save('CSV')).text).toContain("i,1000,1500,0000,two,phone,phone,2,2,'=s\n");
  const clips = unzipSync((await save('WAV clips')).bytes);
  expect(Object.entries(clips).map(([name, bytes]) => [name, bytes.length])).toEqual(
    ['1_one_0.000_i.wav', '2_one_1.500_i.wav', '3_two_1.000_i.wav'].map((name) => [name, 44 + 16000]),
  );
  const corpus = unzipSync((await save('Sub-corpus')).bytes);
  expect(Object.values(corpus).map((bytes) => JSON.parse(Buffer.from(bytes).toString()).arcs.length)).toEqual(
    [2, 1],
  );
  await page.getByLabel('Save the hits').selectOption('New tier…');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(labels(page, 'hits')).toHaveCount(2);
});

test('a replacement is previewed, seen by queries at once, and undone in one step', async ({ page }) => {
  await press(page, 'ControlOrMeta+f');
  await page.getByLabel('Find', { exact: true }).fill('a');
  await page.getByLabel('Replace with').fill('ɑ');
  await page.getByRole('button', { name: 'Replace 3' }).click();
  await expect(labels(page, 'phone').nth(2)).toContainText('ɑ');
  await query(page, 'phone == ɑ');
  await expect(hitCount(page)).toHaveText('3 hits in 2 recordings');
  await page.getByRole('button', { name: 'Undo' }).click();
  await query(page, 'phone == ɑ');
  await expect(hitCount(page)).toHaveText('0 hits in 0 recordings');
});
