// The signal view on a 10-hour recording with 550,000 labels, as WAV and as MP3.
import { join } from 'node:path';
import { longGraph, writeGraph, writeLongMp3, writeLongWav } from './long-recording.ts';
import { inBrowser, inScratchFolder } from './page.ts';
import { measureView } from './view-steps.ts';

await inScratchFolder(async (folder) => {
  const labels = join(folder, 'long.tierline.json');
  writeGraph(labels, 'tierline', longGraph(10, false));
  for (const [name, write] of [
    ['long.wav', writeLongWav],
    ['long.mp3', writeLongMp3],
  ] as const) {
    console.log(name);
    write(join(folder, name), 10);
    await inBrowser((page) => measureView(page, [join(folder, name), labels]));
  }
});
