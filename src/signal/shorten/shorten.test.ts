import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytesInMemory } from '../bytes.ts';
import { openAudio } from '../open.ts';
import { muLawLevel } from '../pcm.ts';
import { AudioError } from '../source.ts';
import { everyCommand, shortenSphere } from '../testing/shorten.ts';

const open = (bytes: Uint8Array) => openAudio(bytesInMemory(bytes));
const integers = (samples: Float32Array[]) =>
  samples.map((channel) => Array.from(channel, (x) => x * 0x8000));
const { bytes, samples } = everyCommand(300);
const stretch = (first: number, count: number) =>
  samples.map((channel) => channel.slice(first, first + count));

test('every command decodes, from any place and in any order', async () => {
  const source = await open(bytes);
  expect(source).toMatchObject({ frames: samples[0].length, channels: 2, warnings: [] });
  for (const first of [70_000, 0, 32_000])
    expect(integers(await source.read(first, 3000))).toEqual(stretch(first, 3000));
  expect(integers(await source.read(source.frames - 1, 2))[0]).toEqual([samples[0].at(-1), 0]);
});

test('a cut stream gives what it holds, and says so', async () => {
  const source = await open(bytes.subarray(0, bytes.length >> 1));
  expect(source.warnings).toEqual([expect.stringMatching(/cut short: it holds 4\.\d+ s of the 9\.561 s/)]);
  expect(integers(await source.read(source.frames - 50, 50))).toEqual(stretch(source.frames - 50, 50));
});

test('a long recording is decoded only as far as it is read, and fails where it stops', async () => {
  const long = Buffer.from(bytes);
  long.write(long.toString('latin1', 0, 1020).replace(/count -i (\d{5})/, 'count -i 9999$1'), 'latin1');
  let reads = 0;
  const source = await openAudio({
    size: long.length,
    async read(offset, length) {
      if (offset > 2000) reads++;
      return long.subarray(offset, offset + length);
    },
  });
  expect(reads).toBe(0);
  expect(integers(await source.read(70_000, 10))).toEqual(stretch(70_000, 10));
  await expect(source.read(90_000, 10)).rejects.toThrow(/cut short or damaged: it holds 9\.561 s/);
});

test.each([
  [0, 0, [0, 1, 127, -1, -127, -128], [255, 254, 128, 126, 0, 127]],
  [8, 0, [0, 1, -1, -2, -128], [255, 254, 127, 126, 0]],
  [0, 1, [1, 7, 8, 9, 120, -1, -121], [253, 241, 239, 238, 254, 125, 126]],
  [8, 2, [1, 4, 5, -1, -2], [251, 239, 237, 127, 123]],
  [0, 5, [1, 2, 3, 8, -1], [231, 219, 211, 190, 103]],
  [0, 12, [0, 1, -1, -2], [255, 254, 0, 127]],
])('mu-law of type %i, shifted by %i', async (type, shift, block, codes) => {
  const source = await open(shortenSphere([{ command: 1, shift, blocks: [block] }], type));
  const [levels] = await source.read(0, block.length);
  expect(Array.from(levels, (level) => level || 0)).toEqual(codes.map((code) => muLawLevel(code) || 0));
});

test('a sample out of range is damage', async () => {
  const rounds = [1, 40_000].map((value) => ({ command: 1, blocks: [[value, value]] }));
  expect((await open(shortenSphere(rounds))).warnings[0]).toMatch(/damaged \(a sample is out of range\)/);
});

test('any damage gives samples or a cause', async () => {
  const small = everyCommand(8).bytes;
  const place = fc.oneof(fc.nat(20), fc.nat(small.length - 1025));
  await fc.assert(
    fc.asyncProperty(place, fc.nat(255), fc.nat(40), async (at, byte, run) => {
      const outcome = await open(small.slice().fill(byte, 1024 + at, 1025 + at + run))
        .then(async (source) => (await source.read(0, source.frames))[0].every((x) => Math.abs(x) <= 1))
        .catch((error) => error instanceof AudioError);
      expect(outcome).toBe(true);
    }),
    { seed: 5, numRuns: 300 },
  );
});
