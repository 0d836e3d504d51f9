/** Makes shorten-compressed SPHERE files, with whichever commands a test asks for. */
import { COMMAND } from '../shorten/blocks.ts';

export interface Round {
  readonly command: number;
  readonly shift?: number;
  /** For each channel, the integers as they are after the shift. */
  readonly blocks: readonly (readonly number[])[];
}

const WEIGHTS = [40, -14, 3, -1];
const WIDTH = 7;
const MEANS = 4;
const meanOf = (values: readonly number[]): number =>
  Math.trunc(values.reduce((sum, value) => sum + value, values.length >> 1) / values.length);

export function shortenSphere(rounds: readonly Round[], type = 5): Uint8Array {
  const bits: number[] = [];
  const unsigned = (value: number, width: number): void => {
    for (let run = value >> width; run > 0; run--) bits.push(0);
    bits.push(1);
    for (let bit = width - 1; bit >= 0; bit--) bits.push((value >> bit) & 1);
  };
  const signed = (value: number, width: number): void =>
    unsigned(value < 0 ? -2 * value - 1 : 2 * value, width + 1);
  const sized = (value: number): void => {
    unsigned(32 - Math.clz32(value), 2);
    unsigned(value, 32 - Math.clz32(value));
  };
  const channels = (rounds[0]?.blocks ?? []).map(() => ({ past: [0, 0, 0, 0], means: [0, 0, 0, 0] }));
  let [size, frames] = [256, 0];
  [type, channels.length, size, WEIGHTS.length, MEANS, 0].forEach(sized);
  for (const { command, shift = 0, blocks } of rounds) {
    unsigned(COMMAND.verbatim, 2);
    unsigned(1, 5);
    unsigned(42, 8);
    unsigned(COMMAND.shift, 2);
    unsigned(shift, 2);
    channels.forEach(({ past, means }, channel) => {
      const block = blocks[channel] ?? [];
      if (block.length !== size) {
        unsigned(COMMAND.blockSize, 2);
        sized((size = block.length));
      }
      const mean = meanOf(means.slice(-MEANS)) >> shift;
      unsigned(command, 2);
      if (command !== COMMAND.silence) unsigned(WIDTH, 3);
      if (command === COMMAND.linearPrediction) {
        unsigned(WEIGHTS.length, 2);
        for (const weight of WEIGHTS) signed(weight, 5);
      }
      for (const value of block) {
        const recent = past.slice(-4).reverse();
        const [a = 0, b = 0, c = 0] = recent;
        const weighted = recent.reduce((sum, old, lag) => sum + (old - mean) * (WEIGHTS[lag] ?? 0), 32);
        const guess = [mean, a, 2 * a - b, 3 * a - 3 * b + c][command] ?? mean + (weighted >> 5);
        if (command !== COMMAND.silence) signed(value - guess, WIDTH);
        past.push(value);
      }
      means.push(meanOf(block) << shift);
    });
    frames += size;
  }
  unsigned(COMMAND.end, 2);
  const header = `NIST_1A\n   1024\nsample_count -i ${frames}\nsample_rate -i 8000\nchannel_count -i ${channels.length}\nsample_n_bytes -i 2\nsample_byte_format -s2 01\nsample_coding -s26 pcm,embedded-shorten-v2.00\nend_head\n`;
  const bytes = new Uint8Array(1029 + 4 * Math.ceil(bits.length / 32));
  bytes.set(new TextEncoder().encode(`${header.padEnd(1024)}ajkg\x02`));
  bits.forEach(
    (bit, at) => (bytes[1029 + (at >> 3)] = (bytes[1029 + (at >> 3)] ?? 0) | (bit << (7 - (at & 7)))),
  );
  return bytes;
}

/** Two channels that go through every predictor, three shifts and two block sizes, and their 16-bit samples. */
export function everyCommand(count: number): { bytes: Uint8Array; samples: number[][] } {
  const commands = [0, 1, 2, 3, COMMAND.linearPrediction, COMMAND.silence, 0];
  const rounds = Array.from({ length: count }, (_, round) => {
    const command = commands[round % commands.length] ?? 0;
    const blocks = [-300, 200].map((bias) =>
      Array.from({ length: round < count - 2 ? 256 : 100 }, (_, i) =>
        command === COMMAND.silence ? 0 : bias + Math.round(900 * Math.sin((256 * round + i) * (20 / bias))),
      ),
    );
    return { command, shift: round % 3, blocks };
  });
  const samples = [0, 1].map((channel) =>
    rounds.flatMap(({ blocks, shift }) => (blocks[channel] ?? []).map((value) => value << shift)),
  );
  return { bytes: shortenSphere(rounds), samples };
}
