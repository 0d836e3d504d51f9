import { type RefObject, useEffect } from 'react';
import { panBy, secondsPerPixel, useViewport, zoomAbout } from './viewport.ts';

const LINE_PIXELS = 16;

/** The wheel and a pinch zoom; sideways scrolling and Shift with the wheel pan. `plot` marks where time starts. */
export function useZoomGestures(
  root: RefObject<HTMLElement | null>,
  plot: RefObject<HTMLElement | null>,
): void {
  useEffect(() => {
    const element = root.current;
    if (!element) return;
    const xIn = (clientX: number): number => clientX - (plot.current?.getBoundingClientRect().left ?? 0);
    const timeAt = (clientX: number): number =>
      useViewport.getState().start + xIn(clientX) * secondsPerPixel();
    const stopper = new AbortController();
    const options = { signal: stopper.signal, passive: false };

    element.addEventListener(
      'wheel',
      (event) => {
        const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_PIXELS;
        const [across, down] = [event.deltaX * unit, event.deltaY * unit];
        const pans = event.shiftKey || Math.abs(across) > Math.abs(down);
        const list = event.target instanceof Element ? event.target.closest('.tier-list') : null;
        const scrolls = list !== null && list.scrollHeight > list.clientHeight && !pans && !event.ctrlKey;
        if (scrolls || xIn(event.clientX) < 0) return;
        event.preventDefault();
        // A trackpad's pinch arrives as a wheel with Ctrl, in much smaller steps.
        const pace = event.ctrlKey && Math.abs(down) < 50 ? 0.01 : 0.003;
        if (pans) panBy((across || down) * secondsPerPixel());
        else zoomAbout(timeAt(event.clientX), Math.exp(down * pace));
      },
      options,
    );

    const fingers = new Map<number, number>();
    element.addEventListener(
      'pointerdown',
      (event) => {
        if (event.pointerType === 'touch') fingers.set(event.pointerId, event.clientX);
      },
      options,
    );
    element.addEventListener(
      'pointermove',
      ({ pointerId, clientX }) => {
        const before = fingers.get(pointerId);
        if (before === undefined) return;
        fingers.set(pointerId, clientX);
        const still = [...fingers].find(([id]) => id !== pointerId)?.[1];
        if (still === undefined) return;
        const factor = (before - still) / (clientX - still);
        if (factor > 0 && Number.isFinite(factor)) zoomAbout(timeAt(still), factor);
      },
      options,
    );
    for (const type of ['pointerup', 'pointercancel'] as const)
      element.addEventListener(type, ({ pointerId }) => fingers.delete(pointerId), options);
    return () => stopper.abort();
  }, [root, plot]);
}
