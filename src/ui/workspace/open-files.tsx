import { Mount } from '../../corpus/mount.ts';
import { addToLibrary, audioFileOf, type Opened, type Part, summaryOf } from '../../corpus/opening.ts';
import { isSameAudio } from '../../corpus/pairing.ts';
import type { Reading } from '../../corpus/reading.ts';
import { baseNameOf, folderSources, MANY_FILES, type Source, sourceOf } from '../../corpus/source.ts';
import { withoutPictures } from '../../corpus/videos.ts';
import type { Diagnostic } from '../../formats/format.ts';
import { stemOf } from '../../formats/names.ts';
import { tagAt } from '../../signal/bytes.ts';
import { inFormatsWorker } from '../../workers/formats-client.ts';
import { showDialog } from '../kit/dialogs.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { keepAudio, offerAudio } from './audio-files.ts';
import { counted } from './counted.ts';
import { addMount } from './mounts.ts';
import { ProblemsDialog } from './ProblemsDialog.tsx';
import { askingReader } from './questions.ts';
import { lastAnnotationId, library, show } from './session.ts';
import { useWorkspace } from './workspace-store.ts';

/** Of many audio files opened at once, this much is stored ahead; the rest when it is first shown. */
const STORED_AHEAD_BYTES = 500e6;

let queue: Promise<void> = Promise.resolve();

/** Runs `work` after all opening that was asked for earlier, and tells the user if it fails. */
export function inTurn(work: () => Promise<void>): Promise<void> {
  return (queue = queue
    .then(work)
    .catch((error: unknown) => notify(`The files cannot be opened: ${messageOf(error)}`, 'error')));
}

export function openFiles(files: File[]): Promise<void> {
  return inTurn(async () => {
    const inFolders = files.filter((file) => file.webkitRelativePath);
    const loose = files.filter((file) => !file.webkitRelativePath).map((file) => sourceOf(file, file.name));
    const listed = await folderSources(inFolders.map((file) => [file.webkitRelativePath, file]));
    await openSources([...(await Promise.all(loose)), ...listed]);
  });
}

/** Opens files that cannot be written to. A zip among them opens as a folder. */
export async function openSources(sources: readonly Source[]): Promise<void> {
  await openMount(new Mount(await unzipped(sources)));
}

export const isZip = ({ name, inFolder }: Source): boolean => !inFolder && /\.zip$/i.test(name);

async function unzipped(sources: readonly Source[]): Promise<Source[]> {
  const groups = sources.map(async (source) => {
    if (!isZip(source)) return source;
    const [name, blob] = [baseNameOf(source.name), await source.content()];
    const files = await inFormatsWorker((worker) => worker.unzip(name, blob)).catch((error: unknown) => {
      throw new Error(`${name}: ${messageOf(error)}`, { cause: error });
    });
    return folderSources(files);
  });
  return (await Promise.all(groups)).flat();
}

/** Reads and pairs files. Where lines or files are damaged, the user decides whether to go on without them. */
export async function openMount(mount: Mount, { storeAhead = true } = {}): Promise<void> {
  const { sources } = mount;
  const audio = withoutPictures(sources.flatMap((source) => audioFileOf(source) ?? []));
  const read = await readAll(mount);
  if (!read) return;
  const { parts, diagnostics, passedOver } = read;
  const usable = audio.length + parts.length > 0;
  const proceed = async (): Promise<void> => {
    addMount(mount);
    const opened = addToLibrary(library, audio, parts);
    for (const { recordingId, audio } of opened) if (audio) offerAudio(recordingId, audio);
    await showOpened(opened);
    if (storeAhead && sources.length <= MANY_FILES) storeAudio(opened);
    for (const { placeholderId } of opened) if (placeholderId) await library.removeIfUnedited(placeholderId);
  };
  if (passedOver > 0) notify(`Passed over ${counted(passedOver, 'file')}: neither audio nor annotation.`);
  if (diagnostics.some(({ severity }) => severity === 'error')) {
    const onProceed = usable ? () => void inTurn(proceed) : undefined;
    showDialog(<ProblemsDialog diagnostics={diagnostics} onProceed={onProceed} />);
  } else if (usable) {
    useWorkspace.setState({ warnings: diagnostics });
    await proceed();
  } else if (sources.length === 0) notify('There were no files to open.');
  else await addTracks(mount);
}

