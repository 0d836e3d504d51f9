import { mountFolder } from '../../corpus/picked-folder.ts';
import { attachAudio, inTurn, openFiles, openMount } from './open-files.tsx';

/** The id of the page's one file input. */
export const PICKER_ID = 'file-picker';

/** The recording that the open picker is to find audio for. */
let audioWantedFor: string | undefined;

export function pickFiles(): void {
  pick(undefined);
}

/** With leave to write, where the browser has the File System Access API. */
export async function pickFolder(): Promise<void> {
  if (window.showDirectoryPicker) {
    try {
      const folder = await window.showDirectoryPicker({ mode: 'readwrite' });
      return await inTurn(async () => openMount(await mountFolder(folder)));
    } catch (error) {
      if (error instanceof DOMException && error.name === 'AbortError') return;
    }
  }
  const input = Object.assign(document.createElement('input'), { type: 'file', webkitdirectory: true });
  input.addEventListener('change', () => void openFiles([...(input.files ?? [])]));
  input.click();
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
