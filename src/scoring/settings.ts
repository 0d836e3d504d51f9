import type { Seconds } from '../graph/model.ts';

export interface DerSettings {
  /** Left unscored on each side of a reference boundary. */
  readonly collar: Seconds;
  readonly skipOverlap: boolean;
  /** One speaker's pauses shorter than this are bridged first, on both sides. */
  readonly bridge: Seconds;
  /** Scores speaker types in place of speakers. */
  readonly speakerTypes: boolean;
}

export interface WerSettings {
  readonly fragments: boolean;
  readonly optionalDeletes: boolean;
  readonly chars: boolean;
  readonly caseSensitive: boolean;
  readonly splitHyphens: boolean;
  /** Applies RT-03's rules for token types. */
  readonly tokenTypes: boolean;
  /** Which of a reference's alternatives is counted: sclite's, or the RT-03 plan's. */
  readonly denominator: 'aligned' | 'longest';
  readonly glm: { readonly name: string; readonly text: string } | null;
  /** With a limit, overlapping speakers are aligned as streams, in groups of at most this many. */
  readonly overlapLimit: number | null;
  /** Joins each speaker's words and finds the best pairing of speakers (cpWER). */
  readonly permuteSpeakers: boolean;
}

export interface MdeSettings {
  readonly align: 'word' | 'time';
}

export interface AgreementSettings {
  /** The name of the tier to compare; by default, the first that both sides have. */
  readonly tier: string | null;
  /** Boundaries this close agree. */
  readonly tolerance: Seconds;
}

/** A task with its settings. */
export type Job = { readonly mergeChannels?: boolean } & (
  | { readonly task: 'der'; readonly settings: DerSettings }
  | { readonly task: 'wer'; readonly settings: WerSettings }
  | { readonly task: 'mde'; readonly settings: MdeSettings }
  | { readonly task: 'agreement'; readonly settings: AgreementSettings }
);

export type Task = Job['task'];

export const DEFAULTS: { readonly [T in Task]: Extract<Job, { task: T }>['settings'] } = {
  der: { collar: 0, skipOverlap: false, bridge: 0, speakerTypes: false },
  wer: {
    fragments: false,
    optionalDeletes: false,
    chars: false,
    caseSensitive: false,
    splitHyphens: false,
    tokenTypes: false,
    denominator: 'aligned',
    glm: null,
    overlapLimit: null,
    permuteSpeakers: false,
  },
  mde: { align: 'word' },
  agreement: { tier: null, tolerance: 0.02 },
};
