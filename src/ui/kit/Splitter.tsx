import type { KeyboardEvent, PointerEvent, ReactNode } from 'react';

interface SplitterProps {
  /** Of the bar itself: a horizontal one parts what is above from what is below. */
  readonly orientation: 'horizontal' | 'vertical';
  readonly label: string;
  /** The fraction of the parent that is taken by what lies before the bar. */
  readonly value: number;
  readonly min: number;
  readonly max: number;
  readonly onChange: (fraction: number) => void;
}

const KEY_STEP = 0.02;

/** A bar between two children of a flex box, moved by dragging or by the arrow keys, Home and End. */
export function Splitter({ orientation, label, value, min, max, onChange }: SplitterProps): ReactNode {
  const upright = orientation === 'vertical';
  const moveTo = (fraction: number): void => onChange(Math.min(max, Math.max(min, fraction)));

  const onPointerMove = ({ currentTarget: bar, pointerId, clientX, clientY }: PointerEvent): void => {
    const box = bar.hasPointerCapture(pointerId) && bar.parentElement?.getBoundingClientRect();
    if (box) moveTo(upright ? (clientX - box.left) / box.width : (clientY - box.top) / box.height);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const fraction = new Map([
      [upright ? 'ArrowLeft' : 'ArrowUp', value - KEY_STEP],
      [upright ? 'ArrowRight' : 'ArrowDown', value + KEY_STEP],
      ['Home', min],
      ['End', max],
    ]).get(event.key);
    if (fraction === undefined) return;
    event.preventDefault();
    moveTo(fraction);
  };
  return (
    <div
      className={`splitter ${orientation}`}
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation={orientation}
      aria-valuenow={Math.round(value * 100)}
      aria-valuemin={Math.round(min * 100)}
      aria-valuemax={Math.round(max * 100)}
      onMouseDown={(event) => event.preventDefault()}
      onPointerDown={(event) => {
        event.stopPropagation();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={onPointerMove}
      onKeyDown={onKeyDown}
    />
  );
}
