import { expect, test } from 'vitest';
import { scoringFor } from './scorers.ts';
import { DEFAULTS } from './settings.ts';
import { matchedPairs, studentTail } from './significance.ts';
import { graphsOf, scoreFiles } from './wer/testing/score.ts';

const file = (name, lines) => ({ name, bytes: new TextEncoder().encode(`${lines.join('\n')}\n`) });
const der = scoringFor({ task: 'der', settings: DEFAULTS.der });

/** A speaker talks for the first 50 seconds of each minute, and the system misses the given seconds of them. */
function missing(seconds, detail = true) {
  const turns = (lost) =>
    graphsOf(
      file(
        'a.rttm',
        lost.map((less, at) => `SPEAKER m 1 ${60 * at} ${50 - less} <NA> <NA> A <NA>`),
      ),
    ).get('m');
  return der.score(
    { recording: 'm', reference: turns(seconds.map(() => 0)), system: turns(seconds) },
    detail,
  );
}

test("Student's tail has the tabled values", () => {
  for (const [t, freedom] of [
    [12.706, 1],
    [4.303, 2],
    [2.571, 5],
    [2.228, 10],
    [1.962, 1000],
  ])
    expect(studentTail(t, freedom)).toBeCloseTo(0.025, 4);
});

test('few recordings are cut into minutes', () => {
  const result = matchedPairs(der, [missing([3, 4, 5, 0])], [missing([1, 1, 1, 0])]);
  expect(result).toMatchObject({ over: 'one-minute stretches', count: 3 });
  expect(result.meanDifference).toBeCloseTo(3);
  expect(result.z).toBeCloseTo(5.196, 3);
  expect(result.p).toBeCloseTo(0.035, 3);
});

test('many recordings, or ones without marks, are paired whole', () => {
  const scores = (count, detail, less) =>
    Array.from({ length: count }, (_, at) => missing([less * at, 1], detail));
  expect(matchedPairs(der, scores(10, true, 1), scores(10, true, 2))).toMatchObject({
    over: 'recordings',
    count: 10,
  });
  expect(matchedPairs(der, scores(3, false, 1), scores(3, false, 2))).toMatchObject({
    over: 'recordings',
    count: 3,
  });
});

test('equal differences go by the sign test, and none are no evidence', () => {
  const [worse, better] = [0.3, 0.1].map((less) => [missing(Array(8).fill(less))]);
  expect(matchedPairs(der, worse, better).p).toBe(1 / 128);
  expect(matchedPairs(der, better, worse).z).toBeLessThan(0);
  expect(matchedPairs(der, worse, worse)).toMatchObject({ z: 0, p: 1 });
});

test('words are cut at two shared correct ones, also where the reference has no sentences', () => {
  const ctm = (text) =>
    file(
      'a.ctm',
      text.split(' ').flatMap((word, at) => (word === '_' ? [] : `m 1 ${at / 2} 0.5 ${word}`)),
    );
  const [first, second] = ['x b x d e f g x', 'a b c d e _ g h'].map(
    (text) => scoreFiles(ctm('a b c d e f g h'), ctm(text)).scores,
  );
  const result = matchedPairs(scoringFor({ task: 'wer', settings: DEFAULTS.wer }), first, second);
  expect(result).toMatchObject({ over: 'segments', count: 2, meanDifference: 1 });
});
