/** What a system's confidences are worth: DET curves and calibration. */
import type { RecordingScore, Trial } from './scorer.ts';

/** Both rates are fractions. */
export interface DetPoint {
  readonly threshold: number;
  readonly miss: number;
  readonly falseAlarm: number;
}

export interface CalibrationBin {
  readonly confidence: number;
  readonly correct: number;
  readonly weight: number;
}

export interface Curves {
  readonly type: string;
  /** False alarms are counted against the reference's events, since nothing counts their opposites. */
  readonly perReferenceEvent: boolean;
  readonly det: readonly DetPoint[];
  readonly calibration: readonly CalibrationBin[];
}

const MOST_POINTS = 400;
const BINS = 10;

export function curvesOf(recordings: readonly RecordingScore[]): Curves[] {
  const all = recordings.flatMap(({ trials }) => trials);
  return [...new Set(all.map(({ type }) => type))].map((type) => {
    const trials = all.filter((trial) => trial.type === type);
    const events = recordings.reduce(
      (sum, { marks }) => sum + marks.filter((mark) => mark.type === type && mark.reference).length,
      0,
    );
    return {
      type,
      perReferenceEvent: events > 0,
      det: detCurve(trials, events || undefined),
      calibration: calibration(trials),
    };
  });
}

/** The errors at each threshold, from the strictest down. Without `events`, right decisions are the targets. */
export function detCurve(trials: readonly Trial[], events?: number): DetPoint[] {
  const sorted = trials.toSorted((a, b) => b.confidence - a.confidence);
  const targets = events ?? weightOf(trials.filter(({ correct }) => correct));
  const others = events ?? weightOf(trials.filter(({ correct }) => !correct));
  const points: DetPoint[] = [];
  let [hits, alarms] = [0, 0];
  sorted.forEach(({ confidence, correct, weight }, at) => {
    if (correct) hits += weight;
    else alarms += weight;
    if (sorted[at + 1]?.confidence === confidence) return;
    points.push({
      threshold: confidence,
      miss: targets ? 1 - hits / targets : 0,
      falseAlarm: others ? alarms / others : 0,
    });
  });
  const stride = Math.ceil(points.length / MOST_POINTS);
  return points.filter((_, at) => at % stride === 0 || at === points.length - 1);
}

function calibration(trials: readonly Trial[]): CalibrationBin[] {
  return Array.from({ length: BINS }, (_, bin) =>
    trials.filter(({ confidence }) => Math.min(BINS - 1, Math.floor(confidence * BINS)) === bin),
  )
    .filter((members) => weightOf(members) > 0)
    .map((members) => {
      const weight = weightOf(members);
      const confidence = members.reduce((sum, trial) => sum + trial.confidence * trial.weight, 0) / weight;
      return { confidence, correct: weightOf(members.filter(({ correct }) => correct)) / weight, weight };
    });
}

function weightOf(trials: readonly Trial[]): number {
  return trials.reduce((sum, { weight }) => sum + weight, 0);
}
