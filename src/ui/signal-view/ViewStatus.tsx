import type { ReactNode } from 'react';
import { useGraph } from '../editing/current.ts';
import { useSelection } from '../editing/selection.ts';
import { usePointer } from './pointer.ts';
import { digitsInView } from './viewport.ts';

/** The selection and what lies under the pointer, for the status bar. */
export function ViewStatus(): ReactNode {
  const { graph } = useGraph();
  const { arcs, boundary, range } = useSelection();
  const { time, reading } = usePointer();
  const seconds = (value: number): string => value.toFixed(digitsInView());
  const only = arcs.length === 1 ? graph.findArc(arcs[0] ?? -1) : undefined;
  const stretch = range.end > range.start;
  const plain = boundary ? 'Boundary' : stretch ? 'Selection' : 'Cursor';
  const what = only
    ? `${graph.findLevel(only.level)?.name} “${only.label.slice(0, 40)}”`
    : arcs.length > 1
      ? `${arcs.length} labels`
      : plain;
  return (
    <>
      <span className="view-status" role="status" aria-label="Selection">
        <b>{what}</b>{' '}
        {stretch
          ? `${seconds(range.start)} – ${seconds(range.end)} s (${seconds(range.end - range.start)} s)`
          : `${seconds(range.start)} s`}
      </span>
      {time !== null && (
        <span className="view-status" data-pointer>
          <b>Pointer</b> {seconds(time)} s{reading && `, ${reading}`}
        </span>
      )}
    </>
  );
}
