/** Samples with no header, whose layout the user states. */

export const RAW_CODINGS = [
  'int16',
  'muLaw',
  'aLaw',
  'int8',
  'uint8',
  'int24',
  'int32',
  'float32',
  'float64',
] as const;

export interface RawLayout {
  readonly sampleRate: number;
  readonly coding: (typeof RAW_CODINGS)[number];
  readonly littleEndian: boolean;
  readonly channels: number;
  /** Bytes to pass over, such as a header of an unknown kind. */
  readonly offset: number;
}

export const NO_HEADER = 'it has no header, so its sample rate and coding must be given';

const CODING_BY_ENDING: readonly (readonly [RegExp, RawLayout['coding']])[] = [
  [/\.(raw|pcm|sw|s16|s16le|s16be|l16|sln)$/i, 'int16'],
  [/\.(ul|ulaw|mulaw|pcmu)$/i, 'muLaw'],
  [/\.(al|alaw|pcma)$/i, 'aLaw'],
  [/\.(sb|s8)$/i, 'int8'],
  [/\.(ub|u8)$/i, 'uint8'],
  [/\.f32$/i, 'float32'],
];

export function hasRawEnding(name: string): boolean {
  return CODING_BY_ENDING.some(([ending]) => ending.test(name));
}

/** What a file's name suggests, for the user to confirm. */
export function likelyLayout(name: string): RawLayout {
  const coding = CODING_BY_ENDING.find(([ending]) => ending.test(name))?.[1] ?? 'int16';
  const sampleRate = coding === 'muLaw' || coding === 'aLaw' ? 8000 : 16000;
  return { sampleRate, coding, littleEndian: !/\.(s16be|l16)$/i.test(name), channels: 1, offset: 0 };
}
