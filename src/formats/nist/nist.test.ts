import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  regionsOf,
  speakerTurns,
  type Spoken,
  transcriptsOf,
  utterancesOf,
  wordsOf,
} from '../../graph/roles.ts';
import { checkStructure } from '../../graph/structure.ts';
import { graphOf, labelledGraphs, read, tiers, write } from './testing.ts';

describe('MDTM, STM and UEM', () => {
  test.each([
    [
      'mdtm',
      ';; EXP-ID: x\n;; INPUTS: a.ctm\ncall 1 0.0 2.5 speaker NA child Bo\ncall 1 0.5 1.0 su 0.72 question\ncall 2 1.0 0.5 edit 0 none Ann\n',
    ],
    [
      'stm',
      ';; LABEL "F" "Female" ""\ncall A Ann 0.00 1.50 <O,F> so { um / @ } (well)\ncall A gap 1.50 2.00\ncall B Bo 0.25 1.00 <> <noise> yes\n',
    ],
    ['uem', 'call 1 0.000 10.500\ncall 2 3.000 4.000\n'],
    ['trn', ';; a remark\nso (um) yes (ann-1)\n (ann-2)\n'],
  ])('%s is told by content and written back as it was', (format, text) => {
    const result = read('unnamed', text);
    expect(result).toMatchObject({ format, diagnostics: [] });
    expect(write(format, result.graphs)).toEqual({ text, losses: [] });
  });

  test('an STM segment has its speaker, channel and categories', () => {
    expect(transcriptsOf(graphOf('a.stm', 'call B Bo 1 2 <O,M> a  b\n'))).toMatchObject([
      {
        start: 1,
        end: 2,
        speaker: 'Bo',
        channel: 'B',
        arc: { label: 'a  b', attributes: { categories: 'O,M' } },
      },
    ]);
  });

  test('an RT-03 index names its recording by an audio path', () => {
    const { graphs } = read('a.uem', 'audio/dev/call.sph 1 0 9.5\n');
    expect(graphs.map(({ recording, graph }) => [recording, regionsOf(graph)[0]?.end])).toEqual([
      ['call', 9.5],
    ]);
  });

  test.each([
    ['a.stm', 'c 1 A 2 1 text', /end 1 is before the start 2/],
    ['a.uem', 'c 1 0', /expected 4 fields/],
    ['a.mdtm', 'c 1 0 1 speaker NA unknown', /name is missing/],
    ['a.mdtm', 'c 1 0 1 lexeme NA unknown A', /not an MDTM type/],
    ['a.trn', 'no id here', /utterance id/],
  ])('%s refuses %s', (name, line, cause) => {
    const { diagnostics } = read(name, `${line}\n`);
    expect(diagnostics).toMatchObject([{ severity: 'error', line: 1 }]);
    expect(diagnostics[0]?.cause).toMatch(cause);
  });
});

describe('untimed transcripts', () => {
  const rows = (...file: Parameters<typeof graphOf>) =>
    utterancesOf(graphOf(...file)).map(({ label, attributes }) => [attributes.utterance, label]);

  test('ids stand last, first or nowhere', () => {
    expect(rows('a.ref', 'a (b) c (s-1)\n(s-2)\n')).toEqual([
      ['s-1', 'a (b) c'],
      ['s-2', ''],
    ]);
    expect(rows('data/text', 's-1\ta b\ns-2\n')).toEqual([
      ['s-1', 'a b'],
      ['s-2', ''],
    ]);
    expect(rows('a.txt', 'a b\n\n#c\n', 'text')).toEqual([
      [undefined, 'a b'],
      [undefined, ''],
      [undefined, '#c'],
    ]);
  });

  test('plain text is read only when asked for', () => {
    expect(read('notes.txt', 'some notes\n').graphs).toEqual([]);
  });

  test('an STM whose lines end in parentheses is still an STM', () => {
    expect(read('unnamed', 'call 1 Ann 0 1 so (um)\n').format).toBe('stm');
  });

  test('an id that is used twice is reported', () => {
    expect(read('a.trn', 'a (x)\nb (x)\n').diagnostics).toMatchObject([
      { line: 2, cause: 'the id "x" was already used on line 1' },
    ]);
  });

  test('timed segments are given ids', () => {
    expect(write('trn', graphOf('a.stm', 'call 1 Bo 2 3 yes\ncall 1 Ann 0 1 ready\n'))).toEqual({
      text: 'ready (Ann-call-0001)\nyes (Bo-call-0002)\n',
      losses: ['Times are left out.'],
    });
  });
});

