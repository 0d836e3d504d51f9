/** The drawing of a laid-out hierarchy. It only draws: gestures find their targets by `data-arc` and `data-link`. */
import type { ReactNode } from 'react';
import type { ArcId } from '../../graph/model.ts';
import { useHover, useSelection } from '../editing/selection.ts';
import { useHierarchy } from './hierarchy-store.ts';
import type { Layout } from './layout.ts';
import { clipped, FONT_SIZE } from './measure.ts';
import type { Edge, Item, Scene } from './scene.ts';

export const BOX_HEIGHT = 18;

/** From the layout's units to pixels. */
export interface Frame {
  readonly x: (item: Pick<Item, 'x'>) => number;
  readonly y: (row: number) => number;
  /** Of boxes and text. */
  readonly size: number;
  /** What lies wholly outside 0 to this width is not drawn. */
  readonly width: number;
  /** Where an item's times lie, if the picture is aligned with time. */
  readonly xOfTime?: (time: number) => number;
}

interface PictureProps {
  readonly scene: Scene;
  readonly layout: Layout;
  readonly frame: Frame;
  readonly heard: number | null;
}

const MARGIN = 120;

export function Picture({ scene, layout, frame, heard }: PictureProps): ReactNode {
  const selected = new Set(useSelection((selection) => selection.arcs));
  const hovered = useHover(({ arc }) => arc);
  const { link: pickedLink, collapsed, pending } = useHierarchy();
  const inView = (one: Item, other: Item): boolean =>
    Math.max(frame.x(one), frame.x(other)) > -MARGIN &&
    Math.min(frame.x(one), frame.x(other)) < frame.width + MARGIN;
  const isLit = (id: ArcId): boolean => selected.has(id) || id === hovered;
  const bandOf = (row: number): number => layout.bands.findLastIndex(({ first }) => first <= row);
  return (
    <g fontSize={FONT_SIZE * frame.size}>
      <defs>
        <marker id="arrow" viewBox="0 0 8 8" refX={7} refY={4} markerWidth={6} markerHeight={6} orient="auto">
          <path className="arrow" d="M0 0L8 4L0 8z" />
        </marker>
      </defs>
      {scene.edges
        .filter(({ from, to }) => inView(from, to))
        .map((edge) => {
          const { from, to, link } = edge;
          const { path, middle } = routeOf(edge, frame);
          const passes = link?.type === undefined && Math.abs(bandOf(from.row) - bandOf(to.row)) > 1;
          const classes = [
            'edge',
            link?.type !== undefined && 'association',
            passes && `passing band-${bandOf(from.row) % 3}`,
            (isLit(from.arc.id) || isLit(to.arc.id)) && 'lit',
            link?.id === pickedLink && 'picked',
          ];
          return (
            <g
              key={link?.id ?? `${from.arc.id} ${to.arc.id}`}
              className={classes.filter(Boolean).join(' ')}
              data-link={link?.id}
            >
              <path d={path} markerEnd={link?.type === undefined ? undefined : 'url(#arrow)'} />
              {link && <path d={path} className="grip" />}
              {link?.type !== undefined && (
                <text x={middle[0] + 4} y={middle[1]} fontSize={10 * frame.size}>
                  {clipped(link.type)}
                </text>
              )}
            </g>
          );
        })}
      {layout.rows
        .flat()
        .filter((item) => inView(item, item))
        .map((item) => {
          const { arc, span, text } = item;
          const width = item.width === 0 ? 5 : item.width * frame.size;
          const height = item.width === 0 ? 5 : BOX_HEIGHT * frame.size;
          const x = frame.x(item);
          const sounding = heard !== null && span !== null && span.start <= heard && heard < span.end;
          const classes = [
            'item',
            arc.from === arc.to && 'event',
            !span && 'unplaced',
            arc.id === hovered && 'hovered',
            sounding && 'heard',
            pending?.arcs.includes(arc.id) && 'pending',
          ];
          return (
            <g
              key={arc.id}
              id={`item-${arc.id}`}
              role="option"
              aria-label={text || '(empty)'}
              aria-selected={selected.has(arc.id)}
              className={classes.filter(Boolean).join(' ')}
              data-arc={arc.id}
              data-level={arc.level}
              transform={`translate(${x.toFixed(1)} ${frame.y(item.row)})`}
            >
              {span && frame.xOfTime && (
                <path
                  className="extent"
                  d={`M${Math.max(-9, frame.xOfTime(span.start)) - x + 1} -3v6m0 -3H${Math.min(frame.width + 9, frame.xOfTime(span.end)) - x - 1}m0 -3v6`}
                />
              )}
              <rect
                x={-width / 2}
                y={-height / 2}
                width={width}
                height={height}
                rx={arc.from === arc.to ? height / 2 : 3}
              />
              {item.width > 0 && <text>{clipped(text)}</text>}
              {collapsed.has(arc.id) && <path className="folded" d={`M-6 ${height / 2 + 2}h12l-6 6z`} />}
            </g>
          );
        })}
    </g>
  );
}

function routeOf(
  { from, to, link }: Edge,
  { x, y, size }: Frame,
): { path: string; middle: readonly [number, number] } {
  const side = Math.sign(to.row - from.row);
  const half = (item: Item): number => (item.width === 0 ? 2 : (BOX_HEIGHT * size) / 2);
  const [x1, x2] = [x(from), x(to)];
  const [y1, y2] = [y(from.row) + (side || -1) * half(from), y(to.row) - (side || 1) * half(to)];
  const start = `M${x1.toFixed(1)} ${y1}`;
  if (link?.type === undefined) return { path: `${start}L${x2.toFixed(1)} ${y2}`, middle: [0, 0] };
  // An association bows, so that it does not lie on a domination link; within a row, it arches over it.
  const [bendX, bendY] = side === 0 ? [(x1 + x2) / 2, y1 - 22] : [(x1 + x2) / 2 + 18, (y1 + y2) / 2];
  // The type stands near the start, clear of the rows that the link passes.
  const along = Math.abs(to.row - from.row) > 1 ? 0.3 / Math.abs(to.row - from.row) : 0.5;
  const at = (first: number, bend: number, last: number): number =>
    (1 - along) ** 2 * first + 2 * along * (1 - along) * bend + along ** 2 * last;
  return {
    path: `${start}Q${bendX} ${bendY} ${x2} ${y2}`,
    middle: [at(x1, bendX, x2), at(y1, bendY, y2) + 3],
  };
}
