/** Each recording's audio as WAV, which is what an emuDB holds. */
import type { ExportItem } from '../../corpus/exporting.ts';
import { rateInHeader } from '../../formats/audio-rate.ts';
import type { AudioHints } from '../../signal/open.ts';
import { sniffMedia } from '../../signal/sniff.ts';
import { writeWav } from '../../signal/wav-write.ts';
import { Connection } from '../audio/connection.ts';
import { messageOf } from '../kit/notices.ts';
import { audioOf } from '../workspace/audio-files.ts';
import { library } from '../workspace/session.ts';

/** The zip is made in memory. */
const MOST_BYTES = 1e9;
const TOO_MUCH = 'the audio comes to more than 1 GB; use "tierline convert --to emudb"';

export async function withSound(items: readonly ExportItem[]): Promise<ExportItem[]> {
  const recordings = new Map(library.recordings.map((recording) => [recording.name, recording]));
  const sounding: ExportItem[] = [];
  let room = MOST_BYTES;
  for (const item of items) {
    const recording = recordings.get(item.recording);
    const blob = recording && (await audioOf(recording));
    const sound = blob && (await asWav(blob, recording.media ?? {}, room));
    room -= sound?.wav.size ?? 0;
    if (room < 0) throw new Error(TOO_MUCH);
    sounding.push({ ...item, sound });
  }
  return sounding;
}

async function asWav(blob: Blob, hints: AudioHints, room: number): Promise<ExportItem['sound']> {
  const head = new Uint8Array(await blob.slice(0, 1 << 16).arrayBuffer());
  const stated = sniffMedia(head) === 'WAV' && !hints.raw ? rateInHeader(head) : undefined;
  if (stated) return { wav: blob, sampleRate: stated };
  const connection = new Connection(blob, () => undefined, hints);
  try {
    const { sampleRate, channels, frames } = await connection.facts;
    if (4 * channels * frames > room) throw new Error(TOO_MUCH);
    const samples = await connection.call((worker) => worker.read(0, frames));
    return { wav: new Blob([writeWav(samples, sampleRate)]), sampleRate };
  } catch (error) {
    throw new Error(`${hints.name}: ${messageOf(error)}`, { cause: error });
  } finally {
    connection.close();
  }
}
