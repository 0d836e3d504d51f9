import type { Graph } from '../graph/graph.ts';
import type { TierUses } from '../graph/roles.ts';
import type { Role } from '../graph/template.ts';
import type { ColumnMapping } from './csv/mapping.ts';
import type { Losses } from './losses.ts';
import type { Neighbours } from './neighbours.ts';
import type { Source } from './source.ts';

export interface InputFile {
  /** With its folders, where known, parted by `/`. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** An `error` means that something in the file was left out or refused; a `warning`, that it was read. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly file: string;
  readonly line?: number;
  readonly cause: string;
}

/** The annotation of one recording. A file may hold many. */
export interface NamedGraph {
  readonly recording: string;
  readonly graph: Graph;
}

export interface ReadOptions {
  /** A format's id, to use in place of the one that the content suggests. */
  readonly format?: string;
  /** A WHATWG encoding label, to use in place of the detected one. */
  readonly encoding?: string;
  /** What the columns of a CSV or TSV file hold, where its headings do not tell. */
  readonly columns?: ColumnMapping;
  /** The audio's rate, for formats that count samples and state none. */
  readonly sampleRate?: number;
  /** Other files that came with this one, for formats that spread an annotation over several. */
  readonly companions?: readonly InputFile[];
  /** In place of `companions`: the folders around the file, which are looked into only as a reader asks. */
  readonly neighbours?: Neighbours;
}

export interface ReadResult {
  readonly graphs: readonly NamedGraph[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface WriteOptions {
  /** Overrides the proposed use of the levels named. */
  readonly tiers?: TierUses;
  /** Values for the format's own `settings`, by id. */
  readonly settings?: Readonly<Record<string, string>>;
}

/** Something that the format cannot hold. */
export interface Loss {
  /** A sentence that says what was left out or altered, with an example where that helps. */
  readonly what: string;
  readonly count: number;
}

export interface WriteResult {
  readonly bytes: Uint8Array;
  readonly losses: readonly Loss[];
}

/** A choice that a writer offers in the export dialog and on the command line. */
export interface Setting {
  readonly id: string;
  readonly title: string;
  /** The first is the default. Without choices, the value is free text. */
  readonly choices?: readonly { readonly value: string; readonly title: string }[];
}

/** What a writer is given besides the graphs. */
export interface WriteJob {
  readonly tiers: TierUses;
  readonly losses: Losses;
  /** The value chosen for one of the format's settings, else its default, else the empty string. */
  setting(id: string): string;
}

/** How well content fits a format. The best fit reads the file, and the extension settles a tie. */
export const FIT = { none: 0, possible: 1, likely: 2, certain: 3 } as const;
export type Fit = (typeof FIT)[keyof typeof FIT];

export interface Format {
  readonly id: string;
  readonly title: string;
  /** With the dot, and matched in any letter case. The first is the one written. */
  readonly extensions: readonly [string, ...string[]];
  /** One line on what the format keeps and loses. */
  readonly keeps: string;
  readonly manyRecordings: boolean;
  /** The roles of the tiers that it writes. Without a list, it writes every tier as it is. */
  readonly roles?: readonly Role[];
  readonly settings?: readonly Setting[];
  /**
   * For an annotation that is spread over several files. In a folder, files whose path fits `lead` are read
   * first, and those that they take through `Source.companion`, `at` or `above` are not opened on their own.
   * Where a large folder is listed unread, `rest` stands for those, among the files with a lead's stem.
   */
  readonly spread?: { readonly lead: RegExp; readonly rest: RegExp };
  /** Judges by `source.head`, `source.firstLines` or the first bytes, so that it is quick on any file. */
  sniff(source: Source): Fit;
  /** Whether a file is laid out otherwise than `write` would give it back, so that saving must not replace it. */
  isForeign?(source: Source): boolean;
  /** Gives valid graphs. Reports what it leaves out to `source`, and throws `Damage` to refuse the file. */
  read(source: Source): NamedGraph[];
  /** Text is saved as UTF-8. Unless `manyRecordings`, it is given one graph. */
  write?(graphs: readonly NamedGraph[], job: WriteJob): string | Uint8Array;
}
