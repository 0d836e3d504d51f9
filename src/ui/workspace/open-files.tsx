import { addToLibrary, audioFileOf, type Opened, type Part, summaryOf } from '../../corpus/opening.ts';
import { type Source, sourceOf } from '../../corpus/source.ts';
import type { Diagnostic } from '../../formats/format.ts';
import { inFormatsWorker } from '../../workers/formats-client.ts';
import { showDialog } from '../kit/dialogs.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { keepAudio, offerAudio } from './audio-files.ts';
import { counted } from './counted.ts';
import { ProblemsDialog } from './ProblemsDialog.tsx';
import { lastAnnotationId, library, show } from './session.ts';
import { useWorkspace } from './workspace-store.ts';

/** Of many audio files opened at once, this much is stored ahead; the rest when it is first shown. */
const STORED_AHEAD_BYTES = 500e6;
/** A larger file in a folder is taken for an archive or the like, and is read only if chosen itself. */
const LARGEST_GUESSED_BYTES = 300e6;

let queue: Promise<void> = Promise.resolve();

/** Runs `work` after all opening that was asked for earlier, and tells the user if it fails. */
export function inTurn(work: () => Promise<void>): Promise<void> {
  return (queue = queue
    .then(work)
    .catch((error: unknown) => notify(`The files cannot be opened: ${messageOf(error)}`, 'error')));
}

export function openFiles(files: File[]): Promise<void> {
  return inTurn(async () => {
    const sources = files.map((file) =>
      sourceOf(file, file.webkitRelativePath || file.name, !!file.webkitRelativePath),
    );
    await openSources(await Promise.all(sources));
  });
}

/** Reads and pairs files. Where lines or files are damaged, the user decides whether to go on without them. */
export async function openSources(sources: readonly Source[], { storeAhead = true } = {}): Promise<void> {
  const audio = sources.flatMap((source) => audioFileOf(source) ?? []);
  const read = await readAll(sources.filter((source) => source.audioDigest === undefined));
  if (!read) return;
  const { parts, diagnostics, passedOver } = read;
  const usable = audio.length + parts.length > 0;
  const proceed = async (): Promise<void> => {
    const opened = addToLibrary(library, audio, parts);
    for (const { recordingId, audio } of opened) if (audio) offerAudio(recordingId, audio);
    await showOpened(opened);
    if (storeAhead) storeAudio(opened);
    for (const { placeholderId } of opened) if (placeholderId) await library.removeIfUnedited(placeholderId);
  };
  if (passedOver > 0) notify(`Passed over ${counted(passedOver, 'file')}: neither audio nor annotation.`);
  if (diagnostics.some(({ severity }) => severity === 'error')) {
    const onProceed = usable ? () => void inTurn(proceed) : undefined;
    showDialog(<ProblemsDialog diagnostics={diagnostics} onProceed={onProceed} />);
  } else if (usable) {
    await proceed();
    useWorkspace.setState({ warnings: diagnostics });
  } else if (passedOver === 0) notify('There were no files to open.');
}

/** Makes a file the audio of a recording, whatever its name. */
export async function attachAudio(recordingId: string, file: File): Promise<void> {
  const audio = audioFileOf(await sourceOf(file, file.name));
  const recording = library.find(recordingId);
  if (!audio) return notify(`${file.name} is not audio of a kind that Tierline knows.`, 'error');
  if (!recording) return;
  offerAudio(recordingId, audio);
  library.put({ ...recording, media: summaryOf(audio) });
}

async function readAll(
  sources: readonly Source[],
): Promise<{ parts: Part[]; diagnostics: Diagnostic[]; passedOver: number } | undefined> {
  const control = new AbortController();
  const cancel = (): void => control.abort();
  const readings = [];
  for (const [done, { name, size, content, inFolder }] of sources.entries()) {
    if (inFolder && size > LARGEST_GUESSED_BYTES) continue;
    useWorkspace.setState({ progress: { title: `Reading ${name}`, done, total: sources.length, cancel } });
    try {
      const blob = await content();
      const reading = await inFormatsWorker((worker) => worker.read(name, blob), control.signal);
      if (reading.recognised || !inFolder) readings.push(reading);
    } catch (error) {
      if (control.signal.aborted) break;
      const failure: Diagnostic = {
        severity: 'error',
        file: name,
        cause: `it cannot be read: ${messageOf(error)}`,
      };
      readings.push({ parts: [], diagnostics: [failure] });
    }
  }
  useWorkspace.setState({ progress: null });
  if (control.signal.aborted) return undefined;
  return {
    parts: readings.flatMap(({ parts }) => parts),
    diagnostics: readings.flatMap(({ diagnostics }) => diagnostics),
    passedOver: sources.length - readings.length,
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
