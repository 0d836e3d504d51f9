/** Asks how headerless audio is laid out, and keeps the answer with the recording. */
import { digestOf } from '../../formats/digest.ts';
import { type AudioFile, summaryOf } from '../../corpus/opening.ts';
import { isSameAudio } from '../../corpus/pairing.ts';
import { HEAD_BYTES } from '../../corpus/source.ts';
import { hasRawEnding, type RawLayout } from '../../signal/headerless.ts';
import { showDialog } from '../kit/dialogs.ts';
import { offerAudio } from './audio-files.ts';
import { HeaderlessDialog } from './HeaderlessDialog.tsx';
import { library } from './session.ts';

const endingOf = (name: string): string => name.slice(name.lastIndexOf('.')).toLowerCase();

function keepLayout(recordingId: string, raw: RawLayout): void {
  const recording = library.find(recordingId);
  if (recording?.media) library.put({ ...recording, media: { ...recording.media, raw } });
}

export function askForLayout(recordingId: string): void {
  const media = library.find(recordingId)?.media;
  if (!media) return;
  const others = library.recordings.filter(
    ({ id, media: other }) =>
      id !== recordingId &&
      other &&
      !other.raw &&
      hasRawEnding(other.name) &&
      endingOf(other.name) === endingOf(media.name),
  );
  const keep = (raw: RawLayout, forOthers: boolean): void => {
    keepLayout(recordingId, raw);
    if (forOthers) for (const { id } of others) keepLayout(id, raw);
  };
  showDialog(
    <HeaderlessDialog
      key={recordingId}
      name={media.name}
      size={media.size}
      layout={media.raw}
      others={others.length}
      onAnswer={keep}
    />,
  );
}

async function audioFileFrom(file: File): Promise<AudioFile> {
  const digest = digestOf(new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer()));
  return { name: file.name, size: file.size, digest, content: () => Promise.resolve(file) };
}

/** The recording keeps the audio that it has unless the user answers. */
export async function attachHeaderless(recordingId: string, file: File): Promise<void> {
  const audio = await audioFileFrom(file);
  const attach = (raw: RawLayout): void => {
    const recording = library.find(recordingId);
    if (!recording) return;
    offerAudio(recordingId, audio);
    library.put({ ...recording, media: { ...summaryOf(audio), raw } });
  };
  showDialog(<HeaderlessDialog name={file.name} size={file.size} others={0} onAnswer={attach} />);
}

/** `open` opens a file as audio, whatever it holds. */
export async function openHeaderless(file: File, open: (audio: AudioFile) => Promise<void>): Promise<void> {
  const audio = await audioFileFrom(file);
  await open(audio);
  const recording = library.recordings.findLast(({ media }) => isSameAudio(media, audio));
  if (recording) askForLayout(recording.id);
}
