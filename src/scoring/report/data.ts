/** The results for programs and spreadsheets. */
import type { Line } from '../summary.ts';
import { type Results, settingsLine } from './results.ts';
import { flatten } from './tables.ts';

/** The first system's results, with any others' under `others`. */
export function jsonReport({ scoring, reference, regions, systems, comparisons }: Results): string {
  const { job } = scoring;
  const [first, ...others] = systems.map(({ scores, summary }) => ({
    system: scores.name,
    overall: summary.overall.figures,
    interval: summary.interval,
    warnings: summary.warnings,
    recordings: summary.recordings.map(({ name, figures }, at) => {
      const { mapping = [], notes = [] } = scores.recordings[at] ?? {};
      return { recording: name, ...figures, ...(mapping.length > 0 && { mapping }), notes };
    }),
    groups: summary.groups.flatMap(({ by, lines }) =>
      lines.map(({ name, figures }) => ({ by, name, ...figures })),
    ),
  }));
  const settings = {
    ...job.settings,
    ...(job.task === 'wer' && { glm: job.settings.glm?.name ?? null }),
    uem: regions ?? null,
    mergeChannels: job.mergeChannels ?? false,
  };
  const report = {
    task: job.task,
    settings,
    reference,
    ...first,
    ...(others.length > 0 && { others, comparisons }),
  };
  return `${JSON.stringify(report, (_, value: unknown) => (typeof value === 'number' ? Number(value.toPrecision(12)) : value), 2)}\n`;
}

/** Text and numbers, with a header row: one row for the whole, each recording and each group. */
export function reportRows(results: Results): (string | number)[][] {
  const entries = results.systems.flatMap(({ scores, summary }) => {
    const entry = (by: string, { name, figures }: Line) => ({
      lead: [scores.name, by, name],
      figures: new Map(flatten(figures)),
    });
    return [
      entry('overall', { ...summary.overall, name: '' }),
      ...summary.recordings.map((line) => entry('recording', line)),
      ...summary.groups.flatMap(({ by, lines }) => lines.map((line) => entry(by, line))),
    ];
  });
  const names = [...new Set(entries.flatMap(({ figures }) => [...figures.keys()]))];
  const cell = (value: number | undefined): string | number =>
    value === undefined ? '' : Number(value.toPrecision(12));
  const settings = settingsLine(results);
  return [
    ['system', 'by', 'name', ...names, 'settings'],
    ...entries.map(({ lead, figures }) => [
      ...lead,
      ...names.map((name) => cell(figures.get(name))),
      settings,
    ]),
  ];
}
