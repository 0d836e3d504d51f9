import { scaleSqrt } from 'd3-scale';
import type { ReactNode } from 'react';
import type { Confusion } from '../../scoring/scorer.ts';
import { Figure } from '../kit/Figure.tsx';

const [CELL_WIDTH, CELL_HEIGHT, LEFT, TOP] = [62, 24, 120, 40];
const MOST_NAMES = 24;

interface MatrixProps {
  readonly title: string;
  readonly cells: readonly Confusion[];
  /** Whether a cell counts as right. By default, those whose names are the same. */
  readonly isRight?: (cell: Confusion) => boolean;
}

const shortened = (name: string, most: number): string =>
  name.length > most ? `${name.slice(0, most - 1)}…` : name || '(none)';

/** A confusion matrix: a row for each of the reference's names, with the right answers along the diagonal. */
export function Matrix({
  title,
  cells,
  isRight = ({ reference, system }) => reference === system,
}: MatrixProps): ReactNode {
  const ordered = cells.toSorted((a, b) => Number(isRight(b)) - Number(isRight(a)) || b.amount - a.amount);
  const namesOn = (side: 'reference' | 'system'): string[] =>
    [...new Set(ordered.map((cell) => cell[side]))]
      .slice(0, MOST_NAMES)
      .sort((a, b) => Number(a === '') - Number(b === ''));
  const [rows, columns] = [namesOn('reference'), namesOn('system')];
  const depth = scaleSqrt([0, Math.max(...cells.map(({ amount }) => amount))], [0.05, 0.6]);
  return (
    <Figure
      title={title}
      width={LEFT + columns.length * CELL_WIDTH + 2}
      height={TOP + rows.length * CELL_HEIGHT + 2}
    >
      <g className="axes">
        <text x={LEFT} y={12}>
          System
        </text>
        <text x={LEFT - 6} y={TOP - 8} textAnchor="end">
          Reference
        </text>
      </g>
      {columns.map((name, at) => (
        <text key={name} x={LEFT + (at + 0.5) * CELL_WIDTH} y={TOP - 8} textAnchor="middle">
          <title>{name}</title>
          {shortened(name, 9)}
        </text>
      ))}
      {rows.map((name, at) => (
        <text key={name} x={LEFT - 6} y={TOP + at * CELL_HEIGHT + 16} textAnchor="end">
          {shortened(name, 18)}
        </text>
      ))}
      {cells.map((cell, at) => {
        const [row, column] = [rows.indexOf(cell.reference), columns.indexOf(cell.system)];
        return row < 0 || column < 0 ? null : (
          <g key={at} transform={`translate(${LEFT + column * CELL_WIDTH} ${TOP + row * CELL_HEIGHT})`}>
            <rect
              width={CELL_WIDTH - 2}
              height={CELL_HEIGHT - 2}
              fill={isRight(cell) ? '#009e73' : '#d55e00'}
              fillOpacity={depth(cell.amount)}
            />
            <text x={CELL_WIDTH - 8} y={15} textAnchor="end" fontWeight={isRight(cell) ? 600 : undefined}>
              {Number.isInteger(cell.amount) ? cell.amount : cell.amount.toFixed(1)}
            </text>
          </g>
        );
      })}
    </Figure>
  );
}
