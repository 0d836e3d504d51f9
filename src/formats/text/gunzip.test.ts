import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { MAX_BYTES, TOO_LARGE, unpack } from './gunzip.ts';

const textOf = (bytes) => new TextDecoder().decode(unpack(bytes));
const LINE = 'take 1 0.5 0.25 hello\n';

test('gzip is unpacked, and anything else passes through', () => {
  expect(textOf(gzipSync(LINE))).toBe(LINE);
  expect(textOf(gzipSync(''))).toBe('');
  expect(textOf(Buffer.from(LINE))).toBe(LINE);
});

test('files joined with cat are read to the end, whatever their sizes', () => {
  const noise = createHash('shake128', { outputLength: 150_000 }).digest('hex');
  for (const parts of [
    [LINE, LINE, LINE],
    [noise, LINE, noise],
    [LINE, '', noise],
    [noise, ''],
  ])
    expect(textOf(Buffer.concat(parts.map((part) => gzipSync(part))))).toBe(parts.join(''));
});

test('a file that is cut short anywhere is refused', () => {
  const packed = gzipSync(LINE.repeat(20));
  for (let length = 2; length < packed.length; length++)
    expect(() => unpack(packed.subarray(0, length))).toThrow('damaged or cut short');
});

test('a changed byte is caught by the checksum', () => {
  const packed = gzipSync(LINE, { level: 0 });
  packed[packed.indexOf('0.5')] = 0x39;
  expect(() => unpack(packed)).toThrow('damaged');
  expect(() => unpack(Buffer.concat([packed, gzipSync(LINE)]))).toThrow('damaged');
});

test('a file over the limit is refused', () => {
  expect(() => unpack(new Uint8Array(MAX_BYTES + 1))).toThrow(TOO_LARGE);
});
