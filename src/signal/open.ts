import type { ByteSource } from './bytes.ts';
import { sniffMedia } from './sniff.ts';
import { AudioError, type AudioSource } from './source.ts';
import { openSphere } from './sphere.ts';
import { openWav } from './wav.ts';

const READERS = new Map([
  ['WAV', openWav],
  ['SPHERE', openSphere],
]);

/**
 * Opens a recording by its content. Containers that need the host's codecs go to `openCompressed`.
 *
 * @example
 * const source = await openAudio(bytesInMemory(bytes));
 * const [left] = await source.read(0, source.sampleRate);
 */
export async function openAudio(
  file: ByteSource,
  openCompressed?: (container: string) => Promise<AudioSource>,
): Promise<AudioSource> {
  if (file.size === 0) throw new AudioError('it is empty');
  const container = sniffMedia(await file.read(0, 64));
  if (!container)
    throw new AudioError('it is not audio of a known kind (WAV, SPHERE, MP3, FLAC, Ogg, Opus, M4A)');
  const reader = READERS.get(container);
  if (reader) return reader(file);
  if (!openCompressed) throw new AudioError(`${container} cannot be read here; convert it to WAV`);
  return openCompressed(container);
}
