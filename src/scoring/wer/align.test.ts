import { expect, test } from 'vitest';
import { DEFAULTS } from '../settings.ts';
import { align } from './align.ts';
import { Dice } from './testing/dice.ts';
import { tokenizersFor } from './tokenizer.ts';

const tokenizer = tokenizersFor({ ...DEFAULTS.wer, fragments: true, optionalDeletes: true })('ref', 'trn');
const read = (label) => tokenizer.read({ arc: { label, attributes: {} }, start: NaN, end: NaN }, false);
const shown = (steps) =>
  steps.map(({ reference, system }) => `${reference?.from ?? ''}:${system?.from ?? ''}`).join(' ');
const WHOLE = { whole: Infinity, held: Infinity };

test('of equal alignments, the one that pairs late and inserts after it deletes is taken', () => {
  expect(shown(align(read('a b'), read('b a')))).toBe('0: 2:0 :2');
  expect(shown(align(read('x a'), read('x a a')))).toBe('0:0 :2 2:4');
});

test('pruning and refilling give the alignment of the whole table', () => {
  const dice = new Dice(1);
  const words = ['a', 'b', 'c', 'd', 'e', 'f', 'ab', '(a)', 'a-'];
  for (let round = 0; round < 300; round++) {
    const choices = (round % 3) / 8;
    const text = dice.text(words, round % 20 === 0 ? 300 : 25, choices);
    const garbled = text.replace(/ [cd] /g, () => ` ${dice.text(words, 3, 0)} `);
    const [reference, system] = [read(text), read(round % 2 ? garbled : dice.text(words, 25, choices))];
    const expected = shown(align(reference, system, WHOLE));
    for (const held of [0, 40, Infinity])
      expect(shown(align(reference, system, { whole: 0, held }))).toBe(expected);
  }
});

test('a long passage that one side lacks is found, though the narrow search loses its way', () => {
  const run = (name, length) => Array.from({ length }, (_, at) => `${name}${at}`).join(' ');
  const steps = align(
    read(`${run('a', 500)} ${run('b', 900)}`),
    read(`${run('a', 500)} ${run('x', 400)} ${run('b', 900)}`),
  );
  expect(steps.filter(({ reference, system }) => reference?.term === system.term)).toHaveLength(1400);
  expect(steps).toHaveLength(1800);
});
