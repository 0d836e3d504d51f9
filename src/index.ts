/** The library's whole public surface. Keep it small, since it must stay stable. */
import { describe } from './formats/diagnostics.ts';
import type { Diagnostic, InputFile, Loss, NamedGraph } from './formats/format.ts';
import { readFile } from './formats/read.ts';
import { formats } from './formats/registry.ts';
import { writeFile } from './formats/write.ts';
import type { Graph } from './graph/graph.ts';
import type { ArcId, Seconds } from './graph/model.ts';
import { describeProblem, findProblems, isError } from './graph/problems.ts';
import type { TierUses } from './graph/roles.ts';
import { checkStructure } from './graph/structure.ts';
import { pluginProblems } from './plugins/installed.ts';
import { CorpusIndex } from './query/corpus-index.ts';
import { arcsOf, findHits, labelsOf } from './query/hits.ts';
import { spanOf } from './query/relations.ts';
import { matchRecordings } from './scoring/matching.ts';
import { jobFor } from './scoring/presets.ts';
import type { Figures } from './scoring/scorer.ts';
import { scoringFor } from './scoring/scorers.ts';
import { DEFAULTS, type Job, type Task } from './scoring/settings.ts';
import { summarise } from './scoring/summary.ts';

export type { Diagnostic, InputFile, Loss, NamedGraph as Recording } from './formats/format.ts';
export { GraphBuilder } from './graph/builder.ts';
export { Graph } from './graph/graph.ts';
export type { Arc, ArcId, Attributes, GraphNode, Link, NodeId, Seconds, Span } from './graph/model.ts';
export type { Level, LevelId, Role, Template } from './graph/template.ts';
export { installPlugin } from './plugins/install.ts';
export type * from './plugins/plugin.ts';
export { QueryError } from './query/syntax.ts';
export type { Figures, Task };

export interface ReadOptions {
  /** A format's id, in place of the one that the content suggests. */
  readonly format?: string;
  readonly encoding?: string;
  /** For formats that count samples and state no rate. */
  readonly sampleRate?: number;
  /** Files that belong with this one, such as an emuDB's `_DBconfig.json`. */
  readonly companions?: readonly InputFile[];
  /** Is told each warning and error. With it, damaged lines are left out where they would throw. */
  readonly report?: (diagnostic: Diagnostic) => void;
}

/** Reads an annotation file of any format. Damage throws an error that gives `file:line: cause`. */
export function read(name: string, content: string | Uint8Array, options: ReadOptions = {}): NamedGraph[] {
  const { report, ...reading } = options;
  const { graphs, diagnostics } =
    typeof content === 'string'
      ? readFile({ name, bytes: new TextEncoder().encode(content) }, { ...reading, encoding: 'utf-8' })
      : readFile({ name, bytes: content }, reading);
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (report) for (const diagnostic of diagnostics) report(diagnostic);
  else if (errors.length > 0) throw new Error(errors.slice(0, 10).map(describe).join('\n'));
  return [...graphs];
}

export interface WriteOptions {
  /** What levels stand for, by id, where their roles do not tell. */
  readonly tiers?: TierUses;
  /** The format's own settings, as `tierline formats` lists them. */
  readonly settings?: Readonly<Record<string, string>>;
}

export interface Written {
  readonly bytes: Uint8Array;
  /** The bytes as UTF-8. */
  readonly text: string;
  /** What the format could not hold. */
  readonly losses: readonly Loss[];
}

export function write(
  format: string,
  recordings: readonly NamedGraph[],
  options: WriteOptions = {},
): Written {
  const { bytes, losses } = writeFile(format, recordings, options);
  return {
    bytes,
    losses,
    get text() {
      return new TextDecoder().decode(bytes);
    },
  };
}

export function listFormats(): { id: string; title: string; extensions: string[]; writable: boolean }[] {
  return formats.map((format) => {
    const { id, title, extensions } = format;
    return { id, title, extensions: [...extensions], writable: format.write !== undefined };
  });
}

