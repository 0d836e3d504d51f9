// The signal view on a 1-hour 16 kHz WAV with 55,000 labels.
import { join } from 'node:path';
import { longGraph, writeGraph, writeLongWav } from './long-recording.ts';
import { inBrowser, inScratchFolder } from './page.ts';
import { measureView } from './view-steps.ts';

await inScratchFolder(async (folder) => {
  const [audio, labels] = [join(folder, 'long.wav'), join(folder, 'long.tierline.json')];
  writeLongWav(audio, 1);
  writeGraph(labels, 'tierline', longGraph(1, false));
  await inBrowser((page) => measureView(page, [audio, labels]));
});
