import { expect, test } from 'vitest';
import { alternativeOf, wordsOf } from '../../graph/roles.ts';
import { graphOf, labelled, read, write } from './testing.ts';

test.each([
  ['5 columns', 'call A 0.10 0.20 one\ncall B 0.00 0.25 two\n'],
  ['6 columns', ';; a remark\ncall 1 0.100 0.200 one 0.310\ncall 1 0.300 0.200 two -6.5\n'],
  [
    'RT-03',
    ';; EXP-ID: x_03\n;; INPUTS: a.mdtm\ncall 1 0.1 0.2 c- NA frag Ann\ncall 1 1.0 0.2 bang 0 non-lex null\n',
  ],
  ['a file out of time order', 'call 1 2.0 0.5 one\ncall 1 1.9 0.5 two\n'],
  ['a duration just below zero', 'call 1 1.00 0.22 one\ncall 1 1.23 -0.01 two\ncall 1 1.22 0.10 three\n'],
])('%s is written back as it was', (_, text) => {
  expect(write('ctm', graphOf('unnamed', text))).toEqual({ text, losses: [] });
});

const ALTERNATIVES = `call 1 * * <ALT_BEGIN>
call 1 1.0 0.5 gonna
call 1 * * <ALT>
call 1 1.0 0.3 going
call 1 1.3 0.2 to
call 1 * * <ALT>
call 1 * * <ALT_END>
call 1 1.5 0.5 go
`;

test('alternatives keep their branches, empty ones too', () => {
  const graph = graphOf('a.ctm', ALTERNATIVES);
  expect(graph.arcs().map((arc) => alternativeOf(arc)?.branch)).toEqual([1, 2, 2, undefined]);
  expect(write('ctm', graph).text).toBe(ALTERNATIVES);
});

test('a format without alternatives takes the first, and says so', () => {
  const { text, losses } = write('stm', graphOf('a.ctm', ALTERNATIVES));
  expect(text).toBe('call 1 unknown 1.0 2.0 gonna go\n');
  expect(losses).toContainEqual(expect.stringContaining('"going"'));
});

test('words that touch share a boundary within a channel only', () => {
  const [a, b, c] = graphOf('a.ctm', 'c A 0.1 0.2 a\nc B 0.3 1 b\nc A 0.3 1 c\n').arcs();
  expect(c?.from).toBe(a?.to);
  expect(b?.from).not.toBe(a?.to);
});

test('a control character, which would make two words differ unseen, is pointed out', () => {
  expect(read('a.ctm', 'c 1 0 1 a\nc 1 1 1 b\0\n').diagnostics).toMatchObject([
    { severity: 'warning', line: 2 },
  ]);
});

test('words whose hashes collide stay distinct', () => {
  const graph = graphOf('a.ctm', 'c 1 0 1 Aa\nc 1 1 1 BB\nc 1 2 1 Aa\n');
  expect(wordsOf(graph).map(({ arc }) => arc.label)).toEqual(['Aa', 'BB', 'Aa']);
});

test.each([
  ['c 1 1 1 new york', /confidence "york"/],
  ['c 1 1 1 a 1.2.3', /confidence "1.2.3"/],
  ['c 1 1 -1 a', /negative/],
  ['c 1 * * <ALT_END>', /no <ALT_BEGIN>/],
  ['c 1 * * <ALT_BEGIN>', /no <ALT_END>/],
])('%s is reported by line', (line, cause) => {
  const { graphs, diagnostics } = read('a.ctm', `c 1 0 1 fine\n${line}\n`);
  expect(graphs[0]?.graph.arcCount).toBe(1);
  expect(diagnostics).toMatchObject([{ severity: 'error', line: 2 }]);
  expect(diagnostics[0]?.cause).toMatch(cause);
});

test('a label with a space is listed as a loss', () => {
  expect(write('ctm', labelled([], [[0, 1, 'new york']]))).toEqual({
    text: 'call 1 0.000 1.000 new-york\n',
    losses: ['Spaces and line breaks in words become "-", such as "new york".'],
  });
});

test('in 8 columns, a word takes the speaker of the turn that holds it', () => {
  const { text } = write(
    'ctm',
    labelled(
      [[0, 2, 'Ann']],
      [
        [0, 1, 'in'],
        [3, 4, 'out'],
      ],
    ),
    { columns: '8', 'exp-id': 'x' },
  );
  expect(text).toBe(
    ';; EXP-ID: x\n;; INPUTS:\ncall 1 0.000 1.000 in NA lex Ann\ncall 1 3.000 1.000 out NA lex unknown\n',
  );
});
