import { create } from 'zustand';
import type { ErrorKind, Mark, RecordingScore } from '../../scoring/scorer.ts';
import type { Job } from '../../scoring/settings.ts';
import type { Contest, Standings } from '../../workers/scoring.ts';
import type { Roles } from './roles.ts';

export interface CompareState {
  /** What the user has chosen; the rest is guessed. */
  readonly chosen: Partial<Roles>;
  readonly job: Job | null;
  /** What is being scored, with the guesses filled in. */
  readonly contest: Contest | null;
  readonly standings: Standings | null;
  /** The recording on show, as scored for each system. */
  readonly details: readonly RecordingScore[];
  /** An edit has been made since `details` were worked out. */
  readonly stale: boolean;
  readonly progress: { readonly done: number; readonly total: number } | null;
  /** Why scoring has stopped. */
  readonly halted: string | null;
  /** The place of the system whose errors are stepped through and listed. */
  readonly system: number;
  readonly kind: ErrorKind | null;
  readonly mark: Mark | null;
}

export const useCompare = create<CompareState>(() => ({
  chosen: {},
  job: null,
  contest: null,
  standings: null,
  details: [],
  stale: false,
  progress: null,
  halted: null,
  system: 0,
  kind: null,
  mark: null,
}));

/** Errors of the same sense share a colour and a row of the error lane. */
export const KIND_LOOKS: Record<ErrorKind, { readonly colour: string; readonly row: number }> = {
  miss: { colour: '#d55e00', row: 0 },
  deletion: { colour: '#d55e00', row: 0 },
  falseAlarm: { colour: '#3d9bd6', row: 1 },
  insertion: { colour: '#3d9bd6', row: 1 },
  confusion: { colour: '#aa4499', row: 2 },
  substitution: { colour: '#aa4499', row: 2 },
};
