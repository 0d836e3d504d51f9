import { attachAudio, openFiles } from './open-files.tsx';

/** The id of the page's one file input. */
export const PICKER_ID = 'file-picker';

/** The recording that the open picker is to find audio for. */
let audioWantedFor: string | undefined;

export function pickFiles(): void {
  pick(undefined);
}

export function pickAudioFor(recordingId: string): void {
  pick(recordingId);
}

export function onPicked(files: File[]): void {
  const [only] = files.length === 1 ? files : [];
  if (audioWantedFor && only) void attachAudio(audioWantedFor, only);
  else if (files.length > 0) void openFiles(files);
  audioWantedFor = undefined;
}

function pick(recordingId: string | undefined): void {
  audioWantedFor = recordingId;
  const input = document.getElementById(PICKER_ID);
  input?.addEventListener('cancel', () => (audioWantedFor = undefined), { once: true });
  input?.click();
}
