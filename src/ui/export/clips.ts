/** Stretches of audio as WAV files. */
import { zipSync } from 'fflate';
import { safeFileName } from '../../formats/names.ts';
import type { Span } from '../../graph/model.ts';
import { writeWav } from '../../signal/wav-write.ts';
import { Connection } from '../audio/connection.ts';
import { notify } from '../kit/notices.ts';
import { audioOf } from '../workspace/audio-files.ts';
import { counted } from '../workspace/counted.ts';
import { download } from '../workspace/downloads.ts';
import { withProgress } from '../workspace/progress.ts';
import { library } from '../workspace/session.ts';

export interface Clip extends Span {
  readonly recordingId: string;
  readonly label: string;
}

/** The files are gathered in memory. */
const MOST_BYTES = 1e9;

/** Downloads one clip as a WAV, or several as a zip. Each is named by its number, recording, start and label. */
export async function downloadClips(all: readonly Clip[]): Promise<void> {
  const clips = all.filter(({ start, end }) => end > start);
  const files = new Map<string, Uint8Array<ArrayBuffer>>();
  let total = 0;
  const finished = await withProgress('Cutting clips', clips.length, async (advance) => {
    for (const id of new Set(clips.map(({ recordingId }) => recordingId))) {
      const recording = library.find(id);
      const blob = recording && (await audioOf(recording));
      if (!blob) continue;
      const connection = new Connection(blob, () => undefined, recording.media);
      try {
        const { sampleRate, channels } = await connection.facts;
        for (const { start, end, label } of clips.filter(({ recordingId }) => recordingId === id)) {
          const [first, last] = [Math.round(start * sampleRate), Math.round(end * sampleRate)];
          if (total + 2 * channels * (last - first) > MOST_BYTES)
            throw new Error('the clips come to more than 1 GB; export fewer at a time');
          const bytes = writeWav(
            await connection.call((worker) => worker.read(first, last - first)),
            sampleRate,
          );
          const number =
            clips.length > 1 ? String(files.size + 1).padStart(String(clips.length).length, '0') : '';
          files.set(
            `${safeFileName([number, recording.name, start.toFixed(3), label.slice(0, 40)].filter(Boolean).join('_'))}.wav`,
            bytes,
          );
          total += bytes.length;
          advance();
        }
      } finally {
        connection.close();
      }
    }
  });
  if (!finished) return;
  if (files.size < all.length)
    notify(`Left out ${counted(all.length - files.size, 'clip')} with no length or no audio.`, 'error');
  const [only] = files;
  if (only && clips.length === 1) download({ blob: new Blob([only[1]]), fileName: only[0] });
  else if (only)
    download({
      blob: new Blob([new Uint8Array(zipSync(Object.fromEntries(files), { level: 0 }))]),
      fileName: 'clips.zip',
    });
}
