/** What every scorer takes and gives. Results are plain data, so that they can leave a worker. */
import type { Graph } from '../graph/graph.ts';
import type { ArcId, Seconds, Span } from '../graph/model.ts';

/** One recording's annotations. A side that lacks the recording has no graph. */
export interface Pair {
  readonly recording: string;
  readonly reference: Graph | undefined;
  readonly system: Graph | undefined;
  /** The regions to score (a UEM). */
  readonly regions?: Graph;
}

/** Figures that add up over recordings: times and counts, never rates. */
export type Counts = Readonly<Record<string, number>>;

export const ERROR_KINDS = [
  'miss',
  'falseAlarm',
  'confusion',
  'substitution',
  'insertion',
  'deletion',
] as const;
export type ErrorKind = (typeof ERROR_KINDS)[number];

/** One side of a mark: a word, an event's subtype, or a speaker's name. */
export interface Token {
  readonly text: string;
  readonly arc?: ArcId;
  /** Where the arc's label holds several words: this one's offsets in the label, if the scorer did not rewrite it. */
  readonly offsets?: readonly [from: number, to: number];
  readonly speaker?: string;
  readonly confidence?: number;
}

/** One step of the alignment that the counts were taken from. */
export interface Mark {
  readonly kind: ErrorKind | 'correct';
  /** Measured or estimated; `null` for untimed text. */
  readonly span: Span | null;
  readonly channel: string;
  /** The marks of one segment or utterance share this name, and follow one another. */
  readonly segment?: string;
  /** In MDE: `SU`, `EDIT`, `FILLER` or `IP`. */
  readonly type?: string;
  /** In MDE: the two events are paired, but end on (SU, IP) or cover (EDIT, FILLER) different words. */
  readonly displaced?: true;
  readonly reference?: Token;
  readonly system?: Token;
}

export interface Group {
  /** `channel`, `speaker`, `category`, `overlap`... */
  readonly by: string;
  readonly name: string;
  readonly counts: Counts;
}

/** A cell of a confusion matrix. An empty name stands for nothing on that side. */
export interface Confusion {
  /** `words`, `speakers`, `speaker types`, `SU subtypes`... */
  readonly table: string;
  readonly reference: string;
  readonly system: string;
  /** A count, or seconds. */
  readonly amount: number;
}

export interface SpeakerMatch {
  readonly channel: string;
  readonly reference: string;
  readonly system: string;
  readonly shared: Seconds;
}

/** A system decision with its confidence, for DET curves and confidence plots. */
export interface Trial {
  /** `words`, `speakers`, or the MDE type. */
  readonly type: string;
  readonly confidence: number;
  readonly correct: boolean;
  readonly weight: number;
}

export interface Unscored extends Span {
  readonly channel: string;
  /** `collar`, `overlap`, `outside the UEM`, `too hard to align`... */
  readonly reason: string;
}

export interface RecordingScore {
  readonly recording: string;
  readonly counts: Counts;
  readonly groups: readonly Group[];
  readonly mapping: readonly SpeakerMatch[];
  /** Sentences for the user: which region was scored, what was left out, and why. */
  readonly notes: readonly string[];
  /** The rest is empty unless detail was asked for. */
  readonly marks: readonly Mark[];
  readonly unscored: readonly Unscored[];
  readonly confusions: readonly Confusion[];
  readonly trials: readonly Trial[];
}

/** What `--json` prints for a sum of counts. A rate with nothing to divide by is left out. */
export interface Figures {
  readonly [name: string]: number | Figures;
}

/** One error rate, in parts: a row of the scoreboard and a stacked bar. */
export interface Headline {
  /** `WER`, `DER`, `SU`... */
  readonly name: string;
  readonly unit: 'words' | 'seconds' | 'events';
  readonly total: number;
  readonly errors: Readonly<Partial<Record<ErrorKind, number>>>;
}

export interface Scorer<Settings> {
  score(pair: Pair, settings: Settings, detail: boolean): RecordingScore;
  figures(counts: Counts, settings: Settings): Figures;
  /** The main one first. */
  headlines(counts: Counts, settings: Settings): Headline[];
  /** The settings in words, such as `collar ±0.25 s on each side`. */
  describe(settings: Settings): string[];
}

export function addCounts(all: Iterable<Counts>): Counts {
  const sum: Record<string, number> = {};
  for (const counts of all) for (const name in counts) sum[name] = (sum[name] ?? 0) + (counts[name] ?? 0);
  return sum;
}

export function errorsOf({ errors }: Headline): number {
  return Object.values(errors).reduce((sum, amount) => sum + amount, 0);
}

/** As a percentage; nothing where the reference is empty. */
export function rateOf(headline: Headline): number | undefined {
  return headline.total > 0 ? (100 * errorsOf(headline)) / headline.total : undefined;
}
