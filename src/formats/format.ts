import type { Graph } from '../graph/graph.ts';
import type { LevelId, Role } from '../graph/template.ts';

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
  /** The audio's rate, for formats that count samples and state none. */
  readonly sampleRate?: number;
}

export interface ReadResult {
  readonly graphs: readonly NamedGraph[];
  readonly diagnostics: readonly Diagnostic[];
}

/** What one tier stands for in an export or a score. */
export interface TierUse {
  readonly role: Role;
  readonly speaker?: string;
}

export interface WriteOptions {
  /** Overrides the proposed use of the levels named. */
  readonly tiers?: Readonly<Record<LevelId, TierUse>>;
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
