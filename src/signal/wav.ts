import { type ByteSource, tagAt, viewOf } from './bytes.ts';
import { type Coding, CODINGS, type PcmLayout, pcmSource, signedCoding } from './pcm.ts';
import { AudioError, type AudioSource } from './source.ts';

type Format = Pick<PcmLayout, 'coding' | 'sampleRate' | 'channels'>;

const EXTENSIBLE = 0xfffe;
const COMPRESSIONS = new Map([
  [0x02, 'Microsoft ADPCM'],
  [0x11, 'IMA ADPCM'],
  [0x31, 'GSM'],
  [0x55, 'MP3'],
]);
const MOST_CHUNKS = 10_000;
/** Some writers fill a file up to a whole disk block. */
const LONGEST_FILLER = 4096;
const FOUR_GIB = 2 ** 32;

/** Reads RIFF, its big-endian twin RIFX, and the 64-bit RF64 and BW64. */
export async function openWav(file: ByteSource): Promise<AudioSource> {
  const littleEndian = tagAt(await file.read(0, 4), 0) !== 'RIFX';
  let format: Format | undefined;
  let data: { offset: number; length?: number } | undefined;
  let longLength: number | undefined;
  for (let at = 12, count = 0; at + 8 <= file.size && count < MOST_CHUNKS; count++) {
    const chunk = await file.read(at, 48);
    const tag = tagAt(chunk, 0);
    let size = viewOf(chunk).getUint32(4, littleEndian);
    const body = viewOf(chunk.subarray(8, 8 + size));
    at += 8;
    if (tag === 'ds64' && body.byteLength >= 16) longLength = Number(body.getBigUint64(8, true));
    else if (tag === 'fmt ') format = readFormat(body, littleEndian);
    else if (tag === 'data') {
      if (size === FOUR_GIB - 1 && longLength) size = longLength;
      data = { offset: at, length: await trueLength(file, at, size) };
    }
    if (format && data) {
      const source = pcmSource(file, { container: 'WAV', littleEndian, ...format, ...data });
      const end = data.offset + (data.length ?? file.size);
      return { ...source, warnings: [...source.warnings, ...(await leftOver(file, end))] };
    }
    at += size;
    // A chunk of odd size is followed by a byte of padding, which some writers leave out.
    if (size % 2 === 1 && !(await startsChunk(file, at))) at++;
  }
  throw new AudioError(
    `it is cut short or damaged: its WAV header has no "${format ? 'data' : 'fmt'}" chunk`,
  );
}

/** A recorder that crashes leaves a header that counts only some of the samples. */
async function leftOver(file: ByteSource, end: number): Promise<string[]> {
  const bytes = file.size - end;
  if (bytes <= LONGEST_FILLER || /^\0?[\w ]{4}|^\0?ID3/.test(tagAt(await file.read(end, 5), 0, 5))) return [];
  return [
    `${bytes} bytes follow the samples that its header counts, and were left out; if they are sound, "sox --ignore-length" recovers it`,
  ];
}

async function startsChunk(file: ByteSource, at: number): Promise<boolean> {
  const head = await file.read(at, 8);
  const tag = tagAt(head, 0);
  if (head.length < 8 || !/^\w[\w ]{3}$/.test(tag)) return false;
  return tag === 'data' || tag === 'fmt ' || at + 8 + viewOf(head).getUint32(4, true) <= file.size;
}

/** The data chunk's length, or undefined where its writer did not know it, as when writing to a pipe. */
async function trueLength(file: ByteSource, offset: number, stated: number): Promise<number | undefined> {
  const present = file.size - offset;
  if (stated === 0) return (await startsChunk(file, offset)) ? 0 : undefined;
  const nearLimit = [FOUR_GIB / 2, FOUR_GIB].some((limit) => stated <= limit && stated >= limit - 0x10000);
  if (nearLimit && (stated > present || !(await startsChunk(file, offset + stated)))) return undefined;
  // In a plain RIFF file of over 4 GiB, the size has wrapped around.
  return stated + Math.max(0, Math.floor((present - stated) / FOUR_GIB)) * FOUR_GIB;
}

function readFormat(body: DataView, littleEndian: boolean): Format {
  if (body.byteLength < 16) throw new AudioError('its WAV header is cut short in the "fmt" chunk');
  const field = (at: number): number => body.getUint16(at, littleEndian);
  const [channels, frameBytes, bits] = [field(2), field(12), field(14)];
  const tag = field(0) === EXTENSIBLE && body.byteLength >= 26 ? field(24) : field(0);
  // Samples may lie in wider slots than their bits need, such as 24 bits in 4 bytes.
  const [slot, needed] = [frameBytes / channels, Math.ceil(bits / 8)];
  const coding = codingOf(tag, bits > 16 && slot === 4 && needed < 4 ? slot : needed);
  if (!coding) {
    const name = COMPRESSIONS.get(tag) ?? `format ${tag} with ${bits} bits a sample`;
    throw new AudioError(`WAV coded as ${name} cannot be read; convert it to PCM`);
  }
  return { coding, channels, sampleRate: body.getUint32(4, littleEndian) };
}

function codingOf(tag: number, bytes: number): Coding | undefined {
  if (tag === 1) return bytes === 1 ? CODINGS.uint8 : signedCoding(bytes);
  if (tag === 3) return [CODINGS.float32, CODINGS.float64].find((coding) => coding.bytes === bytes);
  if (tag === 6) return CODINGS.aLaw;
  return tag === 7 ? CODINGS.muLaw : undefined;
}
