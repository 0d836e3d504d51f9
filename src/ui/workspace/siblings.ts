/** A recording's other files, such as tracks and video: those with its audio's stem. */
import type { Mount } from '../../corpus/mount.ts';
import { digestOf } from '../../formats/digest.ts';
import { baseName, stemOf } from '../../formats/names.ts';
import { findPath, folderPart } from '../../formats/neighbours.ts';
import { download } from './downloads.ts';
import { audioPathOf, mountOf } from './mounts.ts';
import { library } from './session.ts';

/** A larger file, such as a video, is not remembered for saving over. */
const LARGEST_SAVED_BYTES = 50e6;
/** The digest of each file when it was last read or written. */
const seen = new Map<string, string>();

/** Where the file is or else would be: beside the audio, else beside an annotation. */
function placeOf(recordingId: string, extension: string): { mount: Mount; path: string } | undefined {
  const recording = library.find(recordingId);
  const anchors = recording
    ? [audioPathOf(recording), ...recording.annotations.map(({ source }) => source?.name)]
    : [];
  const places = anchors.flatMap((anchor) => {
    const mount = mountOf(anchor);
    if (!mount || anchor === undefined) return [];
    const wanted = `${folderPart(anchor)}${stemOf(anchor)}.${extension.replace(/^\./, '')}`;
    return { mount, path: findPath({ list: (folder) => mount.list(folder) }, wanted) ?? wanted };
  });
  return places.find(({ mount, path }) => mount.has(path)) ?? places[0];
}

/** Gives nothing where there is no such file, or its folder has not been opened in this visit. */
export async function siblingOf(recordingId: string, extension: string): Promise<Blob | undefined> {
  const place = placeOf(recordingId, extension);
  const blob = await place?.mount.read(place.path);
  if (place && blob && blob.size <= LARGEST_SAVED_BYTES) seen.set(place.path, await digestOfBlob(blob));
  return blob;
}

/**
 * Writes into the folder where that can be done, and downloads otherwise. `changed` means that nothing was
 * written, as the file is not what `siblingOf` last gave: ask, and call again with `overwrite`.
 */
export async function saveSibling(
  recordingId: string,
  extension: string,
  bytes: Uint8Array,
  { overwrite = false } = {},
): Promise<'saved' | 'downloaded' | 'changed'> {
  const place = placeOf(recordingId, extension);
  if (!place?.mount.writer) {
    const fileName = baseName(place?.path ?? `${library.find(recordingId)?.name}.${extension}`);
    download({ blob: new Blob([new Uint8Array(bytes)]), fileName });
    return 'downloaded';
  }
  const { mount, path } = place;
  if (overwrite) await siblingOf(recordingId, extension);
  if (!(await mount.write({ path, bytes, replaces: seen.get(path) ?? null }))) return 'changed';
  seen.set(path, digestOf(bytes));
  return 'saved';
}

async function digestOfBlob(blob: Blob): Promise<string> {
  return digestOf(new Uint8Array(await blob.arrayBuffer()));
}
