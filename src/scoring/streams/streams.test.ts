import { describe, expect, test } from 'vitest';
import { scoreFiles } from '../wer/testing/score.ts';

const file = (name, lines) => ({ name, bytes: new TextEncoder().encode(`${lines.join('\n')}\n`) });
const stm = (...lines) =>
  file(
    'a.stm',
    lines.map((line) => `m 1 ${line}`),
  );
const ctm = (text, from = 1) =>
  file(
    'a.ctm',
    text.split(' ').map((word, at) => `m 1 ${from + at} 0.5 ${word}`),
  );
const errorsIn = ({ substitutions, deletions, insertions }) => substitutions + deletions + insertions;
const seeded = (seed) => (below) => (seed = (seed * 48_271) % 2_147_483_647) % below;

describe('overlapping speech', () => {
  const meeting = stm('A 0 4 one two', 'B 1 5 red', 'A 5 7 three four');

  test('interleaves speakers, and counts overlap apart from the rest', () => {
    const { figures, scores } = scoreFiles(meeting, ctm('one red two um three five late'), {
      overlapLimit: 2,
    });
    expect(figures).toMatchObject({ reference: 5, correct: 4, substitutions: 1, insertions: 2 });
    const counts = (by, name) =>
      scores[0].groups.find((group) => group.by === by && group.name === name).counts;
    expect(counts('overlap', 'overlap')).toMatchObject({ reference: 3, correct: 3, insertions: 1 });
    expect(counts('overlap', 'non-overlap')).toMatchObject({ reference: 2, substitutions: 1, insertions: 1 });
    expect(counts('speaker', 'B')).toMatchObject({ correct: 1, insertions: 1 });
    expect(scores[0].marks.map(({ segment, system }) => `${segment} ${system.text}`).join()).toBe(
      '1-1 one,1-1 two,1-2 red,1-2 um,1-3 three,1-3 five,1-gap-4 late',
    );
  });

  test('tells of a group over the limit', () => {
    const { figures, scores } = scoreFiles(meeting, ctm('one red'), { overlapLimit: 1 });
    expect(figures).toMatchObject({ reference: 2, insertions: 0, unscoredWords: 3 });
    expect(scores[0].unscored).toEqual([{ channel: '1', start: 0, end: 5, reason: 'more than 1 speaker' }]);
    expect(scores[0].notes.join()).toContain('1 stretch with 3 reference words and 2 system words');
  });

  test('tells of a group that is too hard', () => {
    const crowd = stm(...[...'ABCDE'].map((name) => `${name} 0 9 ${'word '.repeat(60)}`));
    const { figures, scores } = scoreFiles(crowd, ctm('word'), { overlapLimit: 5 });
    expect(figures).toMatchObject({ reference: 0, unscoredWords: 300 });
    expect(scores[0].unscored).toMatchObject([{ reason: 'too hard to align' }]);
  });

  test('leaves out the gaps that a reference with marked gaps does not mark', () => {
    const { figures, scores } = scoreFiles(stm('A 1 2 a', 'inter_segment_gap 2 3'), ctm('a b c'), {
      overlapLimit: 2,
    });
    expect(figures).toMatchObject({ correct: 1, insertions: 1 });
    expect(scores[0].notes.join()).toContain('not scored: 1');
  });

  test("gathers a reference's timed words into turns", () => {
    const word = (start, text, speaker) => `LEXEME m 1 ${start} 0.9 ${text} lex ${speaker} <NA>`;
    const words = file('a.rttm', [
      word(1, 'one', 'A'),
      word(1.5, 'red', 'B'),
      word(2, 'two', 'A'),
      word(3, 'six', 'A'),
    ]);
    expect(scoreFiles(words, ctm('red one two'), { overlapLimit: 2 }).figures).toMatchObject({
      correct: 3,
      deletions: 1,
      segments: 2,
    });
  });
});

describe('cpWER', () => {
  function distance(said, heard) {
    let row = [0, ...heard.map((_, at) => at + 1)];
    for (const word of said) {
      const gap = word.startsWith('(') ? 0 : 1;
      const next = [row[0] + gap];
      heard.forEach((other, at) =>
        next.push(
          Math.min(row[at] + Number(word.replace(/[()]/g, '') !== other), row[at + 1] + gap, next[at] + 1),
        ),
      );
      row = next;
    }
    return row.at(-1);
  }
  const readings = (items) =>
    items.reduce((all, item) => all.flatMap((words) => item.map((branch) => [...words, ...branch])), [[]]);
  const least = ([items, ...said], heard) =>
    items
      ? Math.min(
          ...[...heard, []].map(
            (words, at) =>
              Math.min(...readings(items).map((own) => distance(own, words))) +
              least(said, heard.toSpliced(at, 1)),
          ),
        )
      : heard.flat().length;

  test.each([false, true])(
    'is the least over all pairings (with choices and optional words: %s)',
    { timeout: 60_000 },
    (marked) => {
      const random = seeded(marked ? 1 : 2);
      const some = (most, make) => Array.from({ length: 1 + random(most) }, make);
      const word = () => 'abcd'[random(4)];
      const item = () => {
        const roll = marked ? random(8) : 2;
        return roll === 0
          ? [some(4, word), random(2) ? [] : some(2, word)]
          : [[roll === 1 ? `(${word()})` : word()]];
      };
      const written = (branches) =>
        branches.length > 1
          ? `{ ${branches.map((words) => words.join(' ') || '@').join(' / ')} }`
          : branches[0][0];
      // Each speaker's second turn stands first in the file.
      const turns = (speakers) =>
        stm(
          ...speakers.flatMap((words, at) => [
            `s${at} 5 9 ${words.slice(3).join(' ')}`,
            `s${at} 0 4 ${words.slice(0, 3).join(' ')}`,
          ]),
        );
      for (let round = 0; round < 100; round++) {
        const [said, heard] = [some(4, () => some(10, item)), some(4, () => some(10, word))];
        const settings = { permuteSpeakers: true, optionalDeletes: true };
        const { figures } = scoreFiles(
          turns(said.map((items) => items.map(written))),
          turns(heard),
          settings,
        );
        expect(errorsIn(figures)).toBe(least(said, heard));
      }
    },
  );

  test('gives the mapping, and counts a speaker without a partner', () => {
    const { figures, scores } = scoreFiles(
      stm('A 0 2 one two', 'B 1 3 red gre-'),
      stm('x 1 3 red green', 'y 0 2 one too', 'z 4 5 um'),
      { permuteSpeakers: true, fragments: true },
    );
    expect(figures).toMatchObject({ reference: 4, correct: 3, substitutions: 1, insertions: 1 });
    expect(scores[0].mapping).toEqual([
      { channel: '1', reference: 'A', system: 'y', shared: 1 },
      { channel: '1', reference: 'B', system: 'x', shared: 2 },
    ]);
    expect(scores[0].notes.join()).toContain('System speaker z has no partner');
  });
});
