import { expect, test } from 'vitest';
import { readDictionary } from './dictionary.ts';

const read = (text: string) => readDictionary(new TextEncoder().encode(text));

test('the usual layouts are read, and the first pronunciation wins', () => {
  const lookUp = read(
    ";;; notes\r\nREAD  R IY1 D\r\nREAD(2)  R EH1 D\r\nit's\t0.99\t0.1\tɪ t s # short\nSIL [] sil\n",
  );
  expect(['read', 'It’s,', 'SIL', 'other'].map(lookUp)).toEqual([
    ['R', 'IY1', 'D'],
    ['ɪ', 't', 's'],
    ['sil'],
    undefined,
  ]);
});

test('a word with no phones is refused with its line', () => {
  expect(() => read('a A\nbroken\n')).toThrow(expect.objectContaining({ line: 2 }));
});
