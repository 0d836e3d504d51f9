/** Encoders fill up their last packet. These find where the real sound ends, which mediabunny does not. */
import { type ByteSource, tagAt, viewOf } from '../../signal/bytes.ts';

const MP3_DECODER_DELAY = 529;
/** The bytes that each flag of a Xing header adds to it: frames, size, table of contents, quality. */
const XING_FIELDS = [4, 4, 100, 4];
const LONGEST_OGG_PAGE = 65_307;

/** The frames of padding that end an MP3, or undefined if it has no LAME tag to say so. */
export async function mp3Padding(file: ByteSource): Promise<number | undefined> {
  const id3 = await file.read(0, 10);
  const skip =
    tagAt(id3, 0, 3) === 'ID3' ? id3.subarray(6).reduce((size, byte) => size * 128 + byte, 0) + 10 : 0;
  const frame = await file.read(skip, 256);
  const xing = tagAt(frame, 0, 64).search(/Xing|Info/);
  const flags = frame[xing + 7] ?? 0;
  const lame = XING_FIELDS.reduce((at, bytes, bit) => at + ((flags >> bit) & 1) * bytes, xing + 8);
  if (xing < 0 || lame + 24 > frame.length || !/^(LAME|Lav[fc])/.test(tagAt(frame, lame))) return undefined;
  return Math.max(0, (viewOf(frame).getUint16(lame + 22) & 0xfff) - MP3_DECODER_DELAY);
}

/** The position that an Ogg file's last page states, in frames that include Opus's pre-skip. */
export async function oggEnd(file: ByteSource): Promise<number | undefined> {
  const tail = await file.read(Math.max(0, file.size - LONGEST_OGG_PAGE), LONGEST_OGG_PAGE);
  const page = tagAt(tail, 0, tail.length).lastIndexOf('OggS\0');
  return page < 0 || page + 14 > tail.length ? undefined : Number(viewOf(tail).getBigInt64(page + 6, true));
}
