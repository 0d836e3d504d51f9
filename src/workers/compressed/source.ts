import { AudioError, type AudioSource } from '../../signal/source.ts';

export async function openCompressed(_blob: Blob, container: string): Promise<AudioSource> {
  throw new AudioError(`${container} cannot be read; convert it to WAV`);
}
