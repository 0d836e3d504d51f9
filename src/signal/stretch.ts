import { mixDown, type Samples, silence } from './source.ts';

/** Seconds of output between splices. */
const HOP = 0.015;
/** How far a splice may move to fit: half the period of a 50 Hz voice. */
const TOLERANCE = 0.01;
const HOPS_A_BLOCK = 32;
/** The search for a splice first looks at about this many samples a second. */
const SEARCH_RATE = 8000;

/**
 * The frames from `first` up to `end` at another speed and the same pitch, as consecutive blocks with
 * `round((end - first) / speed)` frames in all (at least one). Nothing outside the stretch is heard.
 * The method is waveform-similarity overlap-add (Verhelst and Roelands, 1993).
 */
export async function* stretch(
  read: (first: number, count: number) => Promise<Samples>,
  first: number,
  end: number,
  speed: number,
  sampleRate: number,
): AsyncGenerator<Samples> {
  if (end <= first) return;
  const total = Math.max(1, Math.round((end - first) / speed));
  const hop = Math.max(1, Math.min(Math.round(HOP * sampleRate), Math.floor((end - first) / 4)));
  const tolerance = Math.round(TOLERANCE * sampleRate);
  const stride = Math.max(1, Math.round(sampleRate / SEARCH_RATE));
  const latest = Math.max(first, end - 2 * hop);
  // Where the sound would go on if there were no splice.
  let natural = first;
  for (let done = 0; done < total; done += hop * HOPS_A_BLOCK) {
    const count = Math.min(hop * HOPS_A_BLOCK, total - done);
    const margin = 2 * (tolerance + hop);
    const from = Math.max(first, Math.min(natural, Math.floor(first + done * speed) - margin));
    const to = Math.min(end, Math.ceil(first + (done + count) * speed) + margin);
    const input = await read(from, to - from);
    const guide = mixDown(input);
    const output = silence(input.length, count);
    for (let at = 0; at < count; at += hop) {
      const ideal = Math.round(first + (done + at) * speed);
      const high = Math.min(latest, ideal + tolerance);
      const low = Math.max(first, high - 2 * tolerance);
      const splice =
        done + at === 0
          ? first
          : from + bestMatch(guide, natural - from, low - from, high - from, hop, stride);
      input.forEach((channel, index) => {
        const target = output[index]?.subarray(at, at + hop);
        if (target) crossFade(channel, natural - from, splice - from, hop, target);
      });
      natural = splice + hop;
    }
    yield output;
  }
}

function crossFade(
  input: Float32Array,
  from: number,
  to: number,
  length: number,
  output: Float32Array,
): void {
  for (let i = 0; i < output.length; i++) {
    const weight = 0.5 - 0.5 * Math.cos((Math.PI * i) / length);
    output[i] = (input[from + i] ?? 0) * (1 - weight) + (input[to + i] ?? 0) * weight;
  }
}

/** The place from `low` to `high` where the signal is most like what it is at `model`. */
function bestMatch(
  signal: Float32Array,
  model: number,
  low: number,
  high: number,
  length: number,
  stride: number,
): number {
  let best = low;
  let bestScore = -Infinity;
  const consider = (place: number): void => {
    let product = 0;
    let energy = 1e-12;
    for (let i = 0; i < length; i += stride) {
      const sample = signal[place + i] ?? 0;
      product += sample * (signal[model + i] ?? 0);
      energy += sample * sample;
    }
    const score = product / Math.sqrt(energy);
    if (score > bestScore) [best, bestScore] = [place, score];
  };
  for (let place = low; place <= high; place += stride) consider(place);
  const last = Math.min(high, best + stride - 1);
  for (let place = Math.max(low, best - stride + 1); place <= last; place++) consider(place);
  return best;
}
