import { extent, quantile } from 'd3-array';
import { scaleLinear } from 'd3-scale';
import { line } from 'd3-shape';
import type { ReactNode } from 'react';
import type { ShownHit } from '../../workers/query.ts';
import { speakerColour } from '../editing/speaker-list.ts';
import type { Size } from '../kit/canvas.ts';
import { Axes, type Axis, Figure } from '../kit/Figure.tsx';
import { durationOf } from './HitTable.tsx';
import { centreOf, commonestGroups, ellipseOf, meanTrajectory, type Point, thinned } from './plot-data.ts';
import { type Extraction, useSearch } from './search-store.ts';
import { visitHit } from './visiting.ts';

interface PlotProps {
  readonly hits: readonly ShownHit[];
  readonly size: Size;
}

const [LEFT, RIGHT, TOP, BOTTOM] = [52, 14, 8, 38];
const MOST_DOTS = 2500;
const MOST_COLOURS = 20;

function axisOf(
  title: string,
  values: readonly number[],
  range: readonly [number, number],
  reversed = false,
): Axis {
  const [low = 0, high = 1] = extent(values);
  const scale = scaleLinear(
    low === high ? [low - 1, high + 1] : [low, high],
    reversed ? range.toReversed() : range,
  ).nice();
  return {
    title,
    range,
    scale,
    ticks: scale.ticks(Math.abs(range[1] - range[0]) / (range[0] < range[1] ? 80 : 40)),
  };
}

const pathOf = (points: readonly Point[], x: Axis, y: Axis): string =>
  line<Point>(
    ([across]) => x.scale(across),
    ([, up]) => y.scale(up),
  )(points) ?? '';

/** One token. A click opens and plays it. */
function Dot({ hit, x, y }: { readonly hit: ShownHit; readonly x: number; readonly y: number }): ReactNode {
  const current = useSearch((state) => state.current === hit);
  return (
    <circle
      className={current ? 'plot-dot current' : 'plot-dot'}
      cx={x}
      cy={y}
      r={current ? 5 : 3}
      onClick={() => void visitHit(hit, true)}
    >
      <title>{`${hit.row.labels}, ${hit.row.bundle}, ${hit.span?.start.toFixed(3)} s`}</title>
    </circle>
  );
}

function titled(title: string, shown: number, all: number): string {
  return shown < all ? `${title} (the commonest labels: ${shown} of ${all} tokens)` : title;
}

/** For each label, every token as a dot, over a box from the first quartile to the third. */
export function DurationPlot({ hits, size: { width, height } }: PlotProps): ReactNode {
  const timed = hits.filter(({ span }) => span);
  const groups = commonestGroups(timed, ({ row }) => row.labels, Math.floor((width - LEFT) / 36));
  const shown = groups.flatMap(([, members]) => members);
  const step = Math.min(90, (width - LEFT - RIGHT) / groups.length);
  const y = axisOf('Duration (ms)', [0, ...shown.map(durationOf)], [height - BOTTOM, TOP]);
  const name = (at: number): string => [...(groups[at]?.[0] ?? '')].slice(0, Math.floor(step / 6.5)).join('');
  const x: Axis = {
    title: 'Label',
    range: [LEFT, LEFT + step * groups.length],
    scale: (at) => LEFT + (at + 0.5) * step,
    ticks: groups.map((_, at) => at),
    format: name,
  };
  return (
    <Figure
      title={titled('Durations', shown.length, timed.length)}
      width={x.range[1] + RIGHT}
      height={height}
    >
      <Axes x={x} y={y} />
      {groups.map(([label, members], at) => {
        const [low = 0, middle = 0, high = 0] = [0.25, 0.5, 0.75].map((share) =>
          y.scale(quantile(members, share, durationOf) ?? 0),
        );
        const left = x.scale(at) - step * 0.35;
        return (
          <g key={label} fill={speakerColour(0)}>
            <rect x={left} y={high} width={step * 0.7} height={low - high} fillOpacity={0.15} />
            {thinned(members, MOST_DOTS / groups.length).map((hit, place) => (
              <Dot
                key={place}
                hit={hit}
                x={left + step * (0.1 + 0.5 * ((place * 0.618) % 1))}
                y={y.scale(durationOf(hit))}
              />
            ))}
            <rect
              x={left}
              y={middle - 1}
              width={step * 0.7}
              height={2}
              fill={speakerColour(5)}
              pointerEvents="none"
            />
          </g>
        );
      })}
    </Figure>
  );
}

