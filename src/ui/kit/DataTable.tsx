import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import './data.css';

export interface Column<Row> {
  readonly title: string;
  /** A track size of CSS grid, such as `90px` or `minmax(120px, 1fr)`. */
  readonly width: string;
  readonly numeric?: boolean;
  readonly cell: (row: Row) => ReactNode;
  /** Makes the column sortable. */
  readonly sortBy?: (row: Row) => number | string;
}

interface DataTableProps<Row> {
  readonly label: string;
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
  /** The place of the column to sort by at first, greatest first. */
  readonly sortedBy?: number;
  readonly isCurrent?: (row: Row) => boolean;
  readonly onChoose?: (row: Row) => void;
}

const ROW_HEIGHT = 26;
const collator = new Intl.Collator(undefined, { numeric: true });

/** A table of any length, of which only the rows in view exist. Up and Down choose a row. */
export function DataTable<Row>({
  label,
  columns,
  rows,
  sortedBy,
  isCurrent,
  onChoose,
}: DataTableProps<Row>): ReactNode {
  const [sort, setSort] = useState({ column: sortedBy, sign: -1 });
  const sortBy = columns[sort.column ?? -1]?.sortBy;
  const sorted = useMemo(() => {
    if (!sortBy) return rows;
    const order = (a: number | string, b: number | string): number =>
      typeof a === 'number' && typeof b === 'number' ? a - b || 0 : collator.compare(String(a), String(b));
    return rows.toSorted((a, b) => sort.sign * order(sortBy(a), sortBy(b)));
  }, [rows, sort.sign, sortBy]);
  const scroller = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count: sorted.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
    scrollPaddingEnd: ROW_HEIGHT,
  });
  const current = isCurrent ? sorted.findIndex(isCurrent) : -1;
  useEffect(() => void (current >= 0 && list.scrollToIndex(current)), [current, list]);
  const grid = { gridTemplateColumns: columns.map(({ width }) => width).join(' ') };

  return (
    <div
      ref={scroller}
      className="data-table"
      role="table"
      aria-label={label}
      aria-rowcount={sorted.length + 1}
      tabIndex={0}
      onKeyDown={(event) => {
        const row = sorted[current + (event.key === 'ArrowDown' ? 1 : -1)];
        if (!onChoose || !['ArrowDown', 'ArrowUp'].includes(event.key)) return;
        event.preventDefault();
        if (row !== undefined) onChoose(row);
      }}
    >
      <div className="data-row data-head" role="row" style={grid}>
        {columns.map(({ title, numeric, sortBy: sortable }, at) => (
          <div
            key={at}
            role="columnheader"
            className={numeric ? 'numeric' : undefined}
            title={title}
            aria-sort={sort.column === at ? (sort.sign > 0 ? 'ascending' : 'descending') : undefined}
          >
            {sortable ? (
              <button
                type="button"
                onClick={() =>
                  setSort({ column: at, sign: sort.column === at ? -sort.sign : numeric ? -1 : 1 })
                }
              >
                {title}
              </button>
            ) : (
              title
            )}
          </div>
        ))}
      </div>
      <div
        role="rowgroup"
        style={{ height: list.getTotalSize(), paddingTop: list.getVirtualItems()[0]?.start }}
      >
        {list.getVirtualItems().map(({ index }) => {
          const row = sorted[index];
          return row === undefined ? null : (
            <div
              key={index}
              role="row"
              className={onChoose ? 'data-row choosable' : 'data-row'}
              style={grid}
              aria-rowindex={index + 2}
              aria-current={index === current || undefined}
              onClick={() => onChoose?.(row)}
            >
              {columns.map(({ cell, numeric }, at) => (
                <div key={at} role="cell" className={numeric ? 'numeric' : undefined}>
                  {cell(row)}
                </div>
              ))}
            </div>
          );
        })}
      </div>
    </div>
  );
}
