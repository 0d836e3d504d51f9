import type { Mark, RecordingScore } from '../scorer.ts';
import { sumConfusions } from '../summary.ts';
import { type Results, settingsLine, verdictOf } from './results.ts';
import { figuresTable, KIND_TITLES, showFigure, type Table, tableOf } from './tables.ts';

const MOST_CONFUSIONS = 50;

const STYLE = `:root{color-scheme:light dark}body{font:14px/1.5 system-ui,sans-serif;max-width:70em;margin:2em auto;padding:0 1em}
table{border-collapse:collapse;margin:1em 0}th,td{padding:2px 12px;border-bottom:1px solid #8885;text-align:left}
.n{text-align:right;font-variant-numeric:tabular-nums}.warning{padding:6px 10px;background:#e69f0033}
del{background:#d55e0033}ins{background:#56b4e944}summary{cursor:pointer}`;

/** One file that needs no other, and runs nothing. */
export function htmlReport(results: Results): string {
  const { task } = results.scoring.job;
  const every = task === 'mde';
  const title = `${task.toUpperCase()} against ${results.reference}`;
  const sections = results.systems.map(({ scores, summary }) => {
    const cells = sumConfusions(scores.recordings).filter(
      ({ reference, system, table: name }) => reference !== system && name !== 'speakers',
    );
    const rows = cells
      .slice(0, MOST_CONFUSIONS)
      .map(({ table: name, reference, system, amount }) => [name, reference, system, showFigure(amount)]);
    const { interval } = summary;
    return [
      tag('h2', scores.name),
      ...summary.warnings.map((warning) => `<p class="warning">${escaped(warning)}</p>`),
      table(figuresTable(summary.overall)),
      interval
        ? tag(
            'p',
            `95% interval: ${interval.low.toFixed(2)}% to ${interval.high.toFixed(2)}% (bootstrap over ${interval.over}).`,
          )
        : '',
      table(tableOf('Recording', summary.recordings, every)),
      ...summary.groups.map(({ by, lines }) => folded(`By ${by}`, table(tableOf(by, lines, every)))),
      rows.length > 0
        ? folded(
            'Most frequent confusions',
            table({ columns: ['Of', 'Reference', 'System', 'Amount'], firstNumber: 3, rows }),
          )
        : '',
      tag('h3', 'Each recording'),
      ...scores.recordings.map((score) => folded(score.recording, details(score, task === 'wer'))),
    ].join('\n');
  });
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
${tag('title', title)}<style>${STYLE}</style>
${tag('h1', title)}${tag('p', `Settings: ${settingsLine(results)}`)}
${table(
  tableOf(
    'System',
    results.systems.map(({ summary }) => summary.overall),
    every,
  ),
)}
${results.comparisons.map((comparison) => tag('p', verdictOf(comparison))).join('')}
${sections.join('\n')}
</html>
`;
}

function details({ notes, mapping, marks }: RecordingScore, asText: boolean): string {
  const matches = mapping.map(({ channel, reference, system, shared }) => [
    channel,
    reference,
    system,
    shared.toFixed(2),
  ]);
  const errors = marks.flatMap(({ kind, type, reference, system, span }) =>
    kind === 'correct'
      ? []
      : [
          [
            `${type ?? ''} ${KIND_TITLES[kind]}`,
            reference?.text ?? '',
            system?.text ?? '',
            span?.start.toFixed(2) ?? '',
            span?.end.toFixed(2) ?? '',
          ],
        ],
  );
  return [
    ...notes.map((note) => tag('p', note)),
    table({ columns: ['Channel', 'Reference', 'System', 'Shared (s)'], firstNumber: 3, rows: matches }),
    asText
      ? transcript(marks)
      : table({ columns: ['Error', 'Reference', 'System', 'Start', 'End'], firstNumber: 3, rows: errors }),
  ].join('');
}

/** The reference, with what the system missed struck out and what it added underlined. */
function transcript(marks: readonly Mark[]): string {
  return marks
    .map(({ kind, reference, system, segment }, at) => {
      const opening =
        at === 0 || marks[at - 1]?.segment !== segment
          ? `<p>${tag('b', reference?.speaker ?? segment ?? '')} `
          : '';
      if (kind === 'correct') return opening + escaped(reference?.text ?? '');
      return (
        opening + (reference ? tag('del', reference.text) : '') + (system ? tag('ins', system.text) : '')
      );
    })
    .join(' ');
}

function table({ columns, rows, firstNumber }: Table): string {
  const line = (cells: readonly string[], name: string): string =>
    `<tr>${cells.map((cell, at) => `<${name}${at < firstNumber ? '' : ' class="n"'}>${escaped(cell)}</${name}>`).join('')}</tr>`;
  return rows.length === 0
    ? ''
    : `<table>${line(columns, 'th')}${rows.map((row) => line(row, 'td')).join('\n')}</table>`;
}

function folded(title: string, markup: string): string {
  return `<details>${tag('summary', title)}${markup}</details>`;
}

function tag(name: string, text: string): string {
  return `<${name}>${escaped(text)}</${name}>`;
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}
