import { type ReactNode, useMemo } from 'react';
import { KIND_TITLES, kindsIn, showAmount, showRate } from '../../scoring/report/tables.ts';
import { type Headline, rateOf } from '../../scoring/scorer.ts';
import type { Line } from '../../scoring/summary.ts';
import { type Column, DataTable } from '../kit/DataTable.tsx';
import { ErrorBar, shareOf } from './ErrorBar.tsx';

interface LinesTableProps {
  readonly title: string;
  readonly lines: readonly Line[];
  /** Each rate of a line gets a row, as MDE's types do. */
  readonly every: boolean;
  readonly current?: string;
  readonly onChoose?: (name: string) => void;
}

interface Entry {
  readonly name: string;
  readonly headline: Headline;
}

/** Recordings, speakers or other groups with their error rates, the worst first. */
export function LinesTable({ title, lines, every, current, onChoose }: LinesTableProps): ReactNode {
  const rows = useMemo(
    () =>
      lines.flatMap(({ name, headlines }) =>
        headlines.slice(0, every ? undefined : 1).map((headline): Entry => ({ name, headline })),
      ),
    [every, lines],
  );
  const worst = rows.reduce((most, { headline }) => Math.max(most, rateOf(headline) ?? 0), 0);
  const main = rows[0]?.headline;
  const columns: Column<Entry>[] = [
    {
      title,
      width: 'minmax(110px, 1.4fr)',
      cell: ({ name, headline }) => (every ? `${name} ${headline.name}` : name),
      sortBy: ({ name }) => name,
    },
    {
      title: every ? 'Error' : (main?.name ?? 'Error'),
      width: '78px',
      numeric: true,
      cell: ({ headline }) => (headline.total > 0 ? showRate(headline) : '–'),
      sortBy: ({ headline }) => rateOf(headline) ?? -1,
    },
    {
      title: 'Errors',
      width: 'minmax(70px, 1fr)',
      cell: ({ headline }) => <ErrorBar headline={headline} full={worst} />,
    },
    ...kindsIn(main ? [main] : []).map((kind): Column<Entry> => ({
      title: KIND_TITLES[kind],
      width: '92px',
      numeric: true,
      cell: ({ headline }) => `${shareOf(headline, kind).toFixed(2)}%`,
      sortBy: ({ headline }) => shareOf(headline, kind),
    })),
    {
      title: main?.unit === 'seconds' ? 'Scored (s)' : 'Reference',
      width: '88px',
      numeric: true,
      cell: ({ headline }) => showAmount(headline.total, headline.unit),
      sortBy: ({ headline }) => headline.total,
    },
  ];
  return (
    <DataTable
      label={`By ${title.toLowerCase()}`}
      columns={columns}
      rows={rows}
      sortedBy={1}
      isCurrent={({ name }) => name === current}
      onChoose={onChoose && (({ name }) => onChoose(name))}
    />
  );
}
