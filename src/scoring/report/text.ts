import { type Results, settingsLine, verdictOf } from './results.ts';
import { figuresTable, type Table, tableOf } from './tables.ts';

const MOST_NOTES = 8;

/** The results as a terminal shows them. `by` names the break-downs to add. */
export function textReport(results: Results, by: readonly string[] = []): string {
  const { task } = results.scoring.job;
  const every = task === 'mde';
  const parts = results.systems.flatMap(({ scores, summary: { overall, recordings, groups, interval } }) => {
    const notes = scores.recordings.flatMap(({ recording, notes: own }) =>
      own.map((note) => `${recording}: ${note}`),
    );
    return [
      `${scores.name} against ${results.reference}\nSettings: ${settingsLine(results)}`,
      aligned(
        tableOf(
          'Recording',
          [...(recordings.length > 1 ? recordings : []), { ...overall, name: 'Overall' }],
          every,
        ),
      ),
      ...groups
        .filter((group) => by.includes(group.by))
        .map((group) => aligned(tableOf(`By ${group.by}`, group.lines, every))),
      every ? '' : aligned(figuresTable(overall)),
      interval
        ? `95% interval: ${interval.low.toFixed(2)}% to ${interval.high.toFixed(2)}% (bootstrap over ${interval.over})`
        : '',
      [
        ...notes.slice(0, MOST_NOTES),
        ...(notes.length > MOST_NOTES
          ? [`and ${notes.length - MOST_NOTES} more notes, which --json lists`]
          : []),
      ].join('\n'),
      scores.warnings.map((warning) => `Warning: ${warning}`).join('\n'),
    ];
  });
  // Control characters in an id must not steer the terminal.
  return `${[...parts, ...results.comparisons.map(verdictOf)].filter(Boolean).join('\n\n')}\n`.replace(
    /(?!\n)\p{Cc}/gu,
    '\ufffd',
  );
}

export function aligned({ columns, rows, firstNumber }: Table): string {
  const all = [columns, ...rows];
  const widths = columns.map((_, at) =>
    all.reduce((widest, row) => Math.max(widest, row[at]?.length ?? 0), 0),
  );
  return all
    .map((row) =>
      row
        .map((cell, at) => (at < firstNumber ? cell.padEnd(widths[at] ?? 0) : cell.padStart(widths[at] ?? 0)))
        .join('  '),
    )
    .join('\n');
}
