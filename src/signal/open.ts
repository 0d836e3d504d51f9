import { openAiff } from './aiff.ts';
import { openAu } from './au.ts';
import type { ByteSource } from './bytes.ts';
import { hasRawEnding, NO_HEADER, type RawLayout } from './headerless.ts';
import { CODINGS, pcmSource } from './pcm.ts';
import { sniffMedia } from './sniff.ts';
import { AudioError, type AudioSource } from './source.ts';
import { openSphere } from './sphere.ts';
import { openWav } from './wav.ts';

const READERS = new Map([
  ['WAV', openWav],
  ['SPHERE', openSphere],
  ['AIFF', openAiff],
  ['AU', openAu],
]);

/** What is known of a file besides its content. */
export interface AudioHints {
  readonly name?: string;
  /** The user's word that it is headerless, and laid out so. */
  readonly raw?: RawLayout;
}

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
  { name = '', raw }: AudioHints = {},
): Promise<AudioSource> {
  if (file.size === 0) throw new AudioError('it is empty');
  if (raw) return pcmSource(file, { ...raw, container: 'Headerless', coding: CODINGS[raw.coding] });
  const head = await file.read(0, 64);
  const container = sniffMedia(head);
  // Quiet samples often begin as an MP3 or AAC frame does.
  if (hasRawEnding(name) && (!container || head[0] === 0xff)) throw new AudioError(NO_HEADER);
  if (!container)
    throw new AudioError(
      'it is not audio of a known kind (WAV, SPHERE, AIFF, AU, MP3, FLAC, Ogg, Opus, M4A)',
    );
  const reader = READERS.get(container);
  if (reader) return reader(file);
  if (!openCompressed) throw new AudioError(`${container} cannot be read here; convert it to WAV`);
  return openCompressed(container);
}
