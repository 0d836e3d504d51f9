import { type AnalysisSettings, settingOf } from './settings.ts';

export interface Candidate {
  /** Zero for the guess that the frame is unvoiced. */
  readonly frequency: number;
  readonly octave: number;
  readonly strength: number;
}

/** The costs are stated for a step of 10 ms. */
export function costOf(
  settings: AnalysisSettings,
  name: 'octaveJumpCost' | 'voicedUnvoicedCost',
  rate: number,
): number {
  return settingOf(settings, name) * 0.01 * rate;
}

/** One frequency a frame, such that strengths less the costs of jumps and voicing changes are greatest (Viterbi). */
export function bestPath(
  frames: readonly (readonly Candidate[])[],
  rate: number,
  settings: AnalysisSettings,
): Float64Array {
  const jumpCost = costOf(settings, 'octaveJumpCost', rate);
  const voicingCost = costOf(settings, 'voicedUnvoicedCost', rate);
  const origins: number[][] = [];
  let scores: number[] = [];
  let earlier: readonly Candidate[] = [];
  for (const candidates of frames) {
    const from: number[] = [];
    const next: number[] = [];
    for (const { frequency, octave, strength } of candidates) {
      let best = earlier.length > 0 ? -Infinity : 0;
      let origin = 0;
      for (let at = 0; at < earlier.length; at++) {
        const before = earlier[at];
        if (!before) continue;
        const changes = before.frequency > 0 !== frequency > 0;
        const score =
          (scores[at] ?? 0) - (changes ? voicingCost : jumpCost * Math.abs(octave - before.octave));
        if (score <= best) continue;
        best = score;
        origin = at;
      }
      from.push(origin);
      next.push(best + strength);
    }
    origins.push(from);
    scores = next;
    earlier = candidates;
  }
  const path = new Float64Array(frames.length);
  for (let frame = frames.length - 1, at = scores.indexOf(Math.max(...scores)); frame >= 0; frame--) {
    path[frame] = frames[frame]?.[at]?.frequency ?? 0;
    at = origins[frame]?.[at] ?? 0;
  }
  return path;
}
