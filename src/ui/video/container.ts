import { BlobSource, Input, MATROSKA, MP4, QTFF, WEBM } from 'mediabunny';

/** The time at which a video's sound begins, which is the recording's zero; nothing if it has no picture. */
export async function offsetOfPicture(blob: Blob): Promise<number | undefined> {
  const input = new Input({ source: new BlobSource(blob), formats: [MP4, QTFF, MATROSKA, WEBM] });
  try {
    const picture = await input.getPrimaryVideoTrack();
    if (!picture) return undefined;
    const leader = (await input.getPrimaryAudioTrack()) ?? picture;
    return Math.max(0, await leader.getFirstTimestamp());
  } finally {
    input.dispose();
  }
}
