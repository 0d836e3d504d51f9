import { expose } from 'comlink';
import { toCsv } from '../formats/text/table.ts';
import { type Curves, curvesOf } from '../scoring/curves.ts';
import { matchChannels } from '../scoring/matching.ts';
import { jsonReport, reportRows } from '../scoring/report/data.ts';
import { htmlReport } from '../scoring/report/html.ts';
import { gatherResults, type Results, settingsLine, verdictOf } from '../scoring/report/results.ts';
import type { Confusion, Mark, RecordingScore } from '../scoring/scorer.ts';
import { guessTask, scoringFor } from '../scoring/scorers.ts';
import type { Job, Task } from '../scoring/settings.ts';
import { sumConfusions, type Summary, type SystemScores } from '../scoring/summary.ts';
import { holdLifeline } from './lifeline.ts';
import { shelf, shelved } from './shelf.ts';

/** One recording of one system, as annotation ids. */
export interface Bout {
  /** Names the result until another takes its place. */
  readonly key: string;
  readonly recording: string;
  readonly reference: string;
  readonly system: string | undefined;
  readonly regions: string | undefined;
}

export interface Contest {
  readonly job: Job;
  readonly reference: string;
  readonly regions: string | undefined;
  readonly systems: readonly {
    readonly name: string;
    readonly warnings: readonly string[];
    readonly bouts: readonly Bout[];
  }[];
}

export interface Standings {
  readonly settings: string;
  readonly summaries: readonly Summary[];
  readonly verdicts: readonly string[];
}

export interface Instance {
  readonly recording: string;
  readonly mark: Mark;
}

const MOST_CELLS = 2000;
const MOST_INSTANCES = 500;

const kept = new Map<string, { readonly score: RecordingScore; readonly warnings: readonly string[] }>();

function scoresOf({ name, warnings, bouts }: Contest['systems'][number]): SystemScores {
  const found = bouts.flatMap(({ key }) => kept.get(key) ?? []);
  return {
    name,
    recordings: found.map(({ score }) => score),
    warnings: [...warnings, ...found.flatMap((each) => each.warnings)],
  };
}

function resultsOf({ job, reference, regions, systems }: Contest): Results {
  return gatherResults(scoringFor(job), reference, regions, systems.map(scoresOf));
}

const scoringWorker = {
  ...shelf,
  guessTask: (reference: string, system: string): Task => guessTask(shelved(reference), shelved(system)),

  score(job: Job, { key, recording, ...ids }: Bout): void {
    const [reference, system, regions] = [ids.reference, ids.system, ids.regions].map((id) =>
      id ? shelved(id) : undefined,
    );
    const warnings: string[] = [];
    const pair = matchChannels(
      { recording, reference, system, regions },
      { loose: true, mergeChannels: job.mergeChannels },
      warnings,
    );
    kept.set(key, { score: scoringFor(job).score(pair, true), warnings });
  },

  standings(contest: Contest): Standings {
    const results = resultsOf(contest);
    return {
      settings: settingsLine(results),
      summaries: results.systems.map(({ summary }) => summary),
      verdicts: results.comparisons.map(verdictOf),
    };
  },

  detail(key: string): RecordingScore | undefined {
    const score = kept.get(key)?.score;
    return score && { ...score, trials: [] };
  },

  confusions: (system: Contest['systems'][number]): Confusion[] =>
    sumConfusions(scoresOf(system).recordings)
      .filter(
        ({ table, reference, system: said }) =>
          table !== 'speakers' && !(table === 'words' && reference === said),
      )
      .slice(0, MOST_CELLS),

  instances(system: Contest['systems'][number], cell: Confusion): Instance[] {
    const alike = (text = '', wanted: string): boolean => text.toLowerCase() === wanted.toLowerCase();
    const fits = ({ kind, type = '', reference, system: said }: Mark): boolean =>
      (kind !== 'correct' || cell.reference === cell.system) &&
      cell.table.startsWith(type) &&
      alike(reference?.text, cell.reference) &&
      alike(said?.text, cell.system);
    return scoresOf(system)
      .recordings.flatMap(({ recording, marks }) => marks.filter(fits).map((mark) => ({ recording, mark })))
      .slice(0, MOST_INSTANCES);
  },

  curves: ({ systems }: Contest): Curves[][] =>
    systems.map((system) => curvesOf(scoresOf(system).recordings)),

  report(contest: Contest, format: 'json' | 'csv' | 'html'): string {
    const results = resultsOf(contest);
    return format === 'json'
      ? jsonReport(results)
      : format === 'csv'
        ? toCsv(reportRows(results))
        : htmlReport(results);
  },
};

export type ScoringWorker = typeof scoringWorker;

holdLifeline();
expose(scoringWorker);
