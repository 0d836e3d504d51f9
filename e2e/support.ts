import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { test as base, expect, type Page } from '@playwright/test';

export { expect };

/** Playwright's `test`, failing on any error that a page leaves uncaught. */
export const test = base.extend({
  context: async ({ context }, use) => {
    const errors: string[] = [];
    context.on('weberror', (event) => errors.push(event.error().stack ?? event.error().message));
    await use(context);
    expect(errors, 'uncaught errors in the page').toEqual([]);
  },
});

export interface TestFile {
  name: string;
  mimeType: string;
  buffer: Buffer;
}

export function textFile(name: string, text: string): TestFile {
  return { name, mimeType: 'application/octet-stream', buffer: Buffer.from(text) };
}

/** A 16-bit WAV. `sample` gives values from -1 to 1; the default is a 220 Hz tone. */
export function wavFile(
  name: string,
  {
    seconds = 5,
    rate = 16000,
    channels = 1,
    sample = (time: number, _channel: number) => 0.5 * Math.sin(2 * Math.PI * 220 * time),
  } = {},
): TestFile {
  const frames = Math.round(seconds * rate);
  const buffer = Buffer.alloc(44 + frames * channels * 2);
  buffer.write('RIFF');
  buffer.writeUInt32LE(buffer.length - 8, 4);
  buffer.write('WAVEfmt ', 8);
  buffer.writeUInt32LE(16, 16);
  buffer.writeUInt16LE(1, 20);
  buffer.writeUInt16LE(channels, 22);
  buffer.writeUInt32LE(rate, 24);
  buffer.writeUInt32LE(rate * channels * 2, 28);
  buffer.writeUInt16LE(channels * 2, 32);
  buffer.writeUInt16LE(16, 34);
  buffer.write('data', 36);
  buffer.writeUInt32LE(buffer.length - 44, 40);
  for (let index = 0; index < frames * channels; index++) {
    const value = sample(Math.floor(index / channels) / rate, index % channels);
    buffer.writeInt16LE(Math.round(value * 32767), 44 + index * 2);
  }
  return { name, mimeType: 'audio/wav', buffer };
}

/** Chooses files, made here or given by path, in the page's picker. Loads the page first if need be. */
export async function openFiles(page: Page, ...files: (TestFile | string)[]): Promise<void> {
  if (page.url() === 'about:blank') await page.goto('./');
  const inMemory = (file: TestFile | string) =>
    typeof file === 'string' ? { ...textFile(basename(file), ''), buffer: readFileSync(file) } : file;
  const chosen = files.every((file) => typeof file === 'string') ? files : files.map(inMemory);
  await page.locator('input[type=file][multiple]').setInputFiles(chosen);
}

export async function waitUntilSaved(page: Page): Promise<void> {
  await expect(page.getByRole('status', { name: 'Save state' })).toHaveText('Saved');
}

/** The file that `action` makes the page download. */
export async function downloadOf(page: Page, action: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  const bytes = readFileSync(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
}

/** Opens the export dialog on a format, by id. */
export async function openExport(page: Page, format: string) {
  await expect(page.getByRole('status', { name: 'Save state' })).toBeVisible();
  await page.keyboard.press('ControlOrMeta+e');
  const dialog = page.getByRole('dialog', { name: 'Export' });
  await dialog.getByLabel('Format', { exact: true }).selectOption(format);
  return dialog;
}

/** Exports the current recording as the dialog proposes, and reads the download. */
export async function exportAs(page: Page, format: string) {
  const dialog = await openExport(page, format);
  const file = await downloadOf(page, () => dialog.getByRole('button', { name: 'Download' }).click());
  await expect(dialog).toBeHidden();
  return file;
}

/** Runs a command by its title, through the palette. */
export async function chooseCommand(page: Page, title: string): Promise<void> {
  await page.keyboard.press('ControlOrMeta+k');
  await page.getByRole('combobox', { name: 'Command' }).fill(title);
  const first = page.getByRole('listbox', { name: 'Commands' }).getByRole('option').first();
  await expect(first).toContainText(title);
  await first.click();
}
