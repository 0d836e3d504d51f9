import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { vowel } from '../src/signal/analysis/testing/vowel.ts';
import { readSsff, writeSsff } from '../src/signal/ssff.ts';
import { serve } from './serve.ts';
import { chooseFromMenu, dragOn, goTo, labels, press, signalView, typeLabel, viewOf } from './signal-view.ts';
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

const reading = (page: Page, title: string) => page.getByLabel(`${title} at the cursor`);
const strokes = (page: Page) => page.getByRole('status', { name: 'Corrections' });
const plot = (page: Page, title: string) => page.getByRole('img', { name: `Track ${title}` });

/** Two seconds of frames, 100 a second, all alike. */
function ssff(columns: Record<string, number[]>) {
  const filled = Object.entries(columns).map(([name, frame]) => ({
    name,
    width: frame.length,
    values: Float64Array.from({ length: 200 * frame.length }, (_, at) => frame[at % frame.length]),
  }));
  return Buffer.from(writeSsff({ rate: 100, start: 0, columns: filled }));
}

function frameIn(bytes: Uint8Array, time: number) {
  const { start, rate, columns } = readSsff(bytes);
  const frame = Math.round((time - start) * rate);
  return columns.flatMap(({ values, width }) => [...values.subarray(frame * width, (frame + 1) * width)]);
}

/** Draws a level line at a share of the plot's height. */
async function draw(page: Page, title: string, from: number, to: number, share: number) {
  await expect(plot(page, title)).toHaveAttribute('aria-busy', 'false');
  const [box, { start, end }] = [(await plot(page, title).boundingBox())!, await viewOf(page)];
  const [x, y] = [
    (time: number) => box.x + ((time - start) / (end - start)) * box.width,
    box.y + box.height * (1 - share),
  ];
  await page.mouse.move(x(from), y);
  await page.mouse.down();
  await page.mouse.move(x(to), y, { steps: 3 });
  await page.mouse.up();
}

test('a tone has its pitch, intensity and spectrum read out, under the settings chosen', async ({ page }) => {
  await openFiles(page, wavFile('tone.wav'));
  await expect(page.getByRole('img', { name: 'Spectrogram' })).toBeVisible();
  for (const item of ['Pitch', 'Intensity', 'Spectral slice']) await chooseFromMenu(page, 'Tracks', item);
  await goTo(page, '1');
  await expect(reading(page, 'Pitch')).toHaveText('220.0 Hz');
  await expect(reading(page, 'Intensity')).toHaveText(/^8(4\.9|5\.0) dB$/);
  await goTo(page, '1-2');
  await expect(page.getByLabel('Spectrum read-out')).toContainText(/Peak at 2(19|20|21) Hz/);

  await chooseFromMenu(page, 'Tracks', 'Choose tracks…');
  await page.getByRole('dialog').getByLabel('Pitch', { exact: true }).selectOption('In its own row');
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(page.locator('.value-axis', { hasText: 'Pitch' })).toContainText('400');
  await chooseFromMenu(page, 'Tracks', 'Analysis settings…');
  await page.getByLabel('Pitch ceiling').fill('50');
  await expect(page.getByRole('alert')).toContainText('above the pitch floor');
  await page.getByLabel('Pitch ceiling').fill('150');
  await press(page, 'Enter');
  await expect(reading(page, 'Pitch')).toHaveText('mean 110.0 Hz');
});

test('a corrected formant is undone in order, outlasts a reload, and is in the saved SSFF', async ({
  page,
}) => {
  await openFiles(page, wavFile('talk.wav', { seconds: 2, sample: () => 0 }));
  await expect(page.getByRole('img', { name: 'Spectrogram' })).toBeVisible();
  await chooseFromMenu(page, 'Tracks', 'Correct by drawing');
  await page.getByRole('button', { name: 'F2', exact: true }).click();
  await draw(page, 'Formants', 0.5, 1, 0.4);
  await dragOn(page, 'word', 1.2, 1.6);
  await typeLabel(page, 'oh');
  await draw(page, 'Formants', 0.9, 1.2, 0.6);
  await expect(strokes(page)).toHaveText('2 strokes kept in this browser');
  await press(page, 'ControlOrMeta+z');
  await expect(strokes(page)).toHaveText('1 stroke kept in this browser');
  await expect(labels(page, 'word')).toHaveCount(1);
  await press(page, 'ControlOrMeta+z');
  await expect(labels(page, 'word')).toHaveCount(0);
  await press(page, 'ControlOrMeta+z');
  await expect(strokes(page)).toContainText('Drag over the track');
  await press(page, 'ControlOrMeta+y');
  await expect(strokes(page)).toHaveText('1 stroke kept in this browser');
  await waitUntilSaved(page);

  await page.reload();
  await expect(plot(page, 'Formants')).toHaveAttribute('aria-busy', 'false');
  await goTo(page, '0.7');
  await expect(reading(page, 'Formants')).toHaveText(/^F2 (19|20)\d\d Hz$/);
  const { name, bytes } = await downloadOf(page, () =>
    page.getByRole('button', { name: 'Save as SSFF' }).click(),
  );
  expect(name).toBe('talk.fms');
  expect(frameIn(bytes, 0.7).slice(0, 3)).toEqual([0, expect.closeTo(2000, -2), 0]);
  expect(frameIn(bytes, 1.1)[1]).toBe(0);
});

