import { isVideoName, VIDEO_EXTENSIONS } from '../../corpus/videos.ts';
import { siblingOf } from '../workspace/siblings.ts';
import type { OpenMedia } from '../workspace/workspace-store.ts';
import type { Picture } from './video-store.ts';

/** The video that was chosen, else the recording's own, else one beside it. */
export async function findPicture(
  recordingId: string,
  media: OpenMedia | null,
  chosen: File | undefined,
): Promise<Picture | undefined> {
  if (chosen) {
    const picture = await pictureIn(chosen.name, chosen);
    if (!picture) throw new Error(`${chosen.name} holds no picture`);
    return picture;
  }
  if (media && isVideoName(media.name)) return pictureIn(media.name, media.blob);
  for (const extension of VIDEO_EXTENSIONS) {
    const blob = await siblingOf(recordingId, extension);
    const picture =
      blob && (await pictureIn(`${media?.name.replace(/\.[^.]*$/, '') ?? ''}.${extension}`, blob));
    if (picture) return picture;
  }
  return undefined;
}

async function pictureIn(name: string, blob: Blob): Promise<Picture | undefined> {
  const { offsetOfPicture } = await import('./container.ts');
  const offset = await offsetOfPicture(blob).catch((error: unknown) => {
    throw new Error(`${name} is not a readable MP4, MOV or WebM file`, { cause: error });
  });
  return offset === undefined ? undefined : { name, blob, offset };
}
