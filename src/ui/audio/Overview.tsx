import { type PointerEvent, type ReactNode, useRef } from 'react';
import type { Span } from '../../graph/model.ts';
import './audio.css';
import { useAudio } from './audio-store.ts';
import { draggedView, type Grip } from './overview-drag.ts';
import { OverviewWave } from './OverviewWave.tsx';

interface OverviewProps extends Span {
  readonly duration: number;
  readonly onView: (start: number, end: number) => void;
  readonly children?: ReactNode;
}

/** The whole recording, with the part in view as a window to drag or resize. It fills its parent. */
export function Overview({ duration, start, end, onView, children }: OverviewProps): ReactNode {
  const audio = useAudio((state) => state.audio);
  const drag = useRef<{ view: Span; grip: Grip; time: number } | null>(null);

  const timeAt = ({ currentTarget, clientX }: PointerEvent): number => {
    const { left, width } = currentTarget.getBoundingClientRect();
    return ((clientX - left) / width) * duration;
  };
  const press = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const part = event.target instanceof HTMLElement ? event.target.dataset.grip : undefined;
    const time = timeAt(event);
    const view = draggedView({ start, end }, 'whole', part ? 0 : time - (start + end) / 2, duration);
    drag.current = { view, time, grip: part === 'start' || part === 'end' ? part : 'whole' };
    if (!part) onView(view.start, view.end);
  };
  const move = (event: PointerEvent): void => {
    if (!drag.current) return;
    const view = draggedView(
      drag.current.view,
      drag.current.grip,
      timeAt(event) - drag.current.time,
      duration,
    );
    onView(view.start, view.end);
  };
  const percent = (time: number): string => `${(100 * time) / (duration || 1)}%`;

  return (
    <div
      className="overview-strip"
      role="group"
      aria-label="Overview"
      onPointerDown={press}
      onPointerMove={move}
      onLostPointerCapture={() => (drag.current = null)}
    >
      {audio && <OverviewWave audio={audio} duration={duration} />}
      {children}
      <div
        className="overview-window"
        data-grip="whole"
        style={{ left: percent(start), width: percent(end - start) }}
      >
        <span data-grip="start" />
        <span data-grip="end" />
      </div>
    </div>
  );
}