export interface Finding {
  readonly severity: 'error' | 'warning';
  readonly arc?: ArcId;
  readonly message: string;
}

/** Checks a graph against the model's laws, its template and the plugins' rules. */
export function validate(graph: Graph): Finding[] {
  const faults = checkStructure(graph);
  if (faults.length > 0) return faults.map(({ arc, cause }) => ({ severity: 'error', arc, message: cause }));
  const failures: Finding[] = [];
  const added = pluginProblems(graph, (message) => failures.push({ severity: 'error', message }));
  const found = [...findProblems(graph), ...added].map((problem): Finding => ({
    severity: isError(problem) ? 'error' : 'warning',
    arc: problem.arc,
    message: describeProblem(graph, problem),
  }));
  return [...found, ...failures];
}

export interface Match extends NamedGraph {
  readonly level: string;
  /** Of a sequence, its labels joined by `->`. */
  readonly label: string;
  /** `null` where nothing ties it to a time. */
  readonly start: Seconds | null;
  readonly end: Seconds | null;
  readonly arcs: readonly ArcId[];
}

/** Searches with the Emu query language. A faulty query throws a `QueryError`. */
export function query(recordings: readonly NamedGraph[], text: string): Match[] {
  const index = new CorpusIndex(recordings);
  return findHits(index, text).map((hit) => {
    const { recording, graph } = index.recordingOf(hit.first);
    const { start = null, end = null } = spanOf(index, hit) ?? {};
    const [label, arcs] = [labelsOf(index, hit), arcsOf(index, hit)];
    return { recording, graph, level: hit.tier.name, label, start, end, arcs };
  });
}

/** A task's own settings, and how the two sides are paired. */
export type ScoreOptions<T extends Task> = Partial<(typeof DEFAULTS)[T]> & {
  /** The stretches to score, as read from a UEM file. */
  readonly regions?: readonly NamedGraph[];
  /** Pairs ids that differ in letter case, a folder, an extension or a channel's suffix. */
  readonly matchIds?: boolean;
  readonly mergeChannels?: boolean;
};

export interface Score {
  /** With the keys of `tierline score --json`. Rates are percentages. */
  readonly overall: Figures;
  readonly recordings: readonly { readonly recording: string; readonly figures: Figures }[];
  /** Of recordings and channels that only one side has. */
  readonly warnings: readonly string[];
}

/** Scores a system against a reference, pairing recordings by name. */
export function score<T extends Task>(
  task: T,
  reference: readonly NamedGraph[],
  system: readonly NamedGraph[],
  options?: ScoreOptions<T>,
): Score {
  const { regions, matchIds: loose, mergeChannels, ...settings } = options ?? {};
  const scoring = scoringFor({ ...jobWith(task, settings), mergeChannels });
  const matching = { regions, loose, mergeChannels, ignoreCase: task === 'wer' };
  const { pairs, warnings } = matchRecordings(reference, system, matching);
  const scores = pairs.map((pair) => scoring.score(pair, false));
  const { overall, recordings } = summarise(scoring, { name: 'system', recordings: scores, warnings });
  return {
    overall: overall.figures,
    recordings: recordings.map(({ name, figures }) => ({ recording: name, figures })),
    warnings,
  };
}

/** A misspelt or impossible setting would give a wrong score without a word, so it throws. */
function jobWith(task: Task, given: object): Job {
  if (!Object.hasOwn(DEFAULTS, task))
    throw new RangeError(`The tasks are ${Object.keys(DEFAULTS).join(', ')}`);
  const job = jobFor(task);
  const settings = { ...job.settings };
  for (const [name, value] of Object.entries(given)) {
    const usual: unknown = Reflect.get(job.settings, name);
    if (usual === undefined) throw new RangeError(`${task} has no setting "${name}"`);
    if (value === undefined) continue;
    if ((usual !== null && typeof value !== typeof usual) || (typeof value === 'number' && !(value >= 0)))
      throw new RangeError(`The setting "${name}" cannot be ${JSON.stringify(value)}`);
    Reflect.set(settings, name, value);
  }
  return Object.assign(job, { settings });
}
