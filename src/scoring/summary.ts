/** One system's scores, added up over recordings. */
import { bootstrapInterval, type Unit } from './bootstrap.ts';
import {
  addCounts,
  type Confusion,
  type Counts,
  errorsOf,
  type Figures,
  type Headline,
  type RecordingScore,
} from './scorer.ts';
import type { Scoring } from './scorers.ts';

export interface SystemScores {
  readonly name: string;
  readonly recordings: readonly RecordingScore[];
  readonly warnings: readonly string[];
}

export interface Line {
  readonly name: string;
  readonly headlines: readonly Headline[];
  readonly figures: Figures;
}

export interface Summary {
  readonly overall: Line;
  readonly recordings: readonly Line[];
  /** By channel, speaker, category and so on. */
  readonly groups: readonly { readonly by: string; readonly lines: readonly Line[] }[];
  /** The 95% interval of the main rate, and what was resampled for it. */
  readonly interval?: { readonly low: number; readonly high: number; readonly over: string };
  readonly warnings: readonly string[];
}

/** With fewer recordings than this, their segments are resampled, where there are any. */
const ENOUGH_RECORDINGS = 5;

export function summarise(scoring: Scoring, { name, recordings, warnings }: SystemScores): Summary {
  const lineOf = (title: string, counts: Counts): Line => ({
    name: title,
    headlines: scoring.headlines(counts),
    figures: scoring.figures(counts),
  });
  const groups = new Map<string, Map<string, Counts[]>>();
  for (const { recording, groups: own } of recordings) {
    for (const { by, name: member, counts } of own) {
      const members = groups.get(by) ?? new Map<string, Counts[]>();
      // Diarization names speakers afresh in each recording.
      const key =
        by === 'speaker' && scoring.job.task === 'der' && recordings.length > 1
          ? `${recording} ${member}`
          : member;
      const parts = members.get(key) ?? [];
      parts.push(counts);
      groups.set(by, members.set(key, parts));
    }
  }
  const lines = recordings.map(({ recording, counts }) => lineOf(recording, counts));
  const segments =
    scoring.job.task === 'wer' && recordings.length < ENOUGH_RECORDINGS
      ? recordings.flatMap(segmentUnits)
      : [];
  const bounds = bootstrapInterval(segments.length > lines.length ? segments : lines.flatMap(unitOf));
  return {
    overall: lineOf(name, addCounts(recordings.map(({ counts }) => counts))),
    recordings: lines,
    groups: [...groups].map(([by, members]) => ({
      by,
      lines: [...members].map(([key, parts]) => lineOf(key, addCounts(parts))),
    })),
    ...(bounds && {
      interval: {
        low: bounds[0],
        high: bounds[1],
        over: segments.length > lines.length ? 'segments' : 'recordings',
      },
    }),
    warnings,
  };
}

/** Each cell once, the largest first. */
export function sumConfusions(recordings: readonly RecordingScore[]): Confusion[] {
  const cells = new Map<string, Confusion>();
  for (const cell of recordings.flatMap(({ confusions }) => confusions)) {
    const key = `${cell.table}\n${cell.reference}\n${cell.system}`;
    cells.set(key, { ...cell, amount: cell.amount + (cells.get(key)?.amount ?? 0) });
  }
  return [...cells.values()].sort((a, b) => b.amount - a.amount);
}

function unitOf({ headlines: [main] }: Line): Unit[] {
  return main ? [{ errors: errorsOf(main), total: main.total }] : [];
}

function segmentUnits({ marks }: RecordingScore): Unit[] {
  const units = new Map<string | undefined, Unit>();
  for (const { segment, kind } of marks) {
    const { errors = 0, total = 0 } = units.get(segment) ?? {};
    units.set(segment, {
      errors: errors + Number(kind !== 'correct'),
      total: total + Number(kind !== 'insertion'),
    });
  }
  return [...units.values()];
}
