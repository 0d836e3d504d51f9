/** Whether one system is really better than another. */
import { errorsOf, type RecordingScore } from './scorer.ts';
import type { Scoring } from './scorers.ts';

export interface MatchedPairs {
  /** What was paired: `segments` or `recordings`. */
  readonly over: string;
  readonly count: number;
  /** The first system's errors less the second's, per pair. */
  readonly meanDifference: number;
  readonly z: number;
  /** Two-tailed. */
  readonly p: number;
}

/** The matched-pair test on two systems' detailed scores, which list the same recordings in the same order. */
export function matchedPairs(
  scoring: Scoring,
  first: readonly RecordingScore[],
  second: readonly RecordingScore[],
): MatchedPairs | undefined {
  const errors = ({ counts }: RecordingScore): number =>
    scoring.headlines(counts).reduce((sum, headline, at) => sum + (at === 0 ? errorsOf(headline) : 0), 0);
  return testDifferences(
    'recordings',
    first.flatMap((score, at) => (second[at] ? [errors(score) - errors(second[at])] : [])),
  );
}

function testDifferences(over: string, differences: readonly number[]): MatchedPairs | undefined {
  const count = differences.length;
  if (count < 2) return undefined;
  const mean = differences.reduce((sum, value) => sum + value, 0) / count;
  const variance = differences.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (count - 1);
  const z = variance > 0 ? mean / Math.sqrt(variance / count) : 0;
  return { over, count, meanDifference: mean, z, p: 2 * normalTail(Math.abs(z)) };
}

/** The standard normal's mass above `z`, by the series of its integral. */
export function normalTail(z: number): number {
  if (Math.abs(z) > 8) return z > 0 ? 0 : 1;
  let [sum, term] = [z, z];
  for (let odd = 3; Math.abs(term) > 1e-17; odd += 2) sum += term *= (z * z) / odd;
  return Math.max(0, 0.5 - (sum * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI));
}
