import { expect, test } from 'vitest';
import { graphOf } from '../../formats/nist/testing.ts';
import type { Graph } from '../../graph/graph.ts';
import { mde } from './mde.ts';

/** Words of 0.2 s from `shift` on, and events as type, first word, number of words, subtype and confidence. */
function side(text: string, events: string[], shift = 0): Graph {
  const at = (word: number): string => (shift + 0.2 * word).toFixed(2);
  const words = text
    .split(' ')
    .filter(Boolean)
    .map((word, place) => `LEXEME call 1 ${at(place)} 0.2 ${word} lex A <NA>\n`);
  const lines = events.map((event) => {
    const [type, first, length, subtype, confidence = '<NA>'] = event.split(' ');
    return `${type} call 1 ${at(Number(first))} ${(0.2 * Number(length)).toFixed(2)} <NA> ${subtype} A ${confidence}\n`;
  });
  return graphOf('a.rttm', [...lines, ...words].join(''));
}

function score(reference?: Graph, system?: Graph, align: 'word' | 'time' = 'word') {
  const result = mde.score({ recording: 'call', reference, system }, { align }, true);
  return { ...result, figures: mde.figures(result.counts, { align }) };
}

const TEXT = 'well i went home did you go there too';
const UNITS = ['SU 0 4 statement', 'SU 4 5 question'];

test('aligned words forgive a shift in time, which pairing by time does not', () => {
  const [reference, system] = [side(TEXT, UNITS, 1), side(TEXT, UNITS, 0.6)];
  expect(score(reference, system).figures).toMatchObject({ SU: { errorRate: 0 } });
  expect(score(reference, system, 'time').figures).toMatchObject({ SU: { errorRate: 200 } });
});

test('each event is a mark with its arcs, and a trial where it has a confidence', () => {
  const { marks, trials, confusions, figures } = score(
    side(TEXT, [...UNITS, 'FILLER 0 1 discourse_marker']),
    side(TEXT, ['SU 0 3 statement 0.4', 'SU 3 6 statement 0.9', 'FILLER 5 1 filled_pause 0.1']),
  );
  expect(
    marks.map(({ type, kind, displaced, reference, system }) => [
      type,
      kind,
      displaced,
      reference?.arc,
      system?.arc,
    ]),
  ).toEqual([
    ['SU', 'substitution', true, 0, 0],
    ['FILLER', 'deletion', undefined, 2, undefined],
    ['SU', 'substitution', undefined, 1, 1],
    ['FILLER', 'insertion', undefined, undefined, 2],
  ]);
  expect(trials.map(({ confidence, correct }) => [confidence, correct])).toEqual([
    [0.4, false],
    [0.9, true],
    [0.1, false],
  ]);
  expect(confusions).toContainEqual({
    table: 'SU subtypes',
    reference: 'question',
    system: 'statement',
    amount: 1,
  });
  expect(figures).toMatchObject({
    SU: { errorRate: 150, events: { deletions: 0, substitutions: 1 } },
    FILLER: { errorRate: 200 },
  });
});

test('empty sides, and sides without words, have results and notes', () => {
  const full = side(TEXT, UNITS);
  expect(score(full, undefined).figures).toMatchObject({ SU: { errorRate: 100 } });
  expect(score(undefined, full).figures).toMatchObject({ SU: { words: { reference: 0, insertions: 2 } } });
  expect(score().notes).toEqual(['Neither side has SUs, edits, fillers or IPs.']);
  const wordless = side('', UNITS);
  for (const { figures, notes } of [score(full, wordless), score(wordless, full)]) {
    expect(figures).toMatchObject({ SU: { errorRate: 0, words: { reference: 2 } } });
    expect(notes.join()).toContain('has no words');
  }
});

test('tells of system events whose type the reference lacks', () => {
  const { figures, notes } = score(side(TEXT, UNITS), side(TEXT, [...UNITS, 'EDIT 1 1 restart']));
  expect(Object.keys(figures)).toEqual(['SU']);
  expect(notes.join()).toContain('1 system EDIT went unscored');
});
