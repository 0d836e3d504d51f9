import { tagAt } from './bytes.ts';

const OPENINGS: readonly (readonly [RegExp, string])[] = [
  [/^(RIFF|RIFX|RF64|BW64)....WAVE/s, 'WAV'],
  [/^NIST_1A\s/, 'SPHERE'],
  [/^FORM....AIF[FC]/s, 'AIFF'],
  [/^(\.snd\0|dns\....\0)/s, 'AU'],
  [/^fLaC[\0\x80]/, 'FLAC'],
  [/^OggS\0/, 'Ogg'],
  [/^\0...ftypM4[AB] /s, 'M4A'],
  [/^\0...(ftyp|moov|mdat|wide)/s, 'MP4'],
  [/^.\x45\xdf\xa3/s, 'WebM'],
];

/** The name of the audio or video container that a file's first bytes (64 are enough) show it to be. */
export function sniffMedia(head: Uint8Array): string | undefined {
  const opening = tagAt(head, 0, 16);
  const known = OPENINGS.find(([pattern]) => pattern.test(opening));
  if (known) return known[1];
  const [first = 0, second = 0, third = 0, fourth = 0] = head;
  if (opening.startsWith('ID3') && fourth >= 2 && fourth <= 4) return 'MP3';
  if (first !== 0xff || head.length < 4) return undefined;
  if ((second & 0xf6) === 0xf0) return 'AAC';
  // Layers II and III only: FF FE, which opens UTF-16 text, would be a frame of Layer I.
  const layer = (second >> 1) & 3;
  const isFrame = second >= 0xe0 && (second & 0x18) !== 0x08 && (layer === 1 || layer === 2);
  return isFrame && third >> 4 !== 15 && (third & 0x0c) !== 0x0c ? 'MP3' : undefined;
}
