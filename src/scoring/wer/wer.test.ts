import { describe, expect, test } from 'vitest';
import { GraphBuilder } from '../../graph/builder.ts';
import { Graph } from '../../graph/graph.ts';
import { DEFAULTS } from '../settings.ts';
import { graphsOf } from './testing/score.ts';
import { wer } from './wer.ts';

const read = (format, ...lines) =>
  graphsOf({ name: `f.${format}`, bytes: new TextEncoder().encode(`${lines.join('\n')}\n`) }).get('f');
const trn = (text) => read('trn', `${text} (s_1)`);
/** Words of half a second, each given as `start word ...`. */
const ctm = (...words) => read('ctm', ...words.map((word) => `f 1 ${word.replace(' ', ' 0.5 ')}`));

function tiers(named) {
  const builder = new GraphBuilder();
  for (const [name, intervals] of Object.entries(named)) {
    const level = builder.level({ name, kind: 'segment' });
    for (const interval of intervals) builder.segment(level, ...interval);
  }
  return builder.build();
}

function score(reference, system, changed = {}, regions = undefined) {
  const settings = { ...DEFAULTS.wer, ...changed };
  const pair = { recording: 'f', reference, system, regions };
  const result = wer.score(pair, settings, true);
  expect(wer.score(pair, settings, false)).toMatchObject({ counts: result.counts, marks: [], trials: [] });
  const kinds = result.marks.map(({ kind }) => kind[0]).join('');
  return { ...result, kinds, figures: wer.figures(result.counts, settings) };
}

describe('words', () => {
  test('case is folded and accents are composed, in any script', () => {
    expect(
      score(trn('Été STRASSE ΟΔΟΣ ПРИВІТ sıra'), trn('e\u0301te\u0301 straße οδος привіт sira')).kinds,
    ).toBe('ccccs');
    expect(score(trn('Été é'), trn('été e\u0301'), { caseSensitive: true }).kinds).toBe('sc');
  });

  test('hyphens split words, but not fragments', () => {
    const settings = { splitHyphens: true, optionalDeletes: true, fragments: true };
    expect(score(trn('well-known th- (x-ray)'), trn('well known the'), settings).kinds).toBe('ccccc');
  });

  test('the denominator may be the longest alternative', () => {
    const sides = [trn('{ do not / dont } { uh / @ } go'), trn('dont stop')];
    expect(score(...sides).figures).toMatchObject({ reference: 2, errorRate: 50 });
    expect(score(...sides, { denominator: 'longest' }).figures).toMatchObject({
      reference: 4,
      errorRate: 25,
    });
  });

  test('token types make reference words optional and drop system words', () => {
    const typed = (...words) => ctm(...words.map((word, at) => `${at} ${word.replace(' ', ' NA ')} A`));
    const reference = typed('uh fp', 'ter- frag', 'cough non-lex', 'go lex');
    const system = typed('um fp', 'internal lex', 'noise misc', 'go lex');
    expect(score(reference, system, { tokenTypes: true }).kinds).toBe('ccc');
    expect(score(reference, system).kinds).toBe('sssc');
  });

  test('a brace that is never closed is part of a word', () => {
    expect(score(trn('a { b'), trn('a { b')).kinds).toBe('ccc');
  });
});

describe('sides', () => {
  const grid = tiers({
    words: [
      [0, 1, 'a'],
      [1, 2, ''],
      [2, 3, 'b'],
    ],
    phones: [[0, 1, 'x']],
  });

  test('a tier of words is scored against a CTM, and either against untimed text', () => {
    expect(score(grid, ctm('0 a', '2 c')).kinds).toBe('cs');
    expect(score(trn('a b c'), grid).marks.map(({ span }) => span.start)).toEqual([0, 2, 2.95]);
    expect(score(grid, trn('a x b')).kinds).toBe('cic');
    expect(score(trn('a'), trn('a')).marks[0].span).toBeNull();
  });

  test('transcripts are paired by their times, or else joined', () => {
    const reference = read('stm', 'f 1 A 0 4 a b', 'f 1 B 1 2 c');
    expect(score(reference, read('stm', 'f 1 B 1 2 c', 'f 1 A 0 4 a')).kinds).toBe('cdc');
    expect(score(reference, read('stm', 'f 1 X 0 1 a', 'f 1 X 1 9 b c')).kinds).toBe('ccc');
  });

  test('utterances are paired by id, and those on one side only are named', () => {
    const { kinds, notes } = score(read('trn', 'a (s_1)', 'b (s_2)'), read('trn', 'c (s_3)', 'a (S_1)'));
    expect(kinds).toBe('cdi');
    expect(notes.join()).toMatch(/deletions: s_2.*insertions: s_3/);
  });

  test('plain text is paired by line, if the lines are as many', () => {
    expect(score(read('text', 'a b', 'c'), read('text', 'a', 'b c')).kinds).toBe('cdic');
    expect(score(read('text', 'a b', 'c'), read('text', 'a b c'))).toMatchObject({
      kinds: 'ccc',
      notes: [expect.stringContaining('one text')],
    });
  });

  test('an empty side gives deletions or insertions', () => {
    for (const empty of [undefined, new Graph()]) {
      for (const words of [trn('a b'), ctm('0 a', '1 b'), read('stm', 'f 1 A 0 1 a b')]) {
        expect(score(words, empty).figures).toMatchObject({ deletions: 2, errorRate: 100 });
        expect(score(empty, words).figures).toMatchObject({ reference: 0, insertions: 2 });
        expect(score(empty, words).figures.errorRate).toBeUndefined();
      }
      expect(score(empty, empty).kinds).toBe('');
    }
  });

  test('a channel on one side only is scored and told of', () => {
    const { kinds, notes } = score(read('stm', 'f A s 0 1 a'), ctm('0 a'));
    expect([kinds, notes.length]).toEqual(['di', 2]);
  });

  test('ignored segments and time outside the UEM are left out', () => {
    const reference = read('stm', 'f 1 A 0 1 a', 'f 1 A 1 2 IGNORE_TIME_SEGMENT_IN_SCORING', 'f 1 A 2 3 b');
    const regions = [
      ...graphsOf({ name: 'f.uem', bytes: new TextEncoder().encode('f 1 0 2\n') }).values(),
    ][0];
    const { kinds, unscored, notes } = score(reference, ctm('0 a', '1 x', '2 y'), {}, regions);
    expect(kinds).toBe('c');
    expect(unscored.map(({ reason }) => reason)).toEqual(['ignored', 'outside the UEM']);
    expect(notes).toEqual([expect.stringContaining(': 2.')]);
  });
});

