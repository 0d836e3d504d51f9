/** Shorten (Robinson, 1994): blocks of one channel each, as a predictor and its Rice-coded residuals. */
import { AudioError } from '../source.ts';
import { BadStream, type Bits } from './bits.ts';
import { SAMPLE_TYPES, type SampleType } from './sample-types.ts';

export const COMMAND = {
  mean: 0,
  difference1: 1,
  difference2: 2,
  difference3: 3,
  end: 4,
  blockSize: 5,
  shift: 6,
  linearPrediction: 7,
  silence: 8,
  verbatim: 9,
} as const;

export interface StreamHeader {
  readonly version: number;
  readonly type: SampleType;
  readonly historyLength: number;
}

interface Channel {
  /** The latest samples, oldest first. */
  history: Int32Array;
  /** Those of the latest blocks. */
  readonly means: number[];
}

/** All that decoding needs to go on from between two rounds of blocks. */
export interface DecoderState {
  blockSize: number;
  shift: number;
  readonly channels: Channel[];
}

const COEFFICIENT_BITS = 5;

function within(value: number, least: number, most: number, what: string): number {
  if (value < least || value > most) throw new BadStream(`it gives ${value} as ${what}`);
  return value;
}

const blockSizeFrom = (bits: Bits): number => within(bits.sized(), 1, 0xffff, 'the size of a block');

/** `bits` stands after the signature and the version. */
export function readHeader(bits: Bits, version: number): [StreamHeader, DecoderState] {
  if (version < 1 || version > 3) throw new AudioError(`shorten of version ${version} cannot be read`);
  const typeNumber = bits.sized();
  const type = SAMPLE_TYPES.get(typeNumber);
  if (!type) throw new AudioError(`shorten's sample type ${typeNumber} cannot be read; PCM and mu-law can`);
  const channelCount = within(bits.sized(), 1, 256, 'the number of channels');
  const blockSize = blockSizeFrom(bits);
  const historyLength = Math.max(3, within(bits.sized(), 0, 1024, "the predictor's order"));
  const meanCount = within(bits.sized(), 0, 1024, 'the number of means');
  for (let skipped = bits.sized(); skipped > 0; skipped--) bits.unsigned(7);
  const channels = Array.from({ length: channelCount }, () => ({
    history: new Int32Array(historyLength),
    means: new Array<number>(meanCount).fill(type.middle),
  }));
  return [
    { version, type, historyLength },
    { blockSize, shift: 0, channels },
  ];
}

export function copyOf(state: DecoderState): DecoderState {
  return { ...state, channels: state.channels.map(({ history, means }) => ({ history, means: [...means] })) };
}

/** The next block of each channel, or nothing at the stream's end. */
export function readRound(
  bits: Bits,
  header: StreamHeader,
  state: DecoderState,
): Float32Array<ArrayBuffer>[] | undefined {
  const blocks: Float32Array<ArrayBuffer>[] = [];
  for (const channel of state.channels) {
    const command = nextBlockCommand(bits, state);
    if (command === COMMAND.end) return undefined;
    if (blocks[0] && blocks[0].length !== state.blockSize)
      throw new BadStream("its channels' blocks differ in size");
    const integers = readBlock(bits, command, header, state, channel);
    const levelOf = header.type.levels(state.shift);
    const block = new Float32Array(integers.length);
    for (let i = 0; i < block.length; i++) {
      const level = levelOf(integers[i] ?? 0);
      if (Number.isNaN(level)) throw new BadStream('a sample is out of range');
      block[i] = level;
    }
    blocks.push(block);
  }
  return blocks;
}

function nextBlockCommand(bits: Bits, state: DecoderState): number {
  for (;;) {
    const command = within(bits.unsigned(2), 0, COMMAND.verbatim, 'a command');
    if (command === COMMAND.blockSize) state.blockSize = blockSizeFrom(bits);
    else if (command === COMMAND.shift) state.shift = within(bits.unsigned(2), 0, 32, 'the bit shift');
    else if (command === COMMAND.verbatim)
      for (let left = bits.unsigned(5); left > 0; left--) bits.unsigned(8);
    else return command;
  }
}

function readBlock(
  bits: Bits,
  command: number,
  { version, type, historyLength }: StreamHeader,
  { blockSize, shift }: DecoderState,
  channel: Channel,
): Int32Array {
  // From version 2, means are rounded and are kept at full scale.
  const rounds = version >= 2;
  const meanOf = (values: Int32Array | number[]): number => {
    let sum = rounds ? values.length >> 1 : 0;
    for (let i = 0; i < values.length; i++) sum += values[i] ?? 0;
    return Math.trunc(sum / values.length);
  };
  const { means } = channel;
  const offset = means.length === 0 ? type.middle : meanOf(means) >> (rounds ? Math.min(shift, 31) : 0);
  const all = new Int32Array(historyLength + blockSize);
  all.set(channel.history);
  const block = all.subarray(historyLength);

  if (command === COMMAND.linearPrediction) {
    const width = bits.unsigned(3);
    const order = within(bits.unsigned(2), 0, historyLength, "a predictor's order");
    const weights = Array.from({ length: order }, () => bits.signed(COEFFICIENT_BITS));
    for (let i = historyLength - order; i < historyLength; i++) all[i] = (all[i] ?? 0) - offset;
    for (let i = historyLength; i < all.length; i++) {
      let sum = rounds ? 1 << COEFFICIENT_BITS : 0;
      for (let lag = 0; lag < order; lag++) sum += (weights[lag] ?? 0) * (all[i - 1 - lag] ?? 0);
      all[i] = bits.signed(width) + (sum >> COEFFICIENT_BITS);
    }
    for (let i = 0; i < blockSize; i++) block[i] = (block[i] ?? 0) + offset;
  } else if (command !== COMMAND.silence) {
    const width = bits.unsigned(3);
    for (let i = historyLength; i < all.length; i++) {
      const last = all[i - 1] ?? 0;
      const before = all[i - 2] ?? 0;
      let guess = offset;
      if (command === COMMAND.difference1) guess = last;
      else if (command === COMMAND.difference2) guess = 2 * last - before;
      else if (command === COMMAND.difference3) guess = 3 * (last - before) + (all[i - 3] ?? 0);
      all[i] = guess + bits.signed(width);
    }
  }
  if (means.shift() !== undefined) means.push(meanOf(block) << (rounds ? shift : 0));
  channel.history = all.slice(blockSize);
  return block;
}
