import { expect, test } from 'vitest';
import { readSsff, writeSsff } from './ssff.ts';

const track = {
  rate: 200,
  start: 0.0025,
  columns: ['BYTE', 'SHORT', 'LONG', 'FLOAT', 'DOUBLE'].map((type) => ({
    name: type.toLowerCase(),
    type,
    width: 2,
    values: Float64Array.of(1, 200, 3, 4),
  })),
  extras: ['Original_Freq DOUBLE 16000.0'],
};

test('a track of every type reads back as it was written', () => {
  expect(readSsff(writeSsff(track))).toEqual(track);
});

test('a big-endian file is read, and a cut one refused', () => {
  const head =
    'SSFF -- (c) SHLRC\nMachine SPARC\nRecord_Freq 100\nStart_Time 0\nColumn F0 SHORT 1\n-----------------\n';
  expect([...readSsff(Uint8Array.from([...Buffer.from(head), 1, 2])).columns[0].values]).toEqual([258]);
  expect(() => readSsff(writeSsff(track).slice(0, -1))).toThrow(/cut short/);
});
