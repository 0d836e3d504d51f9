/** What the integers of a shorten stream stand for. */
import { muLawLevel } from '../pcm.ts';
import { BadStream } from './bits.ts';

export interface SampleType {
  readonly name: string;
  /** The integer of silence. */
  readonly middle: number;
  /** For a block's bit shift, the way from an integer to a level. It gives NaN for one that is out of range. */
  readonly levels: (shift: number) => (value: number) => number;
}

function linear(bits: number, signed: boolean): SampleType {
  const full = 2 ** (bits - 1);
  const middle = signed ? 0 : full;
  return {
    name: `${bits}-bit PCM`,
    middle,
    levels(shift) {
      const scale = 2 ** shift;
      return (value) => {
        const size = value * scale - middle;
        // Lossy coding may round the highest sample up to full scale.
        return Math.abs(size) <= full ? Math.min(size, full - 1) / full : NaN;
      };
    },
  };
}

/** Which of mu-law's 128 magnitudes a 16-bit size falls on. */
function magnitudeOf(size: number): number {
  const biased = Math.min(size + 132, 0x7fff);
  const segment = 24 - Math.clz32(biased);
  return 16 * segment + ((biased >> (segment + 3)) & 15);
}

/** The magnitudes that 13-bit audio can reach when its low `shift` bits are zero, then the others. */
function ranked(shift: number, lowest: number, highest: number): number[] {
  const order = new Set<number>();
  for (let size = lowest << (shift + 3); size <= highest; size += 8 << shift) order.add(magnitudeOf(size));
  for (let magnitude = 0; magnitude < 128; magnitude++) order.add(magnitude);
  return [...order];
}

const MOST_MU_LAW_SHIFT = 12;
const muLawTables = new Map<number, Float32Array>();

/** Mu-law is coded by rank, so that the codes which a bit shift leaves in use are neighbours. Rank 0 is at 128. */
function muLawTable(shift: number): Float32Array {
  if (shift > MOST_MU_LAW_SHIFT) throw new BadStream(`mu-law cannot be shifted by ${shift} bits`);
  const table =
    muLawTables.get(shift) ??
    Float32Array.from([
      ...ranked(shift, 1, 0x8000)
        .map((magnitude) => muLawLevel(0x7f - magnitude))
        .reverse(),
      ...ranked(shift, 0, 0x7fff).map((magnitude) => muLawLevel(0xff - magnitude)),
    ]);
  muLawTables.set(shift, table);
  return table;
}

/** The later of the two lossless codings gives -1 to mu-law's negative zero. */
function muLaw(hasNegativeZero: boolean): SampleType {
  return {
    name: 'mu-law',
    middle: 0,
    levels(shift) {
      const table = muLawTable(shift);
      return (value) => table[value + (hasNegativeZero && value < 0 ? 129 : 128)] ?? NaN;
    },
  };
}

/** By the number in the stream's header. Byte order concerns only the file that was compressed. */
export const SAMPLE_TYPES: ReadonlyMap<number, SampleType> = new Map([
  [0, muLaw(false)],
  [1, linear(8, true)],
  [2, linear(8, false)],
  [3, linear(16, true)],
  [4, linear(16, false)],
  [5, linear(16, true)],
  [6, linear(16, false)],
  [8, muLaw(true)],
]);
