import { type AudioSource, type ChannelChoice, chosen, mixDown } from './source.ts';

const REACHES = [0.02, 0.5];

/**
 * The nearest time at which the waveform, drawn straight from sample to sample, meets zero. A sample lies in
 * the middle of its frame. Gives `time` itself where there is no crossing within half a second.
 */
export async function zeroCrossingNear(
  source: AudioSource,
  time: number,
  channel: ChannelChoice,
): Promise<number> {
  const { sampleRate, frames } = source;
  const target = time * sampleRate - 0.5;
  for (const reach of REACHES) {
    const first = Math.max(0, Math.floor(target - reach * sampleRate));
    const end = Math.min(frames, Math.ceil(target + reach * sampleRate) + 1);
    if (end <= first) continue;
    const samples = mixDown(chosen(await source.read(first, end - first), channel));
    let nearest = Infinity;
    for (let i = 0; i + 1 < samples.length; i++) {
      const [here, next] = [samples[i] ?? 0, samples[i + 1] ?? 0];
      if (here * next > 0) continue;
      const fraction = here === next ? Math.min(1, Math.max(0, target - first - i)) : here / (here - next);
      if (Math.abs(first + i + fraction - target) < Math.abs(nearest - target))
        nearest = first + i + fraction;
    }
    if (nearest !== Infinity) return (nearest + 0.5) / sampleRate;
  }
  return time;
}
