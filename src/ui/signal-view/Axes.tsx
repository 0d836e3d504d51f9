import { scaleLinear } from 'd3-scale';
import { type ReactNode, useRef } from 'react';
import { clockTime } from '../editing/times.ts';
import { useSize } from '../kit/canvas.ts';
import { pressTime } from './Row.tsx';
import { useViewport } from './viewport.ts';

const TICK_SPACING = 100;
/** Steps that are round on a clock. Below these, decimal ones are. */
const CLOCK_STEPS = [10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200];

export function TimeAxis(): ReactNode {
  const { start, end, width } = useViewport();
  const scale = scaleLinear([start, end], [0, width]);
  const count = Math.max(2, width / TICK_SPACING);
  const wanted = (end - start) / count;
  const step = wanted > 7 ? (CLOCK_STEPS.find((each) => each >= wanted) ?? 18000) : undefined;
  const first = step === undefined ? 0 : Math.ceil(start / step);
  const ticks =
    step === undefined
      ? scale.ticks(count)
      : Array.from({ length: Math.floor(end / step) - first + 1 }, (_, at) => (first + at) * step);
  const digits = Math.max(0, Math.ceil(-Math.log10((ticks[1] ?? end) - (ticks[0] ?? start)) - 1e-3));
  return (
    <svg className="time-axis" role="img" aria-label="Time axis" onPointerDown={pressTime}>
      {ticks.map((time, at) => (
        <g key={at} transform={`translate(${Math.round(scale(time)) + 0.5})`}>
          <line y1={6} y2={20} />
          {scale(time) < width - 50 && (
            <text x={4} y={14}>
              {clockTime(time, digits)}
            </text>
          )}
        </g>
      ))}
    </svg>
  );
}

interface ValueAxisProps {
  readonly title: string;
  readonly unit?: string;
  readonly range?: readonly [number, number];
}

/** A row's name, and the scale of its plot from bottom to top. */
export function ValueAxis({ title, unit, range }: ValueAxisProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const { height } = useSize(element);
  const scale = scaleLinear(range ?? [0, 0], [height, 0]);
  const ticks = range ? scale.ticks(Math.max(2, height / 44)) : [];
  return (
    <div className="value-axis" ref={element}>
      <span className="axis-title">
        {title}
        {unit && <small>{unit}</small>}
      </span>
      {ticks
        .filter((value) => scale(value) > 22 && scale(value) < height - 6)
        .map((value) => (
          <span key={value} className="axis-tick" style={{ top: scale(value) }} aria-hidden>
            {value}
          </span>
        ))}
    </div>
  );
}
