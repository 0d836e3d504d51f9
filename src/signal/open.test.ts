import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sniffMedia } from './sniff.ts';
import { AudioError } from './source.ts';
import { open } from './testing/audio.ts';

const u32 = (value: number) => Buffer.from(new Uint32Array([value]).buffer);
const int16 = (...values: number[]) => Buffer.from(new Int16Array(values).buffer);
const chunk = (tag: string, body: Buffer, size = body.length) =>
  Buffer.concat([Buffer.from(tag), u32(size), body]);
const fmt = ({ tag = 1, channels = 1, rate = 8000 } = {}) =>
  chunk('fmt ', Buffer.concat([int16(tag, channels), u32(rate), u32(0), int16(2 * channels, 16)]));
const wav = (...chunks: Buffer[]) => Buffer.concat([Buffer.from('RIFF\0\0\0\0WAVE'), ...chunks]);
const sphere = (fields: string, body: Buffer) =>
  Buffer.concat([Buffer.from(`NIST_1A\n   1024\n${fields}\nend_head\n`.padEnd(1024)), body]);

const BODY = int16(16384, -8192, 0, -32768);
const VALUES = [0.5, -0.25, 0, -1];
const PCM = 'sample_rate -i 8000\nsample_n_bytes -i 2\nsample_count -i 4';
const odd = chunk('note', Buffer.from('abc'));

describe('the same samples are read from', () => {
  test.each(
    Object.entries({
      'a plain WAV': wav(fmt(), chunk('data', BODY)),
      'a padded odd chunk': wav(odd, Buffer.of(0), fmt(), chunk('data', BODY)),
      'an unpadded odd chunk': wav(fmt(), odd, chunk('data', BODY)),
      'data before fmt': wav(chunk('data', BODY), fmt()),
      'a chunk after the data': wav(fmt(), chunk('data', BODY), odd),
      'a size of 0': wav(fmt(), chunk('data', BODY, 0)),
      'a size of 2^32 - 1': wav(fmt(), chunk('data', BODY, 0xffffffff)),
      'the size that SoX writes to a pipe': wav(fmt(), chunk('data', BODY, 0x7ffff000)),
      'a 64-bit size': wav(
        chunk('ds64', Buffer.concat([0, 0, 8, 0].map(u32))),
        fmt(),
        chunk('data', BODY, 0xffffffff),
        odd,
      ),
      'little-endian SPHERE': sphere(`${PCM}\nsample_byte_format -s2 01`, BODY),
      'big-endian SPHERE': sphere(`${PCM}\nsample_byte_format -s2 10`, Buffer.from(BODY).swap16()),
    }),
  )('%s', async (_, bytes) => {
    const source = await open(bytes);
    expect(source).toMatchObject({ frames: 4, sampleRate: 8000, warnings: [] });
    expect([...(await source.read(-1, 6))[0]]).toEqual([0, ...VALUES, 0]);
  });
});

test('samples that the header does not count are reported', async () => {
  const source = await open(wav(fmt(), chunk('data', Buffer.alloc(16000, 1), 1000)));
  expect(source.warnings).toEqual([expect.stringContaining('15000 bytes follow')]);
});

test('a truncated file opens, and says so', async () => {
  const source = await open(wav(fmt(), chunk('data', Buffer.alloc(8001), 16000)));
  expect(source.warnings).toEqual(['it is cut short: it holds 0.5 s of the 1 s in its header']);
});

test.each([
  ['is empty', Buffer.of()],
  ['not audio', Buffer.from('hello, world')],
  ['no "data" chunk', wav(fmt())],
  ['no samples', wav(fmt(), chunk('data', Buffer.of()), odd)],
  ['IMA ADPCM', wav(fmt({ tag: 0x11 }), chunk('data', BODY))],
  ['0 channels', wav(fmt({ channels: 0 }), chunk('data', BODY))],
  ['0 Hz', wav(fmt({ rate: 0 }), chunk('data', BODY))],
  ['byte order', sphere(PCM, BODY)],
  ['no sample_rate', sphere('sample_coding -s4 ulaw', BODY)],
  ['wavpack', sphere(`${PCM}\nsample_coding -s20 pcm,embedded-wavpack`, BODY)],
])('a refusal names its cause: %s', async (cause, bytes) => {
  await expect(open(bytes)).rejects.toThrow(cause);
});

test('a damaged header gives samples or an AudioError', async () => {
  const files = [wav(fmt(), odd, chunk('data', BODY)), sphere(`${PCM}\nsample_byte_format -s2 01`, BODY)];
  const edits = fc.array(fc.tuple(fc.nat(110), fc.nat(255)), { maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...files), edits, fc.nat(60), async (file, changes, cut) => {
      const bytes = Uint8Array.from(file.subarray(0, file.length - (cut % 2) * cut));
      for (const [at, value] of changes) bytes[at] = value;
      const result = await open(bytes).catch((error) => error);
      if (result instanceof Error) expect(result).toBeInstanceOf(AudioError);
      else expect((await result.read(0, result.frames))[0].every(Number.isFinite)).toBe(true);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('text is not taken for media', () => {
  for (const text of ['File type = "ooTextFile"', 'ID3 1 0.5 0.2 word', 'OggS 1 0 1 a', 'The wide road'])
    for (const bytes of [
      Buffer.from(text),
      Buffer.from(`\ufeff${text}`, 'utf16le'),
      Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    ])
      expect(sniffMedia(bytes)).toBeUndefined();
  expect(sniffMedia(Buffer.of(0xff, 0xfb, 0x90, 0))).toBe('MP3');
});
