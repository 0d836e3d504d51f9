import { expect, test } from 'vitest';
import { parseGlm, respeller } from './glm.ts';

const respell = (text, input = ['stm', 'ref']) => respeller(parseGlm({ name: 'x.glm', text }), input, false);

test('the first rule that fits applies, in its context, and only once', () => {
  const rules = respell('OK => OKAY / [ ] __ [ ] ;; a remark\nOKAY => FINE\n"A B" => AB\r\nO => 0 / K __');
  expect(rules(' OK BOOK KO A B ')).toBe(' OKAY BOOK K0 AB ');
});

test('text is read in capitals, and rules too unless the file says that case matters', () => {
  expect(respell('grey => gray')('grey')).toBe('grey');
  expect(respell("* case_sensitive = 'F'\ngrey => gray\nÉ => E")('grey é')).toBe('gray e');
});

test('a section applies only to the inputs that it names', () => {
  const text = ';; INPUT_DEPENDENT_APPLICATION = "ctm"\nA => B';
  expect([respell(text)('A'), respell(text, ['ctm', 'hyp'])('A')]).toEqual(['A', 'B']);
});

test('text that no rule covers can be dropped', () => {
  expect(respell("* copy_no_hit = 'F'\nA => B")('CAT')).toBe('B');
});

test.each([
  ['GONNA GOING TO', 'the line is not a rule, since it has no "=>"'],
  ['=> B', 'the rule has nothing before "=>"'],
  ['A => B / C', 'the context after "/" has no "__"'],
  ['[A => B', 'a "[" has no "]"'],
  ["* copy_no_hit = 'maybe'", "copy_no_hit must be 'T' or 'F'"],
  [';; INPUT_DEPENDENT_APPLICATION = "("', '"(" is not a regular expression'],
])('%s is refused with its file and line', (line, cause) => {
  expect(() => respell(`;; rules\n\n${line}`)).toThrow(`x.glm:3: ${cause}`);
});
