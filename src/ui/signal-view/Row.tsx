import type { CSSProperties, PointerEvent, ReactNode } from 'react';
import { selectRange, useSelection } from '../editing/selection.ts';
import { follow } from './drag.ts';
import { clearPointer, usePointer } from './pointer.ts';
import { secondsPerPixel, timeUnder } from './viewport.ts';

interface RowProps {
  readonly head?: ReactNode;
  readonly className?: string;
  readonly style?: CSSProperties;
  readonly children: ReactNode;
}

/** A strip of the signal view: its name or scale on the left, then a plot that spans the time in view. */
export function Row({ head, className = '', style, children }: RowProps): ReactNode {
  return (
    <div className={`signal-row ${className}`} style={style}>
      <div className="row-head">{head}</div>
      <div className="row-plot">{children}</div>
    </div>
  );
}

interface SignalRowProps extends Omit<RowProps, 'className' | 'style'> {
  /** Its share of the signal's height. */
  readonly weight: number;
  /** The read-out for a height, from 0 at the bottom to 1 at the top. */
  readonly reading?: (height: number, time: number) => string | null;
}

/** A row in which a click sets the cursor and a drag selects a stretch. */
export function SignalRow({ head, weight, reading, children }: SignalRowProps): ReactNode {
  const track = ({ currentTarget, clientX, clientY }: PointerEvent): void => {
    const { bottom, height } = currentTarget.getBoundingClientRect();
    const time = timeUnder(clientX, currentTarget);
    usePointer.setState({ time, reading: reading?.((bottom - clientY) / height, time) ?? null });
  };
  return (
    <Row head={head} style={{ flex: `${weight} 1 0` }}>
      <div
        className="time-surface"
        onPointerDown={pressTime}
        onPointerMove={track}
        onPointerLeave={clearPointer}
      >
        {children}
      </div>
    </Row>
  );
}

const EDGE_PIXELS = 4;

/** Starts a selection of time. With Shift, or on one of its ends, it changes the selection that there is. */
export function pressTime(event: PointerEvent): void {
  if (event.button !== 0 || !event.isPrimary) return;
  const plot = event.currentTarget;
  const time = timeUnder(event.clientX, plot);
  const { start, end } = useSelection.getState().range;
  const [near, far] = Math.abs(time - start) < Math.abs(time - end) ? [start, end] : [end, start];
  const onEdge = end > start && Math.abs(time - near) < EDGE_PIXELS * secondsPerPixel();
  const anchor = event.shiftKey || onEdge ? far : time;
  const click = event.shiftKey ? undefined : () => selectRange(onEdge ? near : time);
  selectRange(anchor, time);
  follow(event, { move: ({ clientX }) => selectRange(anchor, timeUnder(clientX, plot)), click });
}