/** Tracks that are dropped on their own are found by their recording's name. */
async function addTracks(mount: Mount): Promise<void> {
  const tracks: string[] = [];
  for (const { name, inFolder } of mount.sources) {
    const head = inFolder ? undefined : await mount.read(name, 16);
    if (head && tagAt(new Uint8Array(await head.arrayBuffer()), 0) === 'SSFF') tracks.push(name);
  }
  if (tracks.length > 0) addMount(mount);
  const stems = new Set(library.recordings.map(({ media, name }) => (media ? stemOf(media.name) : name)));
  const stray = tracks.find((name) => !stems.has(stemOf(name)));
  if (stray) notify(`${stray} is a track. It will show with a recording called ${stemOf(stray)}.`);
}

/** Makes a file the audio of a recording, whatever its name. */
export async function attachAudio(recordingId: string, file: File): Promise<void> {
  const audio = audioFileOf(await sourceOf(file, file.name));
  const recording = library.find(recordingId);
  if (!audio) return (await import('./headerless.tsx')).attachHeaderless(recordingId, file);
  if (!recording) return;
  offerAudio(recordingId, audio);
  const raw = isSameAudio(recording.media, audio) ? recording.media?.raw : undefined;
  library.put({ ...recording, media: { ...summaryOf(audio), ...(raw && { raw }) } });
}

async function readAll(
  mount: Mount,
): Promise<{ parts: Part[]; diagnostics: Diagnostic[]; passedOver: number } | undefined> {
  const { toRead: sources, unread } = (await import('../../corpus/listing.ts')).sortOut(mount.sources);
  const consumed = new Set<string>();
  const control = new AbortController();
  const cancel = (): void => control.abort();
  const readings = new Map<string, Reading>();
  const read = askingReader(mount, sources.length > 1, control.signal);
  for (const [done, source] of sources.entries()) {
    const { name, inFolder } = source;
    if (consumed.has(name)) continue;
    useWorkspace.setState({ progress: { title: `Reading ${name}`, done, total: sources.length, cancel } });
    try {
      const reading = await read(source);
      for (const other of reading.consumed ?? []) consumed.add(other);
      if (reading.recognised || !inFolder) readings.set(name, reading);
    } catch (error) {
      if (control.signal.aborted) break;
      const failure: Diagnostic = {
        severity: 'error',
        file: name,
        cause: `it cannot be read: ${messageOf(error)}`,
      };
      readings.set(name, { recognised: true, parts: [], diagnostics: [failure] });
    }
  }
  useWorkspace.setState({ progress: null });
  if (control.signal.aborted) return undefined;
  const own = [...readings].flatMap(([name, reading]) => (consumed.has(name) ? [] : reading));
  return {
    parts: [...unread, ...own.flatMap(({ parts }) => parts)],
    diagnostics: own.flatMap(({ diagnostics }) => diagnostics),
    passedOver: sources.filter(({ name }) => !readings.has(name) && !consumed.has(name)).length,
  };
}

async function showOpened(opened: readonly Opened[]): Promise<void> {
  const known = opened.reduce((sum, { known }) => sum + known, 0);
  const last = lastAnnotationId();
  const lastRecording = library.ownerOf(last)?.id;
  // Files that are opened again go on from where the user left them.
  const resumed = opened.find(({ recordingId, added }) => recordingId === lastRecording && added === 0);
  const first = resumed ?? opened[0];
  if (first) await show(first.recordingId, resumed && resumed.known !== 1 ? last : first.annotationId);
  if (known > 0) notify(`Already open: ${counted(known, 'annotation')}. Your edits are kept.`);
}

function storeAudio(opened: readonly Opened[]): void {
  let room = STORED_AHEAD_BYTES;
  for (const { recordingId, audio } of opened)
    if (audio && (room -= audio.size) > 0) keepAudio(recordingId, audio);
}
