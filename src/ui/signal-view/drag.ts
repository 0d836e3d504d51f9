import type { PointerEvent as ReactPointerEvent } from 'react';

export interface Drag {
  /** Called once the pointer has gone far enough for the press not to be a click. */
  readonly move: (event: PointerEvent) => void;
  readonly finish?: (event: PointerEvent) => void;
  readonly click?: (event: PointerEvent) => void;
  /** On Esc, or when the press turns out to be part of a pinch. */
  readonly cancel?: () => void;
}

const CLICK_SLOP = 3;

/** Follows a press to its end. */
export function follow(press: ReactPointerEvent, drag: Drag): void {
  const { pointerId, clientX, clientY } = press;
  const view = press.currentTarget.ownerDocument;
  const stopper = new AbortController();
  const options = { signal: stopper.signal, capture: true };
  let moved = false;
  const cancel = (): void => {
    stopper.abort();
    drag.cancel?.();
  };
  press.currentTarget.setPointerCapture(pointerId);
  view.addEventListener(
    'pointermove',
    (event) => {
      if (event.pointerId !== pointerId) return;
      moved ||= Math.hypot(event.clientX - clientX, event.clientY - clientY) >= CLICK_SLOP;
      if (moved) drag.move(event);
    },
    options,
  );
  view.addEventListener(
    'pointerup',
    (event) => {
      stopper.abort();
      (moved ? drag.finish : drag.click)?.(event);
    },
    options,
  );
  view.addEventListener('pointercancel', cancel, options);
  view.addEventListener('pointerdown', cancel, options);
  view.addEventListener(
    'keydown',
    (event) => {
      // No command may edit the graph under a drag.
      event.stopPropagation();
      event.preventDefault();
      if (event.key === 'Escape') cancel();
    },
    options,
  );
}
