import { bytesInMemory } from '../bytes.ts';
import { openAudio } from '../open.ts';
import { type AudioSource, copyOverlap, silence } from '../source.ts';

export const open = (bytes: Uint8Array) => openAudio(bytesInMemory(bytes));

export function sourceOf(sampleRate: number, ...samples: Float32Array<ArrayBuffer>[]): AudioSource {
  const [channels, frames] = [samples.length, samples[0].length];
  const read = async (first: number, count: number) => {
    const part = silence(channels, count);
    copyOverlap(samples, 0, part, first);
    return part;
  };
  return { sampleRate, channels, frames, encoding: 'test', costly: false, warnings: [], read };
}

export function tone(frequency: number, seconds: number, rate = 16000, amplitude = 0.5) {
  const length = Math.round(seconds * rate);
  return Float32Array.from(
    { length },
    (_, i) => amplitude * Math.sin((2 * Math.PI * frequency * (i + 0.5)) / rate),
  );
}