describe('timed words on both sides', () => {
  const run = (start) => ctm(...Array.from({ length: 120 }, (_, at) => `${start + at / 2} w${at}`));

  test('are not paired across a long way in time', () => {
    expect(score(run(0), run(100)).counts).toMatchObject({ deletions: 120, insertions: 120 });
  });

  test('are aligned whole where they never pause together', () => {
    expect(score(run(0), run(0.25)).counts).toMatchObject({ correct: 120, insertions: 0 });
  });
});

describe('order', () => {
  const reference = read('stm', 'f 1 A 5 9 c d', 'f 1 A 0 5 a b');

  test('unsorted files are put in order of time', () => {
    expect(score(reference, ctm('7 d', '1 a', '6 c', '2 b')).kinds).toBe('cccc');
  });

  test('a small step back stays as written, and a word added later goes by its time', () => {
    const system = ctm('1 a', '0.9 b', '7 d');
    const { node, arc } = system.freshIds;
    system.apply({
      nodes: [
        [null, { id: node, time: 6.5 }],
        [null, { id: node + 1, time: 7 }],
      ],
      arcs: [[null, { ...system.arc(0), id: arc, from: node, to: node + 1, label: 'c' }]],
      links: [],
    });
    expect(score(reference, system).kinds).toBe('cccc');
  });
});

describe('detail', () => {
  const reference = read('stm', 'f 1 Ann 0 4 <O,F> the big red cat', 'f 1 Bob 4 6 <O> yes');
  const result = score(reference, ctm('0 the 0.9', '3 hat 0.2', '4 yes 0.8', '5 sir 0.4'));

  test('marks lead to the words in the labels, and to their times', () => {
    expect(result.marks.map(({ kind, span }) => [kind, span.start, span.end])).toEqual([
      ['correct', 0, 0.5],
      ['deletion', 0.5, 1.75],
      ['deletion', 1.75, 3],
      ['substitution', 3, 3.5],
      ['correct', 4, 4.5],
      ['insertion', 5, 5.5],
    ]);
    expect(result.marks[3]).toMatchObject({
      reference: { text: 'cat', arc: 0, offsets: [12, 15], speaker: 'Ann' },
      system: { text: 'hat', arc: 1, confidence: 0.2 },
    });
  });

  test('groups, confusions and trials come from the same alignment', () => {
    const sizes = result.groups.map(
      ({ by, name, counts }) => `${by} ${name} ${counts.reference}+${counts.insertions}`,
    );
    expect(sizes).toEqual([
      'channel 1 5+1',
      'speaker Ann 4+0',
      'speaker Bob 1+1',
      'category O 5+1',
      'category F 4+0',
    ]);
    expect(result.confusions).toContainEqual({ table: 'words', reference: 'cat', system: 'hat', amount: 1 });
    expect(result.trials.map(({ correct }) => correct)).toEqual([true, false, true, false]);
    expect(result.figures.nce).toBeCloseTo(1 + Math.log2(0.9 * 0.8 * 0.8 * 0.6) / 4);
  });

  test('only words that a GLM left alone have offsets', () => {
    const glm = { name: 'x.glm', text: 'GONNA => GOING TO' };
    const { marks } = score(trn('gonna  go'), trn('going to go'), { glm });
    expect(marks.map(({ reference }) => reference.offsets)).toEqual([undefined, undefined, [7, 9]]);
  });

  test('characters have offsets', () => {
    const { marks } = score(trn('x 中文ok'), trn('x 中 字 ok'), { chars: true });
    expect(marks.map(({ reference }) => reference.offsets)).toEqual([
      [0, 1],
      [2, 3],
      [3, 4],
      [4, 6],
    ]);
  });
});
