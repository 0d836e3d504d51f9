import { expect, test } from 'vitest';
import { decode, decodeHead } from './decode.ts';

const TEXT = '0.5 1.25 ðə\n1.25 2 𝄞\n';
const le = (text) => Buffer.from(text, 'utf16le');
const be = (text) => le(text).swap16();
const latin = (text) => Buffer.from(text, 'latin1');
const hex = (digits) => Buffer.concat([latin('0 1 '), Buffer.from(digits, 'hex')]);

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE with a mark', le(`\ufeff${TEXT}`)],
  ['UTF-16BE with a mark', be(`\ufeff${TEXT}`)],
  ['UTF-16LE', le(TEXT)],
  ['UTF-16BE', be(TEXT)],
  [
    'UTF-32LE with a mark',
    new Uint8Array(Uint32Array.from(`\ufeff${TEXT}`, (one) => one.codePointAt(0)).buffer),
  ],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
])('%s gives the same text, with no doubt', (_, bytes) => {
  expect(decode(bytes)).toEqual({ text: TEXT });
  expect(decodeHead(bytes, 1000)).toBe(TEXT);
});

test('the marks of joined files, doubled returns and a closing Ctrl-Z are dropped', () => {
  expect(decode(Buffer.from('\ufeffa\r\r\n\ufeffb\n\x1a')).text).toBe('a\nb\n');
});

test.each([
  ['windows-1252', latin('0 1 caf\xe9 \x93oui\x94 \x80'), 'café “oui” €'],
  ['windows-1251', hex('eff0e8e2e5f220ece8f0'), 'привет мир'],
  ['gb18030', hex('c4e3bac3cac0bde7'), '你好世界'],
  ['shift_jis', hex('82b182f182c982bf82cd'), 'こんにちは'],
])('%s is guessed, and the guess is told', (name, bytes, words) => {
  const { text, doubt } = decode(bytes);
  expect(text).toBe(`0 1 ${words}`);
  expect(doubt).toEqual({ line: 1, cause: expect.stringContaining(`read as ${name}`) });
});

test('a replacement character that is really in the file is kept', () => {
  expect(decode(Buffer.from('a\ufffd'))).toEqual({ text: 'a\ufffd' });
});

test('a named encoding wins over a guess, and a mark wins over both', () => {
  expect(decode(latin('\xe8aj'), 'iso-8859-2')).toEqual({ text: 'čaj' });
  expect(decode(le(`\ufeff${TEXT}`), 'iso-8859-2')).toEqual({ text: TEXT });
});

test.each([
  ['UTF-8 cut inside a character', Buffer.from('ðəðə\nə').subarray(0, -1), undefined, /broken character/, 2],
  ['UTF-16 cut inside a character', le(`\ufeff${TEXT}`).subarray(0, -1), undefined, /not valid utf-16le/, 2],
  ['text that is not in the named encoding', latin('a\nb\n\xe9!'), 'utf-8', /not valid utf-8/, 3],
  ['an unknown encoding', latin('a'), 'morse', /"morse" is not a known encoding/, undefined],
])('%s is refused', (_, bytes, encoding, cause, line) => {
  expect(() => decode(bytes, encoding)).toThrow(
    expect.objectContaining({ message: expect.stringMatching(cause), line }),
  );
});
