import { memo, type ReactNode } from 'react';
import { currentEditor } from '../editing/current.ts';
import type { TierLayout } from './tier-layout.ts';

/** With more labels than this in view, a screen reader is better served by stepping through them. */
const MOST_LISTED = 60;

/** A tier's labels in view, for those who cannot see the drawing. It rests during a drag. */
export const LabelList = memo(
  function LabelList({ name, layout }: { readonly name: string; readonly layout: TierLayout }): ReactNode {
    const count = layout.lanes.reduce((sum, { boxes }) => sum + boxes.length, 0);
    const crowded = count > MOST_LISTED || layout.lanes.some(({ boxes }) => boxes.some(({ crowd }) => crowd));
    if (crowded || count === 0) return null;
    return (
      <ul className="visually-hidden" aria-label={`${name} labels in view`}>
        {layout.lanes.flatMap(({ speaker, boxes }) =>
          boxes.map(({ placed: { arc, start, end } }) => (
            <li key={arc.id}>
              {`${arc.label || '(empty)'}, ${start.toFixed(3)} to ${end.toFixed(3)}${speaker && speaker !== arc.label ? `, ${speaker}` : ''}`}
            </li>
          )),
        )}
      </ul>
    );
  },
  (old, next) =>
    currentEditor()?.isPreviewing === true || (old.layout === next.layout && old.name === next.name),
);
