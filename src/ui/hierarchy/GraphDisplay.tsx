import { type ReactNode, type Ref, useImperativeHandle, useRef } from 'react';
import { useGraph } from '../editing/current.ts';
import { useSelection } from '../editing/selection.ts';
import { standaloneSvg } from '../kit/save-svg.ts';
import { choose } from './actions.tsx';
import { layOutGraph } from './graph-layout.ts';
import { boxWidth, clipped } from './measure.ts';
import type { TreeHandle } from './Tree.tsx';

const STOREY = 24;
const RADIUS = 13;

/** The nodes and arcs behind the selection. */
export function GraphDisplay({ ref }: { readonly ref: Ref<Pick<TreeHandle, 'toSvg'>> }): ReactNode {
  const { graph } = useGraph();
  const selection = useSelection();
  const svg = useRef<SVGSVGElement>(null);
  useImperativeHandle(ref, () => ({ toSvg: () => (svg.current ? standaloneSvg(svg.current) : undefined) }));
  const { nodes, arcs, omitted } = layOutGraph(
    graph,
    selection.arcs.filter((id) => graph.findArc(id)),
    selection.range,
    boxWidth,
  );
  if (arcs.length === 0)
    return (
      <p className="hierarchy-empty soft">Select a label or a stretch of time to see its nodes and arcs.</p>
    );
  const base = 30 + Math.max(...arcs.map(({ storey }) => storey)) * STOREY;
  return (
    <div className="graph-display" tabIndex={0} role="group" aria-label="Annotation graph">
      <svg ref={svg} width={(nodes.at(-1)?.x ?? 0) + 60} height={base + 40} fontSize={12}>
        <defs>
          <marker
            id="arc-end"
            viewBox="0 0 8 8"
            refX={7}
            refY={4}
            markerWidth={6}
            markerHeight={6}
            orient="auto"
          >
            <path className="arrow" d="M0 0L8 4L0 8z" />
          </marker>
        </defs>
        {arcs.map(({ arc, text, first, last, storey }) => {
          const [from, to] = [
            (nodes[first]?.x ?? 0) + (first === last ? -7 : 4),
            (nodes[last]?.x ?? 0) + (first === last ? 7 : -4),
          ];
          const [foot, top] = [base - RADIUS, base - RADIUS - storey * STOREY + 8];
          return (
            <g
              key={arc.id}
              className={selection.arcs.includes(arc.id) ? 'graph-arc lit' : 'graph-arc'}
              onClick={() => choose([arc.id])}
            >
              <path
                d={`M${from} ${foot}V${top + 6}q0 -6 6 -6H${to - 6}q6 0 6 6V${foot}`}
                markerEnd="url(#arc-end)"
              />
              <text x={(from + to) / 2} y={top - 4}>
                {clipped(text)}
              </text>
            </g>
          );
        })}
        {nodes.map(({ node: { id, time, fake }, x }) => (
          <g
            key={id}
            className={time === null ? 'graph-node untimed' : 'graph-node'}
            transform={`translate(${x} ${base})`}
          >
            <circle r={RADIUS} />
            <text y={3} fontSize={id > 999 ? 8 : 10}>
              {id}
            </text>
            <text y={RADIUS + 15} fontSize={11}>
              {time === null ? '–' : `${time.toFixed(3)}${fake ? '*' : ''}`}
            </text>
          </g>
        ))}
      </svg>
      {omitted > 0 && <p className="hierarchy-empty soft">{omitted} more arcs are not drawn. Select less.</p>}
    </div>
  );
}
