import { Download } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { safeFileName } from '../../formats/names.ts';
import { download } from '../workspace/downloads.ts';
import './data.css';
import { standaloneSvg } from './save-svg.ts';

interface FigureProps {
  readonly title: string;
  readonly width: number;
  readonly height: number;
  readonly children: ReactNode;
}

/** A titled drawing that can be saved as SVG. */
export function Figure({ title, width, height, children }: FigureProps): ReactNode {
  const svg = useRef<SVGSVGElement>(null);
  const save = (): void => {
    if (svg.current) download({ blob: standaloneSvg(svg.current), fileName: `${safeFileName(title)}.svg` });
  };
  return (
    <figure className="figure">
      <figcaption>
        {title}
        <button
          type="button"
          className="button icon"
          aria-label={`Save ${title} as SVG`}
          title="Save as SVG"
          onClick={save}
        >
          <Download size={14} />
        </button>
      </figcaption>
      <svg ref={svg} width={width} height={height} role="group" aria-label={title}>
        {children}
      </svg>
    </figure>
  );
}

export interface Axis {
  readonly title: string;
  /** From a value to a pixel. */
  readonly scale: (value: number) => number;
  readonly range: readonly [number, number];
  readonly ticks: readonly number[];
  readonly format?: (value: number) => string;
}

/** The grid, ticks and titles of a plot. `range` runs from left to right, and from bottom to top. */
export function Axes({ x, y }: { readonly x: Axis; readonly y: Axis }): ReactNode {
  const [[left, right], [bottom, top]] = [x.range, y.range];
  return (
    <g className="axes">
      {x.ticks.map((value) => (
        <g key={value} transform={`translate(${x.scale(value)})`}>
          <line y1={top} y2={bottom} />
          <text y={bottom + 14} textAnchor="middle">
            {(x.format ?? String)(value)}
          </text>
        </g>
      ))}
      {y.ticks.map((value) => (
        <g key={value} transform={`translate(0 ${y.scale(value)})`}>
          <line x1={left} x2={right} />
          <text x={left - 5} y={4} textAnchor="end">
            {(y.format ?? String)(value)}
          </text>
        </g>
      ))}
      <rect x={left} y={top} width={right - left} height={bottom - top} />
      <text x={(left + right) / 2} y={bottom + 30} textAnchor="middle">
        {x.title}
      </text>
      <text transform={`translate(12 ${(top + bottom) / 2}) rotate(-90)`} textAnchor="middle">
        {y.title}
      </text>
    </g>
  );
}
