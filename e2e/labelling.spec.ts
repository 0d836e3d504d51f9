import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { lacks, sharedPath } from '../conformance/needs.ts';
import { dragOn, goTo, labels, press, signalView, typeLabel } from './signal-view.ts';
import { expect, exportAs, openFiles, test, waitUntilSaved } from './support.ts';

const rows = (text: string) =>
  text
    .split('\n')
    .filter((line) => line && !line.startsWith(';;'))
    .map((line) => line.split(/\s+/));
/** A time set by mouse is right to a pixel or two. */
const near = (time: number) => expect.closeTo(time, 1.2);

const RECORDINGS = [
  {
    title: 'a real recording',
    name: 'ES2003a_0-30',
    path: sharedPath('mde/audio/ES2003a_0-30.wav'),
    needs: ['shared'],
  },
  {
    title: 'the demo’s dialogue',
    name: 'synthesised-dialogue',
    path: 'public/demo/synthesised-dialogue.wav',
    needs: [],
  },
];

for (const { title, name, path, needs } of RECORDINGS) {
  test(`${title} is labelled, reloaded and exported`, async ({ page }) => {
    test.skip(lacks(...needs), 'the recording is in ../shared/data');
    await openFiles(page, path);
    await expect(page.getByRole('button', { name: /^Play or stop/ })).toBeEnabled();

    await dragOn(page, 'speaker', 1, 5);
    await typeLabel(page, 'anna');
    await goTo(page, '4.25-7.5');
    await press(page, '2');
    await page.getByLabel('Type of anna').selectOption('adult_female');
    await page.getByRole('button', { name: 'Rename or merge speaker2' }).click();
    await typeLabel(page, 'ben');

    await dragOn(page, 'word', 1, 2, 'anna');
    await typeLabel(page, 'hello');
    await goTo(page, '4.5-6');
    await press(page, 'ArrowDown', 'Enter');
    await typeLabel(page, 'good');
    await goTo(page, '5.125');
    await press(page, 'Enter');
    await typeLabel(page, 'morning');
    await page.getByLabel('Confidence').fill('0.75');
    await press(page, 'Enter');

    await waitUntilSaved(page);
    await page.reload();
    await expect(labels(page, 'word')).toHaveCount(3);
    await expect(signalView(page).getByRole('img', { name: 'Waveform' })).toBeVisible();

    const [mdtm, ctm, rttm] = [
      await exportAs(page, 'mdtm'),
      await exportAs(page, 'ctm'),
      await exportAs(page, 'rttm'),
    ];
    expect(rows(mdtm.text).map((row) => [row[0], +row[2], +row[3], row[4], row[6], row[7]])).toEqual([
      [name, near(1), near(4), 'speaker', 'adult_female', 'anna'],
      [name, 4.25, 3.25, 'speaker', 'unknown', 'ben'],
    ]);
    expect(rows(ctm.text).map((row) => [row[0], +row[2], +row[3], row[4]])).toEqual([
      [name, near(1), near(1), 'hello'],
      [name, 4.5, 0.625, 'good'],
      [name, 5.125, 0.875, 'morning'],
    ]);
    expect(Number(rows(ctm.text)[2][5])).toBe(0.75);
    const objects = (type: string) =>
      rows(rttm.text)
        .filter((row) => row[0] === type)
        .map((row) => [+row[3], +row[4], row[5], row[7]]);
    expect(objects('SPEAKER')).toEqual([
      [near(1), near(4), '<NA>', 'anna'],
      [4.25, 3.25, '<NA>', 'ben'],
    ]);
    expect(objects('LEXEME')).toEqual([
      [near(1), near(1), 'hello', 'anna'],
      [4.5, 0.625, 'good', 'ben'],
      [5.125, 0.875, 'morning', 'ben'],
    ]);

    if (lacks('sctk')) return;
    // Each validator exits with a failure, and so throws, if it finds a fault.
    for (const [file, ...command] of [
      [rttm, 'rttmValidator', '-u', '-f'],
      [ctm, 'ctmValidator'],
    ] as const) {
      const saved = test.info().outputPath(file.name);
      writeFileSync(saved, file.bytes);
      execFileSync('sctk', [...command, '-i', saved]);
    }
  });
}