test('a formant is corrected by keyboard alone', async ({ page }) => {
  await openFiles(
    page,
    wavFile('talk.wav', { seconds: 2, sample: () => 0 }),
    textFile('talk.ctm', 'talk 1 0.5 1 oh\n'),
  );
  await expect(page.getByRole('img', { name: 'Spectrogram' })).toHaveAttribute('aria-busy', 'false');
  await press(page, 'Alt+ArrowRight');
  await chooseCommand(page, 'Correct by typing');
  const correct = page.getByRole('button', { name: 'Correct', exact: true });
  await expect(page.getByLabel('At the start')).toHaveAttribute('placeholder', 'now 0');
  await expect(page.getByLabel('At the start')).toBeFocused();
  await press(page, 'Shift+Tab', 'ArrowDown', 'Tab');
  await page.keyboard.type('1000x');
  await expect(correct).toBeDisabled();
  await press(page, 'Backspace', 'Tab');
  await page.keyboard.type('2000');
  await press(page, 'Enter');
  await expect(strokes(page)).toHaveText('1 stroke kept in this browser');
  const { bytes } = await downloadOf(page, () => chooseCommand(page, 'Save corrections as SSFF'));
  const f2 = [0.4, 0.6, 1, 1.4, 1.6].map((time) => frameIn(bytes, time)[1]);
  expect(f2).toEqual([0, ...[1100, 1500, 1900].map((hertz) => expect.closeTo(hertz, -1.5)), 0]);
});

test('a correction is saved into its folder, and no other file is replaced unasked', async ({
  page,
}, info) => {
  const folder = info.outputPath('corpus');
  const saved = (extension: string) => frameIn(readFileSync(join(folder, `talk.${extension}`)), 0.7);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'talk.wav'), wavFile('', { seconds: 2 }).buffer);
  writeFileSync(join(folder, 'talk.fms'), ssff({ fm: [500, 1500], bw: [60, 90] }));
  writeFileSync(join(folder, 'talk.f0'), ssff({ other: [1] }));
  const server = await serve(folder, '--port', '0');
  try {
    await page.goto(server.url.href);
    await expect(reading(page, 'fm (.fms)')).toHaveText('F1 500, F2 1500 Hz');
    await chooseFromMenu(page, 'Tracks', 'Correct by drawing');
    await draw(page, 'fm (.fms)', 0.5, 1, 0.2);
    await page.getByRole('button', { name: 'Save as SSFF' }).click();
    await expect(page.getByText('Saved talk.fms in its folder')).toBeVisible();
    expect(saved('fms')).toEqual([expect.closeTo(1000, -2), 1500, 60, 90]);
    await press(page, 'ControlOrMeta+z');
    await page.getByRole('button', { name: 'Save as SSFF' }).click();
    await expect.poll(() => saved('fms')).toEqual([500, 1500, 60, 90]);

    await chooseFromMenu(page, 'Tracks', 'Choose tracks…');
    await page.getByRole('button', { name: 'Save as SSFF: Pitch' }).click();
    await expect(page.getByRole('dialog', { name: 'Replace talk.f0?' })).toBeVisible();
    expect(saved('f0')).toEqual([1]);
    await page.getByRole('button', { name: 'Replace' }).click();
    await expect.poll(() => saved('f0')).toEqual([expect.closeTo(220, 0)]);
  } finally {
    await server.stop();
  }
});