/** F1 against F2 at each token's middle, with the vowel space the usual way up, and a 95% ellipse for each label. */
export function VowelChart({
  hits,
  extraction,
  size,
}: PlotProps & { readonly extraction: Extraction }): ReactNode {
  const tokens = hits.flatMap((hit, at) => {
    const { values = [] } = extraction.extracts[at] ?? {};
    const [f1, f2] = values[values.length >> 1] ?? [];
    return f1 && f2 ? [{ hit, point: [f2, f1] as const }] : [];
  });
  const groups = commonestGroups(tokens, ({ hit }) => hit.row.labels, MOST_COLOURS).map(
    ([label, members]) => {
      const points = members.map(({ point }) => point);
      return { label, members, centre: centreOf(points), outline: ellipseOf(points) };
    },
  );
  const shown = groups.flatMap(({ members }) => members.map(({ point }) => point));
  const [width, height] = [Math.min(size.width, Math.max(520, size.height * 1.6)), size.height];
  const padded = (values: number[]): number[] => values.flatMap((value) => [value * 0.94, value * 1.04]);
  const x = axisOf('F2 (Hz)', padded(shown.map(([f2]) => f2)), [LEFT, width - RIGHT], true);
  const y = axisOf('F1 (Hz)', padded(shown.map(([, f1]) => f1)), [height - BOTTOM, TOP], true);
  return (
    <Figure title={titled('Vowel chart', shown.length, tokens.length)} width={width} height={height}>
      <Axes x={x} y={y} />
      <clipPath id="vowel-space">
        <rect x={LEFT} y={TOP} width={width - LEFT - RIGHT} height={height - TOP - BOTTOM} />
      </clipPath>
      {groups.map(
        ({ label, outline }, at) =>
          outline.length > 0 && (
            <path
              key={label}
              className="plot-ellipse"
              d={`${pathOf(outline, x, y)}Z`}
              stroke={speakerColour(at)}
              fill={speakerColour(at)}
              clipPath="url(#vowel-space)"
            />
          ),
      )}
      {groups.map(({ label, members }, at) => (
        <g key={label} fill={speakerColour(at)}>
          {thinned(members, MOST_DOTS / groups.length).map(({ hit, point }, place) => (
            <Dot key={place} hit={hit} x={x.scale(point[0])} y={y.scale(point[1])} />
          ))}
        </g>
      ))}
      {groups.map(({ label, centre }) => (
        <text key={label} className="plot-label" x={x.scale(centre[0])} y={y.scale(centre[1]) - 5}>
          {label}
        </text>
      ))}
    </Figure>
  );
}

const TRAJECTORY_POINTS = 21;
const LEGEND_WIDTH = 110;

/** Each label's mean track over normalised time: the first two formants, or a track's first value. */
export function TrajectoryPlot({
  hits,
  extraction,
  size,
}: PlotProps & { readonly extraction: Extraction }): ReactNode {
  const tokens = hits
    .map((hit, at) => ({ label: hit.row.labels, frames: extraction.extracts[at]?.values ?? [] }))
    .filter(({ frames }) => frames.length > 0);
  const [width, height] = [Math.min(size.width, 700), size.height];
  const groups = commonestGroups(
    tokens,
    ({ label }) => label,
    Math.min(10, Math.floor((height - TOP) / 15)),
  ).map(([label, members]) => ({
    label,
    count: members.length,
    curves: (extraction.isFormants ? [0, 1] : [0]).map((place) =>
      meanTrajectory(
        members.map(({ frames }) => frames),
        place,
        TRAJECTORY_POINTS,
      ),
    ),
  }));
  const x = axisOf('Normalised time', [0, 1], [LEFT, width - LEGEND_WIDTH]);
  const y = axisOf(
    extraction.isFormants ? 'F1 and F2 (Hz)' : extraction.track,
    groups.flatMap(({ curves }) => curves.flat().map(([, value]) => value)),
    [height - BOTTOM, TOP],
  );
  return (
    <Figure
      title={titled(
        'Mean trajectories',
        groups.reduce((sum, { count }) => sum + count, 0),
        tokens.length,
      )}
      width={width}
      height={height}
    >
      <Axes x={x} y={y} />
      {groups.map(({ label, count, curves }, at) => (
        <g key={label}>
          {curves.map((curve, place) => (
            <path
              key={place}
              d={pathOf(curve, x, y)}
              fill="none"
              stroke={speakerColour(at)}
              strokeWidth={2}
            />
          ))}
          <rect x={x.range[1] + 10} y={TOP + at * 15 + 4} width={12} height={3} fill={speakerColour(at)} />
          <text x={x.range[1] + 26} y={TOP + at * 15 + 10}>
            {label.slice(0, 9)} ({count})
          </text>
        </g>
      ))}
    </Figure>
  );
}