describe('a tier for each speaker needs no set-up', () => {
  const turnLines = ['call 1 0.000 2.000 speaker NA unknown Ann', 'call 1 1.500 1.500 speaker NA unknown Bo'];

  test.each([
    ['text', 'shall we start', 'yes'],
    ['marks', 'x', 'speech'],
    ['names', 'Ann', 'Bo'],
    ['numbered turns', '1', '2'],
  ])('with %s as labels', (_, first, second) => {
    const graph = tiers({
      Ann: [
        [0, 2, first],
        [2, 3, ''],
      ],
      Bo: [
        [0, 1.5, 'sil'],
        [1.5, 3, second],
      ],
    });
    expect(write('mdtm', graph).text.match(/^call.*/gm)).toEqual(turnLines);
    expect(write('rttm', graph).text.match(/^SPEAKER.*/gm)).toEqual([
      'SPEAKER call 1 0.000 2.000 <NA> <NA> Ann <NA> <NA>',
      'SPEAKER call 1 1.500 1.500 <NA> <NA> Bo <NA> <NA>',
    ]);
  });

  test('text is split into words for a CTM, which is listed', () => {
    const { text, losses } = write('ctm', tiers({ Ann: [[0, 2, 'go on']], Bo: [[1.5, 3, 'yes']] }));
    expect(text).toBe('call 1 0.000 1.000 go\ncall 1 1.000 1.000 on\ncall 1 1.500 1.500 yes\n');
    expect(losses).toContainEqual(expect.stringContaining('"go on"'));
  });
});

describe('any labelled graph survives', () => {
  const spans = (items: Spoken[]) => items.map(({ start, end }) => [start, end]);
  const check = (law: Parameters<typeof fc.property<[ReturnType<typeof graphOf>]>>[1]) =>
    fc.assert(fc.property(labelledGraphs, law), { seed: 3, numRuns: 100 });

  test.each(['rttm', 'mdtm', 'ctm', 'stm', 'uem', 'trn'])(
    '%s: a second round trip changes no record',
    (format) => {
      check((graph) => {
        const { text } = write(format, graph);
        const again = graphOf('unnamed', text, format);
        expect(checkStructure(again)).toEqual([]);
        expect(write(format, again).text.split('\n').sort()).toEqual(text.split('\n').sort());
      });
    },
  );

  test.each(['rttm', 'ctm'])('%s: words keep their times to the sample, and their confidences', (format) => {
    check((graph) => {
      const [before, after] = [wordsOf(graph), wordsOf(graphOf('unnamed', write(format, graph).text))];
      expect(spans(after)).toEqual(spans(before));
      expect(after.map(({ arc }) => arc.attributes.confidence)).toEqual(
        before.map(({ arc }) => arc.attributes.confidence),
      );
    });
  });

  test('mdtm: turns keep their times and speakers', () => {
    check((graph) => {
      const [before, after] = [
        speakerTurns(graph),
        speakerTurns(graphOf('unnamed', write('mdtm', graph).text)),
      ];
      expect(spans(after)).toEqual(spans(before));
      expect(after.map(({ speaker }) => speaker?.replace('_', ' '))).toEqual(
        before.map(({ speaker }) => speaker),
      );
    });
  });

  test('stm: no word is lost', () => {
    const tokens = (items: Spoken[]) => items.flatMap(({ arc }) => arc.label.match(/\S+/g) ?? []).sort();
    check((graph) => {
      expect(tokens(transcriptsOf(graphOf('a.stm', write('stm', graph).text)))).toEqual(
        tokens(wordsOf(graph)),
      );
    });
  });
});
