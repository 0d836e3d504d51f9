import { type ByteSource, tagAt, viewOf } from './bytes.ts';
import { type Coding, CODINGS, pcmSource } from './pcm.ts';
import { AudioError, type AudioSource } from './source.ts';

const HEADER = 24;
const UNKNOWN_LENGTH = 0xffffffff;
const ENCODINGS = new Map<number, Coding>([
  [1, CODINGS.muLaw],
  [2, CODINGS.int8],
  [3, CODINGS.int16],
  [4, CODINGS.int24],
  [5, CODINGS.int32],
  [6, CODINGS.float32],
  [7, CODINGS.float64],
  [27, CODINGS.aLaw],
]);

/** Reads Sun and NeXT audio, and its little-endian form, whose signature is reversed. */
export async function openAu(file: ByteSource): Promise<AudioSource> {
  const head = await file.read(0, HEADER);
  if (head.length < HEADER) throw new AudioError('it is cut short within its AU header');
  const littleEndian = tagAt(head, 0) === 'dns.';
  const field = (index: number): number => viewOf(head).getUint32(4 * index, littleEndian);
  const [offset, length, encoding] = [field(1), field(2), field(3)];
  if (offset < HEADER) throw new AudioError(`its AU header gives ${offset} bytes as its own size`);
  const coding = ENCODINGS.get(encoding);
  if (!coding) throw new AudioError(`AU with encoding ${encoding} cannot be read; convert it to PCM`);
  return pcmSource(file, {
    container: 'AU',
    coding,
    littleEndian,
    sampleRate: field(4),
    channels: field(5),
    offset,
    length: length === UNKNOWN_LENGTH || length === 0 ? undefined : length,
  });
}
