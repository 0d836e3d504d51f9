/** The drawing of a laid-out hierarchy. It only draws: gestures find their items by `data-arc`. */
import { memo, type ReactNode } from 'react';
import type { Arc, ArcId, Span } from '../../graph/model.ts';
import { useHover, useSelection } from '../editing/selection.ts';
import { Edges } from './Edges.tsx';
import { BOX_HEIGHT, type Frame, inView } from './frame.ts';
import { useHierarchy } from './hierarchy-store.ts';
import type { Layout } from './layout.ts';
import { clipped, FONT_SIZE } from './measure.ts';
import type { Scene } from './scene.ts';

interface PictureProps {
  readonly scene: Scene;
  readonly layout: Layout;
  readonly frame: Frame;
  readonly heard: number | null;
}

/** The size of an item that has no room for its label. */
const DOT = 5;

export function Picture({ scene, layout, frame, heard }: PictureProps): ReactNode {
  const selected = new Set(useSelection((selection) => selection.arcs));
  const hovered = useHover(({ arc }) => arc);
  const { collapsed, pending } = useHierarchy();
  const isLit = (id: ArcId): boolean => selected.has(id) || id === hovered;
  return (
    <g fontSize={FONT_SIZE * frame.size} transform={`translate(${frame.shift.toFixed(1)})`}>
      <Edges edges={scene.edges} bands={layout.bands} frame={frame} isLit={isLit} />
      {layout.rows.flatMap((items, row) =>
        items
          .filter((item) => inView(frame, item))
          .map((item) => {
            const { arc, span, text, width } = item;
            const x = frame.x(item);
            const classes = [
              'item',
              arc.from === arc.to && 'event',
              !span && 'unplaced',
              arc.id === hovered && 'hovered',
              heard !== null && span !== null && span.start <= heard && heard < span.end && 'heard',
              pending?.arcs.includes(arc.id) && 'pending',
            ];
            return (
              <ItemBox
                key={arc.id}
                arc={arc}
                text={text}
                className={classes.filter(Boolean).join(' ')}
                x={x}
                y={frame.y(row)}
                width={width * frame.size}
                height={BOX_HEIGHT * frame.size}
                extent={span ? extentOf(span, x, frame) : undefined}
                selected={selected.has(arc.id)}
                folded={collapsed.has(arc.id)}
              />
            );
          }),
      )}
    </g>
  );
}

/** A bracket over an item's times, where the picture is aligned with time. */
function extentOf({ start, end }: Span, x: number, { xOfTime, width }: Frame): string | undefined {
  return (
    xOfTime &&
    `M${Math.max(-9, xOfTime(start)) - x + 1} -3v6m0 -3H${Math.min(width + 9, xOfTime(end)) - x - 1}m0 -3v6`
  );
}

interface ItemBoxProps {
  readonly arc: Arc;
  readonly text: string;
  readonly className: string;
  readonly x: number;
  readonly y: number;
  /** 0 for a dot. */
  readonly width: number;
  readonly height: number;
  readonly extent: string | undefined;
  readonly selected: boolean;
  readonly folded: boolean;
}

const ItemBox = memo(function ItemBox(props: ItemBoxProps): ReactNode {
  const { arc, text, className, x, y, extent, selected, folded } = props;
  const [width, height] = props.width === 0 ? [DOT, DOT] : [props.width, props.height];
  return (
    <g
      id={`item-${arc.id}`}
      role="option"
      aria-label={text || '(empty)'}
      aria-selected={selected}
      className={className}
      data-arc={arc.id}
      data-level={arc.level}
      transform={`translate(${x.toFixed(1)} ${y})`}
    >
      {extent && <path className="extent" d={extent} />}
      <rect
        x={-width / 2}
        y={-height / 2}
        width={width}
        height={height}
        rx={arc.from === arc.to ? height / 2 : 3}
      />
      {props.width > 0 && <text>{clipped(text)}</text>}
      {folded && <path className="folded" d={`M-6 ${height / 2 + 2}h12l-6 6z`} />}
    </g>
  );
});
