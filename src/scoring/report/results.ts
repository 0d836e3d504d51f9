import type { Scoring } from '../scorers.ts';
import { type MatchedPairs, matchedPairs } from '../significance.ts';
import { summarise, type Summary, type SystemScores } from '../summary.ts';

export interface Comparison extends MatchedPairs {
  readonly first: string;
  readonly second: string;
}

/** All that a report tells. */
export interface Results {
  readonly scoring: Scoring;
  readonly reference: string;
  /** The UEM's name. */
  readonly regions: string | undefined;
  readonly systems: readonly { readonly scores: SystemScores; readonly summary: Summary }[];
  readonly comparisons: readonly Comparison[];
}

export function gatherResults(
  scoring: Scoring,
  reference: string,
  regions: string | undefined,
  systems: readonly SystemScores[],
): Results {
  const comparisons = systems.flatMap((first, at) =>
    systems.slice(at + 1).flatMap((second) => {
      const test = matchedPairs(scoring, first.recordings, second.recordings);
      return test ? [{ first: first.name, second: second.name, ...test }] : [];
    }),
  );
  return {
    scoring,
    reference,
    regions,
    systems: systems.map((scores) => ({ scores, summary: summarise(scoring, scores) })),
    comparisons,
  };
}

export function settingsLine({ scoring, regions }: Results): string {
  return [...scoring.description, ...(regions === undefined ? [] : [`UEM ${regions}`])].join('; ');
}

export function verdictOf({ first, second, meanDifference, p, count, over }: Comparison): string {
  const [better, worse] = meanDifference < 0 ? [first, second] : [second, first];
  const test = `matched pairs over ${count} ${over}, p ${p < 0.001 ? '< 0.001' : `= ${p.toFixed(3)}`}`;
  return p < 0.05
    ? `${better} is better than ${worse} (${test}).`
    : `${first} and ${second} do not differ significantly (${test}).`;
}
