import { execFileSync } from 'node:child_process';
import type { Page } from '@playwright/test';
import { lacks } from '../conformance/needs.ts';
import { goTo, signalView } from './signal-view.ts';
import { chooseCommand, expect, openFiles, test, textFile, wavFile } from './support.ts';

test.skip(lacks('ffmpeg'));

const video = (page: Page) => page.getByLabel(/^Picture of /);

/** Ten seconds at 25 frames a second. Each frame spells its number in eight stripes, lowest bit first. */
function clock(name: string, sound: string[]): string {
  const path = test.info().outputPath(name);
  const picture = "nullsrc=s=128x72:r=25:d=10,geq=lum='255*mod(floor(N/pow(2,floor(X/16))),2)':cb=128:cr=128";
  const codec = name.endsWith('.webm') ? ['-c:v', 'libvpx', '-deadline', 'realtime'] : [];
  execFileSync('ffmpeg', [
    '-v',
    'error',
    '-f',
    'lavfi',
    '-i',
    picture,
    ...sound,
    ...codec,
    '-pix_fmt',
    'yuv420p',
    path,
  ]);
  return path;
}
const TONE = ['-f', 'lavfi', '-i', 'sine=d=10:r=16000'];

const frameShown = (page: Page) =>
  video(page).evaluate((element: HTMLVideoElement) => {
    const context = new OffscreenCanvas(128, 72).getContext('2d')!;
    context.drawImage(element, 0, 0);
    const bits = Array.from(
      { length: 8 },
      (_, bit) => context.getImageData(bit * 16 + 8, 36, 1, 1).data[0] > 128,
    );
    return bits.reduce((sum, on, bit) => sum + Number(on) * 2 ** bit, 0);
  });

async function expectFrameAt(page: Page, time: string, frame: number) {
  await expect(video(page)).toBeVisible();
  await goTo(page, time);
  await expect.poll(() => frameShown(page)).toBe(frame);
}

test('a video shows the frame at the cursor, and follows playback at any speed', async ({ page }) => {
  await openFiles(page, clock('talk.mp4', TONE));
  await expectFrameAt(page, '7.3', 182);
  await expectFrameAt(page, '2', 50);
  // A loop holds the sound between frames 100 and 125, however slow this machine is.
  await goTo(page, '4-5');
  await chooseCommand(page, 'Loop');
  for (const speed of [0.5, 2]) {
    await page.getByLabel('Speed').selectOption(String(speed));
    await signalView(page).press('Space');
    for (const [from, to] of [
      [116, 125],
      [100, 108],
    ])
      await expect
        .poll(
          async () => {
            const frame = await frameShown(page);
            const { paused, rate } = await video(page).evaluate((it: HTMLVideoElement) => ({
              paused: it.paused,
              rate: it.playbackRate,
            }));
            return !paused && frame >= from && frame <= to && Math.abs(rate / speed - 1) < 0.3;
          },
          { intervals: [20] },
        )
        .toBe(true);
    await signalView(page).press('Space');
    await expect(video(page)).toHaveJSProperty('paused', true);
  }
  await chooseCommand(page, 'Large video');
  await expect(page.getByRole('button', { name: 'Close Video' })).toBeVisible();
  await expectFrameAt(page, '9.98', 249);
});

test('a silent video beside the audio is its picture', async ({ page }) => {
  await openFiles(page, clock('talk.webm', []), wavFile('talk.wav', { seconds: 12 }));
  await expectFrameAt(page, '3.02', 75);
  await expectFrameAt(page, '11', 249);
  await expect(page.getByText('talk (2)')).toBeHidden();
});

test('a sound that starts late keeps its picture', async ({ page }) => {
  await openFiles(page, clock('late.mov', ['-itsoffset', '1', ...TONE, '-c:a', 'pcm_s16le']));
  await expectFrameAt(page, '2.02', 75);
});

test('any video can be chosen, and a file that is none is refused', async ({ page }) => {
  await openFiles(page, wavFile('talk.wav'));
  await expect(signalView(page)).toBeVisible();
  const choose = async (file: Parameters<typeof openFiles>[1]) => {
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      chooseCommand(page, 'Choose a video'),
    ]);
    await chooser.setFiles(file);
  };
  await choose(textFile('notes.mp4', 'no video'));
  await expect(page.getByText('notes.mp4 is not a readable MP4')).toBeVisible();
  await choose(clock('camera.mp4', []));
  await expectFrameAt(page, '1.02', 25);
});
