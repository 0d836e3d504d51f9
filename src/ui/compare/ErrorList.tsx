import { type ReactNode, useMemo } from 'react';
import type { Mark } from '../../scoring/scorer.ts';
import { clockTime } from '../editing/times.ts';
import { type Column, DataTable } from '../kit/DataTable.tsx';
import { useCompare } from './compare-store.ts';
import { KindName } from './ErrorBar.tsx';
import { goToMark, isSameMark, listedErrors } from './errors.ts';

const lengthOf = ({ span }: Mark): number => (span ? span.end - span.start : 0);

const COLUMNS: Column<Mark>[] = [
  {
    title: 'Time',
    width: '84px',
    numeric: true,
    cell: ({ span }) => (span ? clockTime(span.start, 2) : ''),
    sortBy: ({ span }) => span?.start ?? 0,
  },
  {
    title: 'Error',
    width: '170px',
    cell: ({ kind, type }) =>
      kind !== 'correct' && (
        <>
          <KindName kind={kind} /> {type}
        </>
      ),
    sortBy: ({ kind, type = '' }) => type + kind,
  },
  {
    title: 'Reference',
    width: 'minmax(90px, 1fr)',
    cell: ({ reference }) => reference?.text,
    sortBy: ({ reference }) => reference?.text ?? '',
  },
  {
    title: 'System',
    width: 'minmax(90px, 1fr)',
    cell: ({ system }) => system?.text,
    sortBy: ({ system }) => system?.text ?? '',
  },
  {
    title: 'Length (s)',
    width: '92px',
    numeric: true,
    cell: (mark) => lengthOf(mark).toFixed(2),
    sortBy: lengthOf,
  },
];

/** The errors in the recording on show. */
export function ErrorList(): ReactNode {
  const { details, system, kind, mark } = useCompare();
  const rows = useMemo(
    () => listedErrors({ ...useCompare.getState(), details, system, kind }),
    [details, system, kind],
  );
  if (rows.length === 0) return <p className="compare-empty soft">No such error in this recording.</p>;
  return (
    <DataTable
      label="Errors"
      columns={COLUMNS}
      rows={rows}
      isCurrent={(row) => isSameMark(mark, row)}
      onChoose={(row) => goToMark(row)}
    />
  );
}
