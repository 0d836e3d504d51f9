import type { ReactNode } from 'react';
import type { ArcId } from '../../graph/model.ts';
import { bowOf, type Frame, inView, lineOf } from './frame.ts';
import { useHierarchy } from './hierarchy-store.ts';
import type { Layout } from './layout.ts';
import { clipped } from './measure.ts';
import type { Edge } from './scene.ts';

interface EdgesProps {
  readonly edges: readonly Edge[];
  readonly bands: Layout['bands'];
  readonly frame: Frame;
  readonly isLit: (arc: ArcId) => boolean;
}

/** The links in view. Dominations that look alike are one path, since hundreds of elements are slow to restyle. */
export function Edges({ edges, bands, frame, isLit }: EdgesProps): ReactNode {
  const picked = useHierarchy((state) => state.link);
  const bandOf = (row: number): number => bands.findLastIndex(({ first }) => first <= row);
  const stateOf = ({ from, to, link }: Edge): string =>
    (isLit(from.arc.id) || isLit(to.arc.id) ? ' lit' : '') + (link?.id === picked ? ' picked' : '');
  const shown = edges.filter(({ from, to }) => inView(frame, from, to));
  const paths = new Map<string, string>();
  let grip = '';
  for (const edge of shown.filter(({ link }) => link?.type === undefined)) {
    const band = bandOf(edge.from.row);
    const passing = Math.abs(band - bandOf(edge.to.row)) > 1 ? ` passing band-${band % 3}` : '';
    const look = `edge${edge.link ? '' : ' carried'}${passing}${stateOf(edge)}`;
    const [x1, y1, x2, y2] = lineOf(edge, frame);
    const path = `M${x1.toFixed(1)} ${y1}L${x2.toFixed(1)} ${y2}`;
    paths.set(look, (paths.get(look) ?? '') + path);
    if (edge.link) grip += path;
  }
  return (
    <>
      <defs>
        <marker id="arrow" viewBox="0 0 8 8" refX={7} refY={4} markerWidth={6} markerHeight={6} orient="auto">
          <path className="arrow" d="M0 0L8 4L0 8z" />
        </marker>
      </defs>
      {[...paths]
        .sort(([one], [other]) => one.length - other.length)
        .map(([look, path]) => (
          <g key={look} className={look}>
            <path d={path} />
          </g>
        ))}
      <path className="grip" d={grip} />
      {shown.map((edge) => {
        const { link } = edge;
        if (link?.type === undefined) return null;
        const { path, label } = bowOf(edge, frame);
        return (
          <g key={link.id} className={`edge association${stateOf(edge)}`} data-link={link.id}>
            <path d={path} markerEnd="url(#arrow)" />
            <path d={path} className="grip" />
            <text x={label[0]} y={label[1]} fontSize={10 * frame.size}>
              {clipped(link.type)}
            </text>
          </g>
        );
      })}
    </>
  );
}
