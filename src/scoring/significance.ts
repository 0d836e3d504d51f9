/** Whether one system is really better than another. */
import { errorsOf, type Headline, type Mark, type RecordingScore } from './scorer.ts';
import type { Scoring } from './scorers.ts';
import { segmentDifferences } from './streams/error-segments.ts';

export interface MatchedPairs {
  /** What was paired: `segments`, `recordings` or `one-minute stretches`. */
  readonly over: string;
  readonly count: number;
  /** The first system's errors less the second's, per pair. */
  readonly meanDifference: number;
  readonly z: number;
  /** Two-tailed. */
  readonly p: number;
}

/** With fewer recordings than this, the test has little power, and stretches of them are paired instead. */
const FEWEST_RECORDINGS = 10;
const STRETCH_SECONDS = 60;
/** Differences of time below this are rounding. */
const NEGLIGIBLE = 1e-9;

/**
 * The matched-pair test on two systems' detailed scores, which list the same recordings in the same order. For
 * words it is NIST's sentence-segment test (MAPSSWE); otherwise, and without marks, a paired t-test.
 */
export function matchedPairs(
  scoring: Scoring,
  first: readonly RecordingScore[],
  second: readonly RecordingScore[],
): MatchedPairs | undefined {
  const pairs = first.flatMap((score, at) => (second[at] ? [[score, second[at]] as const] : []));
  const headlineOf = ({ counts }: RecordingScore): Headline | undefined => scoring.headlines(counts)[0];
  const errors = (score: RecordingScore): number => {
    const headline = headlineOf(score);
    return headline ? errorsOf(headline) : 0;
  };
  const isMarked = pairs.flat().every((score) => score.marks.length > 0 || errors(score) === 0);
  if (isMarked && scoring.job.task === 'wer') {
    const differences = pairs.flatMap(([a, b]) => segmentDifferences(a.marks, b.marks));
    return testDifferences('segments', differences, normalTail);
  }
  if (isMarked && pairs.length < FEWEST_RECORDINGS) {
    const differences = pairs.flatMap((pair) => {
      const [a, b] = pair.map((score) => errorsByStretch(score.marks, headlineOf(score)));
      if (!a || !b) return [NaN];
      return [...new Set([...a.keys(), ...b.keys()])].map((at) => (a.get(at) ?? 0) - (b.get(at) ?? 0));
    });
    if (differences.length > pairs.length && differences.every(Number.isFinite))
      return testDifferences('one-minute stretches', differences, studentTail);
  }
  return testDifferences(
    'recordings',
    pairs.map(([a, b]) => errors(a) - errors(b)),
    studentTail,
  );
}

/** Shares a headline's errors among the stretches they lie in. Gives nothing if the marks cannot place them. */
function errorsByStretch(
  marks: readonly Mark[],
  headline: Headline | undefined,
): Map<number, number> | undefined {
  if (!headline) return undefined;
  const weights = new Map<number, number>();
  let total = 0;
  for (const { kind, span, type = headline.name } of marks) {
    if (type !== headline.name || kind === 'correct') continue;
    if (!span) return undefined;
    const add = (at: number, weight: number): void => {
      weights.set(at, (weights.get(at) ?? 0) + weight);
      total += weight;
    };
    const [start, end] = [span.start / STRETCH_SECONDS, span.end / STRETCH_SECONDS];
    if (headline.unit !== 'seconds') add(Math.floor((start + end) / 2), 1);
    else
      for (let at = Math.floor(start); at < end; at++) add(at, Math.min(end, at + 1) - Math.max(start, at));
  }
  const errors = errorsOf(headline);
  if (total === 0) return errors > NEGLIGIBLE ? undefined : weights;
  return new Map([...weights].map(([at, weight]) => [at, (weight * errors) / total]));
}

function testDifferences(
  over: string,
  differences: readonly number[],
  tail: (z: number, freedom: number) => number,
): MatchedPairs | undefined {
  const count = differences.length;
  if (count < 2) return undefined;
  const mean = differences.reduce((sum, value) => sum + value, 0) / count;
  const deviation = Math.sqrt(differences.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (count - 1));
  if (deviation > NEGLIGIBLE) {
    const z = (mean / deviation) * Math.sqrt(count);
    return { over, count, meanDifference: mean, z, p: 2 * tail(Math.abs(z), count - 1) };
  }
  if (Math.abs(mean) <= NEGLIGIBLE) return { over, count, meanDifference: 0, z: 0, p: 1 };
  // One system wins every pair by the same amount. With no variance to go by, the sign test is exact.
  return { over, count, meanDifference: mean, z: Math.sign(mean) * Math.sqrt(count), p: 2 ** (1 - count) };
}

/** The mass of Student's distribution above `t`, by the finite series for whole degrees of freedom. */
export function studentTail(t: number, freedom: number): number {
  const angle = Math.atan(t / Math.sqrt(freedom));
  const isOdd = freedom % 2 === 1;
  let [sum, term] = [0, isOdd ? Math.cos(angle) : 1];
  for (let power = isOdd ? 1 : 0; power < freedom - 1; power += 2) {
    sum += term;
    term *= (Math.cos(angle) ** 2 * (power + 1)) / (power + 2);
  }
  const within = isOdd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
  return Math.max(0, (1 - within) / 2);
}

/** The standard normal's mass above `z`, by the series of its integral. */
export function normalTail(z: number): number {
  if (Math.abs(z) > 8) return z > 0 ? 0 : 1;
  let [sum, term] = [z, z];
  for (let odd = 3; Math.abs(term) > 1e-17; odd += 2) sum += term *= (z * z) / odd;
  return Math.max(0, 0.5 - (sum * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI));
}
