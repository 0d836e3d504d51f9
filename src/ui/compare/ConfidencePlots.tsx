import type { Remote } from 'comlink';
import { scaleLinear } from 'd3-scale';
import { line } from 'd3-shape';
import { Fragment, type ReactNode, useCallback } from 'react';
import type { Curves } from '../../scoring/curves.ts';
import { normalTail } from '../../scoring/significance.ts';
import type { Contest, ScoringWorker } from '../../workers/scoring.ts';
import { speakerColour } from '../editing/speaker-list.ts';
import { Axes, type Axis, Figure } from '../kit/Figure.tsx';
import { useScorer } from './use-scorer.ts';

const [WIDTH, HEIGHT] = [300, 236];
const ACROSS = [44, WIDTH - 10] as const;
const UP = [HEIGHT - 36, 6] as const;
const DET_LIMITS = [0.005, 0.95] as const;

/** The normal deviate below which this share lies. On such axes, normal scores give a straight DET curve. */
function probit(share: number): number {
  let [low, high] = [-6, 6];
  while (high - low > 1e-3) {
    const middle = (low + high) / 2;
    [low, high] = normalTail(-middle) < share ? [middle, high] : [low, middle];
  }
  return low;
}

const percent = (share: number): string => String(Math.round(share * 100));

function detAxis(title: string, range: readonly [number, number]): Axis {
  const linear = scaleLinear(DET_LIMITS.map(probit), range).clamp(true);
  return {
    title,
    range,
    scale: (share) => linear(probit(share)),
    ticks: [0.01, 0.05, 0.2, 0.4, 0.6, 0.8, 0.9],
    format: percent,
  };
}

function shareAxis(title: string, range: readonly [number, number]): Axis {
  return {
    title,
    range,
    scale: scaleLinear([0, 1], range),
    ticks: [0, 0.2, 0.4, 0.6, 0.8, 1],
    format: percent,
  };
}

interface PlotProps {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly { readonly name: string; readonly points: [number, number][] }[];
  readonly dots?: boolean;
}

function Plot({ title, x, y, series, dots }: PlotProps): ReactNode {
  const path = line()
    .x(([across]) => x.scale(across))
    .y(([, up]) => y.scale(up));
  return (
    <Figure title={title} width={WIDTH} height={HEIGHT}>
      <Axes x={x} y={y} />
      {dots && (
        <path
          d={
            path([
              [0, 0],
              [1, 1],
            ]) ?? ''
          }
          stroke="grey"
          strokeDasharray="3 3"
        />
      )}
      {series.map(({ name, points }, at) => (
        <g key={at} fill={speakerColour(at)}>
          <path d={path(points) ?? ''} fill="none" stroke={speakerColour(at)} strokeWidth={2} />
          {(dots || points.length < 4) &&
            points.map(([across, up], place) => (
              <circle key={place} cx={x.scale(across)} cy={y.scale(up)} r={3} />
            ))}
          {series.length > 1 && (
            <text x={ACROSS[0] + 6} y={UP[1] + 14 * (at + 1)}>
              {name}
            </text>
          )}
        </g>
      ))}
    </Figure>
  );
}

/** A DET curve and a calibration plot for each kind of decision that comes with confidences. */
export function ConfidencePlots({ contest }: { readonly contest: Contest }): ReactNode {
  const curves = useScorer(useCallback((worker: Remote<ScoringWorker>) => worker.curves(contest), [contest]));
  const kinds = new Map(curves?.flat().map((each) => [each.type, each]));
  if (curves && kinds.size === 0)
    return <p className="compare-empty soft">The system’s output has no confidences to plot.</p>;
  const seriesOf = (type: string, points: (own: Curves) => [number, number][]): PlotProps['series'] =>
    contest.systems.map(({ name }, at) => ({
      name,
      points: curves?.[at]?.filter((own) => own.type === type).flatMap(points) ?? [],
    }));
  return (
    <div className="compare-figures">
      {[...kinds].map(([type, { perReferenceEvent }]) => (
        <Fragment key={type}>
          <Plot
            title={`DET curve, ${type}`}
            x={detAxis(
              perReferenceEvent ? 'False alarms (% of reference events)' : 'Wrong ones accepted (%)',
              ACROSS,
            )}
            y={detAxis(perReferenceEvent ? 'Missed (%)' : 'Right ones rejected (%)', UP)}
            series={seriesOf(type, ({ det }) => det.map(({ falseAlarm, miss }) => [falseAlarm, miss]))}
          />
          <Plot
            title={`Calibration, ${type}`}
            dots
            x={shareAxis('Confidence (%)', ACROSS)}
            y={shareAxis('Right (%)', UP)}
            series={seriesOf(type, ({ calibration }) =>
              calibration.map(({ confidence, correct }) => [confidence, correct]),
            )}
          />
        </Fragment>
      ))}
    </div>
  );
}
