import fc from 'fast-check';
import { expect, test } from 'vitest';
import { read } from './testing.ts';

const time = fc.constantFrom('0.00', '1.5', '2.250', '3', '4.10*', '-1.0', '0.1');
const lines = fc
  .tuple(
    fc.constantFrom('SPEAKER a 1', 'SPEAKER b 1', 'LEXEME a 1', 'IP a 1', 'SPKR-INFO a 1', ';; a 1'),
    time,
    time,
    fc.constantFrom('<NA> <NA> Ann <NA> <NA>', 'so lex Bo 0.5', '<NA> edit Ann x'),
  )
  .map((parts) => parts.join(' '));

test('repeated lines read just as they do with tabs, which the shortcut leaves alone', () => {
  const resultOf = (text: string): unknown => {
    const { graphs, diagnostics } = read('a.rttm', text, 'rttm');
    return JSON.stringify([graphs.map(({ graph }) => graph.toData()), diagnostics]).replaceAll('\\t', ' ');
  };
  fc.assert(
    fc.property(fc.array(lines, { minLength: 40, maxLength: 80 }), (list) => {
      const text = list.join('\n');
      expect(resultOf(text)).toBe(resultOf(text.replaceAll(' ', '\t')));
    }),
    { seed: 1, numRuns: 50 },
  );
});
