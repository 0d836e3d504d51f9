import { type ReactNode, useMemo } from 'react';
import type { ShownHit } from '../../workers/query.ts';
import { type Column, DataTable } from '../kit/DataTable.tsx';
import { type Results, useSearch } from './search-store.ts';
import { visitHit } from './visiting.ts';

const MOST_TRACK_COLUMNS = 4;

export const durationOf = ({ span }: ShownHit): number => (span ? (span.end - span.start) * 1000 : 0);

/** The hits in their context. A click opens one; Enter or Space plays it. */
export function HitTable({ results: { hits, members } }: { readonly results: Results }): ReactNode {
  const { columns: added, extraction, current } = useSearch();
  const rows = useMemo(() => hits.map((hit, at) => ({ hit, at })), [hits]);
  const columns = useMemo(() => {
    type Entry = (typeof rows)[number];
    const text = (
      title: string,
      width: string,
      read: (entry: Entry) => string,
      className?: string,
    ): Column<Entry> => ({
      title,
      width,
      sortBy: read,
      cell: (entry) =>
        className ? (
          <span className={className}>
            <bdi>{read(entry)}</bdi>
          </span>
        ) : (
          read(entry)
        ),
    });
    const number = (
      title: string,
      digits: number,
      read: (entry: Entry) => number | undefined,
    ): Column<Entry> => ({
      title,
      width: '88px',
      numeric: true,
      sortBy: (entry) => read(entry) ?? -Infinity,
      cell: (entry) => read(entry)?.toFixed(digits),
    });
    const middleOf = (at: number): readonly number[] | undefined =>
      extraction?.extracts[at]?.values[extraction.extracts[at].values.length >> 1];
    const width = Math.min(
      MOST_TRACK_COLUMNS,
      extraction?.extracts.find(({ values }) => values.length > 0)?.values[0]?.length ?? 0,
    );
    return [
      text('Recording', 'minmax(100px, 1fr)', ({ hit }) => members[hit.owner]?.recording ?? ''),
      text('Before', 'minmax(90px, 1.3fr)', ({ hit }) => hit.before, 'hit-before'),
      text('Hit', 'minmax(70px, 0.8fr)', ({ hit }) => hit.row.labels, 'hit-label'),
      text('After', 'minmax(90px, 1.3fr)', ({ hit }) => hit.after, 'soft'),
      number('Start (s)', 3, ({ hit }) => hit.span?.start),
      number('Length (ms)', 1, ({ hit }) => (hit.span ? durationOf(hit) : undefined)),
      ...added.map(({ title, values }) => text(title, 'minmax(80px, 1fr)', ({ at }) => values[at] ?? '')),
      ...Array.from({ length: width }, (_, place) =>
        number(
          extraction?.isFormants ? `F${place + 1}` : `${extraction?.track} ${place + 1}`,
          1,
          ({ at }) => middleOf(at)?.[place],
        ),
      ),
    ];
  }, [added, extraction, members]);
  return (
    <div
      className="hit-table"
      onKeyDown={(event) => {
        if (
          !current ||
          !['Enter', ' '].includes(event.key) ||
          event.target !== event.currentTarget.firstChild
        )
          return;
        event.preventDefault();
        void visitHit(current, true);
      }}
    >
      <DataTable
        label="Hits"
        columns={columns}
        rows={rows}
        isCurrent={({ hit }) => hit === current}
        onChoose={({ hit }) => void visitHit(hit, false)}
      />
    </div>
  );
}
