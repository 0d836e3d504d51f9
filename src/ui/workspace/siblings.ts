/** A recording's other files, such as tracks and video: those with its audio's stem. */
import type { Mount } from '../../corpus/mount.ts';
import { AUDIO_ENDING } from '../../corpus/source.ts';
import { digestOf } from '../../formats/digest.ts';
import { baseName, stemOf } from '../../formats/names.ts';
import { findPath, folderPart } from '../../formats/neighbours.ts';
import { download } from './downloads.ts';
import { audioPathOf, mountOf } from './mounts.ts';
import { library } from './session.ts';
import { useWorkspace } from './workspace-store.ts';

/** A larger file, such as a video, is not remembered for saving over. */
const LARGEST_SAVED_BYTES = 50e6;
/** The digest of each file when it was last read or written. */
const seen = new Map<string, string>();

/** Where siblings may lie: beside the audio or an annotation, or dropped on their own later. */
function homesOf(recordingId: string): { mount: Mount; folder: string; stem: string }[] {
  const recording = library.find(recordingId);
  const anchors = (
    recording ? [audioPathOf(recording), ...recording.annotations.map(({ source }) => source?.name)] : []
  ).filter((anchor) => anchor !== undefined);
  const beside = anchors.flatMap((anchor) => {
    const mount = mountOf(anchor);
    return mount ? { mount, folder: folderPart(anchor), stem: stemOf(anchor) } : [];
  });
  // A drop that brought audio of its own is that recording's.
  const dropped = useWorkspace
    .getState()
    .mounts.filter((mount) => !mount.writer && !mount.list('').some((name) => AUDIO_ENDING.test(name)))
    .flatMap((mount) => anchors.map((anchor) => ({ mount, folder: '', stem: stemOf(anchor) })));
  return [...beside, ...dropped];
}

/** Where the file is, in the latest opening that has it, or else would be. */
function placeOf(recordingId: string, extension: string): { mount: Mount; path: string } | undefined {
  const places = homesOf(recordingId).map(({ mount, folder, stem }) => {
    const wanted = `${folder}${stem}.${extension.replace(/^\./, '')}`;
    return { mount, path: findPath({ list: (name) => mount.list(name) }, wanted) ?? wanted };
  });
  const latestFirst = useWorkspace
    .getState()
    .mounts.flatMap((each) => places.filter(({ mount }) => mount === each));
  return latestFirst.find(({ mount, path }) => mount.has(path)) ?? places[0];
}

/** The first bytes of each sibling that is not audio, by its extension. */
export async function siblingHeads(recordingId: string, limit: number): Promise<Map<string, Uint8Array>> {
  const heads = new Map<string, Uint8Array>();
  for (const { mount, folder, stem } of homesOf(recordingId)) {
    for (const name of mount.list(folder)) {
      const extension = name.slice(name.lastIndexOf('.') + 1);
      if (name.normalize('NFC') !== `${stem}.${extension}` || heads.has(extension) || AUDIO_ENDING.test(name))
        continue;
      // A file that has gone since it was listed is no sibling any more.
      const head = await mount
        .read(folder + name, limit)
        .then((blob) => blob?.arrayBuffer())
        .catch(() => undefined);
      if (head) heads.set(extension, new Uint8Array(head));
    }
  }
  return heads;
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
 * written, as the file is not what `siblingOf` last gave: ask, and call again with `overwrite`. `fresh` bytes
 * did not come from the file, so any file that is there counts as changed.
 */
export async function saveSibling(
  recordingId: string,
  extension: string,
  bytes: Uint8Array,
  { overwrite = false, fresh = false } = {},
): Promise<'saved' | 'downloaded' | 'changed'> {
  const place = placeOf(recordingId, extension);
  if (!place?.mount.writer) {
    const fileName = baseName(place?.path ?? `${library.find(recordingId)?.name}.${extension}`);
    download({ blob: new Blob([new Uint8Array(bytes)]), fileName });
    return 'downloaded';
  }
  const { mount, path } = place;
  if (overwrite) await siblingOf(recordingId, extension);
  else if (fresh && mount.has(path)) return 'changed';
  if (!(await mount.write({ path, bytes, replaces: seen.get(path) ?? null }))) return 'changed';
  seen.set(path, digestOf(bytes));
  return 'saved';
}

async function digestOfBlob(blob: Blob): Promise<string> {
  return digestOf(new Uint8Array(await blob.arrayBuffer()));
}
