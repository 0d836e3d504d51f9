import type { Graph } from '../graph/graph.ts';
import { usesOf } from '../graph/roles.ts';
import type { Role } from '../graph/template.ts';
import { agreement } from './agreement.ts';
import { der } from './der/der.ts';
import { mde } from './mde/mde.ts';
import type { Counts, Figures, Headline, Pair, RecordingScore, Scorer } from './scorer.ts';
import type { Job, Task } from './settings.ts';
import { wer } from './wer/wer.ts';

/** A scorer with its settings. */
export interface Scoring {
  readonly job: Job;
  readonly description: readonly string[];
  score(pair: Pair, detail: boolean): RecordingScore;
  figures(counts: Counts): Figures;
  headlines(counts: Counts): Headline[];
}

export function scoringFor(job: Job): Scoring {
  switch (job.task) {
    case 'der':
      return bind(job, der, job.settings);
    case 'wer':
      return bind(job, wer, job.settings);
    case 'mde':
      return bind(job, mde, job.settings);
    case 'agreement':
      return bind(job, agreement, job.settings);
  }
}

/** The richest task that both annotations have the tiers for. */
export function guessTask(reference: Graph, system: Graph): Task {
  const both = (...roles: Role[]): boolean =>
    [reference, system].every((graph) =>
      [...usesOf(graph)].some(([{ id }, { role }]) => roles.includes(role) && graph.sizeOf(id) > 0),
    );
  if (both('su', 'edit', 'filler', 'ip')) return 'mde';
  if (both('word', 'transcript')) return 'wer';
  return both('speaker', 'transcript', 'word') ? 'der' : 'agreement';
}

function bind<Settings>(job: Job, scorer: Scorer<Settings>, settings: Settings): Scoring {
  return {
    job,
    description: [...scorer.describe(settings), ...(job.mergeChannels ? ['all channels as one'] : [])],
    score: (pair, detail) => scorer.score(pair, settings, detail),
    figures: (counts) => scorer.figures(counts, settings),
    headlines: (counts) => scorer.headlines(counts, settings),
  };
}
