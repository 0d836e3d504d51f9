/** The stretch of time on show. */
import { create } from 'zustand';
import { clamp } from '../../graph/edits/boundaries.ts';
import { type Seconds, type Span, tidyTime } from '../../graph/model.ts';

export interface Viewport extends Span {
  readonly duration: Seconds;
  /** Of the plot, in CSS pixels. */
  readonly width: number;
}

/** Eight samples at 16 kHz. */
const SHORTEST_VIEW = 0.0005;
/** A longer recording opens on its start, where labels can be read. */
const LONGEST_SHOWN_WHOLE = 20;
const FIRST_VIEW = 10;
/** With no audio and no labels, there is still room to draw in. */
const EMPTY_DURATION = 10;

export const useViewport = create<Viewport>(() => ({
  start: 0,
  end: EMPTY_DURATION,
  duration: EMPTY_DURATION,
  width: 1000,
}));

/** Until the user moves the view, it keeps fitting a recording whose length is still being learnt. */
let untouched = true;

export function resetView(): void {
  untouched = true;
}

export function setDuration(known: Seconds): void {
  const duration = known > 0 ? known : EMPTY_DURATION;
  const old = useViewport.getState();
  const { start, end } = untouched
    ? { start: 0, end: duration > LONGEST_SHOWN_WHOLE ? FIRST_VIEW : duration }
    : old;
  const view = fitted(start, end, duration);
  if (duration !== old.duration || view.start !== old.start || view.end !== old.end)
    useViewport.setState({ duration, ...view });
}

export function setView(start: Seconds, end: Seconds): void {
  untouched = false;
  useViewport.setState(({ duration }) => fitted(start, end, duration));
}

/** Multiplies the view's length by `factor`, keeping `time` where it is on the screen. */
export function zoomAbout(time: Seconds, factor: number): void {
  const { start, end } = useViewport.getState();
  const allowed = Math.max(factor, SHORTEST_VIEW / (end - start));
  setView(time - (time - start) * allowed, time + (end - time) * allowed);
}

/** Shows a stretch, with a margin in which its ends can be seen and dragged. */
export function zoomTo({ start, end }: Span): void {
  const margin = end > start ? (end - start) * 0.04 : 0.5;
  setView(start - margin, end + margin);
}

export function panBy(offset: Seconds): void {
  const { start, end } = useViewport.getState();
  setView(start + offset, end + offset);
}

/** Scrolls a stretch into view, if it is not there, and keeps the zoom. */
export function reveal(span: Span): void {
  const { start, end } = useViewport.getState();
  const spare = end - start - (span.end - span.start);
  const seen = spare >= 0 ? span.start >= start && span.end <= end : span.start < end && span.end > start;
  if (!seen) panBy(span.start - Math.max(spare / 2, (end - start) * 0.05) - start);
}

export function secondsPerPixel(): Seconds {
  const { start, end, width } = useViewport.getState();
  return (end - start) / width;
}

/** A round length of about a pixel: what one nudge moves. */
export function timeStep(): Seconds {
  return Number(`1e${Math.round(Math.log10(secondsPerPixel()))}`);
}

/** Decimals that tell neighbouring pixels apart; never fewer than milliseconds. */
export function digitsInView(): number {
  return clamp(Math.ceil(-Math.log10(secondsPerPixel())), 3, 7);
}

export function roundToView(time: Seconds): Seconds {
  return withinRecording(Number(time.toFixed(digitsInView())));
}

export function withinRecording(time: Seconds): Seconds {
  return clamp(tidyTime(time), 0, useViewport.getState().duration);
}

export function xOf(time: Seconds, { start, end, width }: Omit<Viewport, 'duration'>): number {
  return ((time - start) / (end - start)) * width;
}

/** The time at a pointer's place over a plot, to the precision that the view shows. */
export function timeUnder(clientX: number, plot: Element): Seconds {
  return roundToView(
    useViewport.getState().start + (clientX - plot.getBoundingClientRect().left) * secondsPerPixel(),
  );
}

function fitted(start: Seconds, end: Seconds, duration: Seconds): Span {
  const length = Math.min(Math.max(end - start, SHORTEST_VIEW), duration);
  const first = clamp(start, 0, duration - length);
  return { start: first, end: first + length };
}
