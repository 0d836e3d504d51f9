import { type ByteSource, tagAt } from './bytes.ts';
import { type Coding, CODINGS, pcmSource, signedCoding } from './pcm.ts';
import { openShorten } from './shorten/source.ts';
import { AudioError, type AudioSource } from './source.ts';

const LONGEST_HEADER = 1 << 20;

/** Reads NIST SPHERE: a text header of `name -type value` lines, then interleaved samples. */
export async function openSphere(file: ByteSource): Promise<AudioSource> {
  const offset = Number(/^NIST_1A\s+(\d+)/.exec(tagAt(await file.read(0, 32), 0, 32))?.[1]);
  if (!(offset >= 16 && offset <= LONGEST_HEADER))
    throw new AudioError("line 2 of its SPHERE header does not give the header's size");
  if (offset > file.size) throw new AudioError('it is cut short within its SPHERE header');
  const fields = readFields(tagAt(await file.read(0, offset), 0, offset));
  const number = (name: string, fallback?: number): number => {
    const text = fields.get(name);
    const value = text === undefined ? fallback : Number(text);
    if (value === undefined) throw new AudioError(`its SPHERE header has no ${name}`);
    if (!(value >= 0)) throw new AudioError(`its SPHERE header gives "${text}" as ${name}`);
    return value;
  };
  if (/embedded-shorten/i.test(fields.get('sample_coding') ?? '')) {
    const frames = Math.floor(number('sample_count'));
    if (frames === 0) throw new AudioError('it holds no samples');
    return openShorten(file, {
      offset,
      frames,
      sampleRate: number('sample_rate'),
      channels: number('channel_count', 1),
    });
  }
  const order = fields.get('sample_byte_format');
  const coding = codingOf(fields.get('sample_coding') ?? order?.match(/^\D.*/)?.[0] ?? 'pcm', () =>
    number('sample_n_bytes', order?.length ?? 2),
  );
  const littleEndian = order !== undefined && '0123'.startsWith(order);
  if (coding.bytes > 1 && !littleEndian && !(order && order.length > 1 && '3210'.endsWith(order)))
    throw new AudioError(
      `its SPHERE header gives no known byte order (sample_byte_format is ${order ?? 'missing'})`,
    );
  const channels = number('channel_count', 1);
  if (channels > 1 && /^false$/i.test(fields.get('channels_interleaved') ?? ''))
    throw new AudioError('SPHERE whose channels are not interleaved cannot be read');
  const length = number('sample_count', 0) * channels * coding.bytes || undefined;
  const sampleRate = number('sample_rate');
  return pcmSource(file, { container: 'SPHERE', coding, littleEndian, sampleRate, channels, offset, length });
}

function readFields(header: string): Map<string, string> {
  const fields = new Map<string, string>();
  for (const line of header.split('\n')) {
    if (line.startsWith('end_head')) break;
    const [, name, value] = /^(\w+)\s+-(?:i|r|s\d+)\s(.*)$/.exec(line.trim()) ?? [];
    if (name && value) fields.set(name, value.trim());
  }
  return fields;
}

function codingOf(name: string, sampleBytes: () => number): Coding {
  if (/^(u|mu)-?law$/i.test(name)) return CODINGS.muLaw;
  if (/^a-?law$/i.test(name)) return CODINGS.aLaw;
  if (!/^pcm$/i.test(name))
    throw new AudioError(`SPHERE coded as "${name}" cannot be read; convert it to PCM, as sph2pipe does`);
  const coding = signedCoding(sampleBytes());
  if (!coding) throw new AudioError(`SPHERE with ${sampleBytes()} bytes a sample cannot be read`);
  return coding;
}
