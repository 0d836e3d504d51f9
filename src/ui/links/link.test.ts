import { expect, test } from 'vitest';
import { parseLink, printLink } from './link.ts';

test.each([
  {
    recording: 'a&b #1 ʃ+%',
    annotation: 'ref.ctm',
    time: { start: 1e-7, end: 100 },
    query: '[#a == b ^ c =~ .+]',
  },
  { recording: 'talk', time: { start: 10, end: 10 } },
  { time: { start: 0, end: 0.187475 } },
])('a link gives back what it names: %j', (link) => {
  expect(parseLink(new URL(printLink(link), 'https://site.example/').hash)).toEqual(link);
});

test('clock times are read, and a faulty time is refused', () => {
  expect(parseLink('#t=1:02.5-1:03').time).toEqual({ start: 62.5, end: 63 });
  for (const t of ['soon', '3-2', '9'.repeat(400)])
    expect(() => parseLink(`#t=${t}`)).toThrow('neither a time');
});