test('SSFF files dropped later are shown, a wide one as a picture, and a damaged one is named', async ({
  page,
}) => {
  await openFiles(page, wavFile('talk.wav', { seconds: 2 }));
  await expect(signalView(page)).toBeVisible();
  const file = (name: string, buffer: Buffer) => ({ ...textFile(name, ''), buffer });
  await openFiles(
    page,
    file('talk.jaw', ssff({ jaw: [1.5, -2, 0] })),
    file('talk.dft', ssff({ dft: Array.from({ length: 64 }, (_, at) => Number(at < 32)) })),
    file('talk.cut', ssff({ cut: [1] }).subarray(0, -1)),
  );
  await expect(reading(page, 'jaw (.jaw)')).toHaveText('1.5, -2, 0');
  await expect(page.getByText('cut short within a frame')).toContainText('cut (.cut) of talk');
  const ink = () =>
    plot(page, 'dft (.dft)').evaluate((canvas: HTMLCanvasElement) =>
      [0.2, 0.8].map(
        (share) => canvas.getContext('2d')!.getImageData(50, canvas.height * share, 1, 1).data[3],
      ),
    );
  await expect.poll(ink).toEqual([0, 255]);
  await openFiles(page, file('talk.jaw', ssff({ jaw: [7] })), file('other.jaw', ssff({ jaw: [8] })));
  await expect(reading(page, 'jaw (.jaw)')).toHaveText('7');
  await expect(page.getByText('a recording called other')).toBeVisible();
});

test('a WAV and a TextGrid give a vowel chart, corrections included', async ({ page }) => {
  const vowels = { i: [300, 2300], a: [750, 1250] };
  const samples = [vowels.i, vowels.a].flatMap((low) => [...vowel([...low, 2900, 3700, 4700])]);
  const sample = (time: number) => samples[Math.round(time * 16000)];
  const grid =
    'File type = "ooTextFile"\nObject class = "TextGrid"\n0 2 <exists> 1\n"IntervalTier" "phone" 0 2 2\n0 1 "i"\n1 2 "a"\n';
  await openFiles(page, wavFile('vowels.wav', { seconds: 2, sample }), textFile('vowels.TextGrid', grid));
  await expect(labels(page, 'phone')).toHaveCount(2);
  await expect(page.getByRole('img', { name: 'Spectrogram' })).toBeVisible();
  await chooseFromMenu(page, 'Tracks', 'Correct by drawing');
  await page.getByRole('button', { name: 'F3', exact: true }).click();
  await draw(page, 'Formants', 1.2, 1.8, 0.4);
  await chooseCommand(page, 'Query the corpus');
  await page.locator('.search input').first().fill('phone == i | a');
  await press(page, 'Enter');
  await page.getByRole('button', { name: 'Vowel chart' }).click();
  await expect(page.locator('.plot-dot')).toHaveCount(2);
  const place = async (label: string) =>
    (await page.locator('.plot-dot', { hasText: `${label}, vowels` }).boundingBox())!;
  const [i, a] = [await place('i'), await place('a')];
  expect([i.x < a.x, i.y < a.y]).toEqual([true, true]);
  await page.getByRole('button', { name: 'Table' }).click();
  await expect(page.getByRole('table', { name: 'Hits' }).getByRole('row')).toHaveCount(3);
  const cells = await page.getByRole('row').last().getByRole('cell').allTextContents();
  expect(cells.slice(-4, -1).map(Number)).toEqual([...vowels.a, 2000].map((hz) => expect.closeTo(hz, -2)));
});

test('speech segments are proposed as turns, in one step', async ({ page }) => {
  const sample = (time: number) =>
    [0.5, 1.2, 3].some((start) => time > start && time < start + 0.5) ? 0.4 * Math.sin(1000 * time) : 0;
  await openFiles(page, wavFile('talk.wav', { sample }));
  await expect(page.getByRole('img', { name: 'Spectrogram' })).toBeVisible();
  await chooseFromMenu(page, 'Tracks', 'Propose speech segments');
  await expect(labels(page, 'speaker')).toHaveText([
    /0\.4[7-9]\d* to 1\.7[0-3]/,
    /2\.9[7-9]\d* to 3\.5[0-3]/,
  ]);
  await chooseFromMenu(page, 'Tracks', 'Propose speech segments');
  await expect(page.getByText('has turns already')).toBeVisible();
  await press(page, 'ControlOrMeta+z');
  await expect(labels(page, 'speaker')).toHaveCount(0);
});
